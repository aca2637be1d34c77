namespace CompiledTagger.Lucene;

/// <summary>The one lemma that each word has in its sentence.</summary>
internal sealed class DocumentTerms(IAnalyzer model, string[] tags) : Terms
{
    private readonly bool[] _isKept = [.. model.Tags.Select(tags.Contains)];

    protected override void AddAll(AnalyzedWords<int, int> words)
    {
        foreach (AnalyzedWord<int, int> word in words)
        {
            ReadOnlySpan<char> lemma = word.Lemma;
            if (!_isKept[word.Tag] || lemma.IsEmpty)
            {
                Passed += WordParts.CountOf(lemma);
            }
            else if (!TryAddPlain(lemma, word.Start, word.Length))
            {
                AddParts(lemma, word.Text, word.Start);
            }
        }
    }

    private void AddParts(ReadOnlySpan<char> lemma, ReadOnlySpan<char> word, int start)
    {
        // A part has a place of its own only where the lemma spells the word.
        bool hasOwnPlace = lemma.Equals(word, StringComparison.OrdinalIgnoreCase);
        foreach (Range part in new WordParts(lemma))
        {
            (int offset, int length) = hasOwnPlace ? part.GetOffsetAndLength(lemma.Length) : (0, word.Length);
            Passed++;
            Add(lemma[part], start + offset, length);
        }
    }
}

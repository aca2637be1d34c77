namespace CompiledTagger.Lucene;

/// <summary>Every lemma that a document could have given each word.</summary>
internal sealed class QueryTerms(IAnalyzer model, string[] tags) : Terms
{
    protected override void AddAll(AnalyzedWords<int, int> words)
    {
        foreach (AnalyzedWord<int, int> word in words)
        {
            // Lemmas can share positions only if they take the same number.
            int positions = WordParts.CountOf(word.Lemma);
            string[][] lemmas = [.. LemmasOf(word, isAlone: words.Count == 1).Select(PartsOf).Where(parts => parts.Length == positions)];
            for (int position = 0; position < positions; position++)
            {
                Passed++;
                foreach (string term in lemmas.Select(parts => parts[position]).Distinct())
                {
                    Add(term, word.Start, word.Length);
                }
            }
        }
    }

    private static string[] PartsOf(string lemma)
    {
        var parts = new List<string>();
        foreach (Range part in new WordParts(lemma))
        {
            parts.Add(lemma[part].ToLowerInvariant());
        }

        return [.. parts];
    }

    private IEnumerable<string> LemmasOf(AnalyzedWord<int, int> word, bool isAlone)
    {
        // In a phrase, a word must leave a gap if the document's did, and its neighbours tell that best.
        bool isKept = tags.Contains(model.Tags[word.Tag]);
        if (!isKept && !isAlone)
        {
            return [];
        }

        // As a term, the ending of "Darwin's" would find every "is". A gap lets it be whatever the document has.
        string typed = word.Form.ToString(), lower = typed.ToLowerInvariant();
        if (!isAlone && typed is ['\'' or '’', ..] && model.LemmasOf(typed).Count > 1)
        {
            return [];
        }

        // People type queries in any case, and a document may have taken the word for a name.
        string[] spellings = [typed, lower, char.ToUpperInvariant(lower[0]) + lower[1..]];
        string[] own = isKept ? [word.Lemma.ToString(), typed] : [];
        return own.Concat(spellings.Distinct().SelectMany(spelling => model.LemmasOf(spelling, tags)));
    }
}

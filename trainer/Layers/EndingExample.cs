namespace CompiledTagger.Training;

/// <summary>What makes a lemma of a word, both in lower case.</summary>
internal sealed record EndingEdit(string Removed, string Added)
{
    public static EndingEdit None { get; } = new("", "");

    public LemmaEdit With(CompilerServices.LemmaCase casing) => new(casing, Removed.EnumerateRunes().Count(), Added);
}

/// <summary>A word with one of its analyses, as evidence of what its ending means.</summary>
/// <param name="Word">The word.</param>
/// <param name="Kind">What its analysis has in common with others that inflect alike: a finer tag, or else its own name.</param>
/// <param name="IsOfText">Whether it is from running text, and so says how often an analysis occurs. A dictionary does not.</param>
internal sealed record EndingExample(AnnotatedWord Word, string Kind, bool IsOfText)
{
    public string Lower { get; } = Words.Lower(Word.Form);

    public WordClassName Class { get; } = Words.ClassOf(Word.Form);

    /// <summary>Null if the word and its lemma have nothing in common, or no other word is edited so.</summary>
    public EndingEdit? Edit { get; init; } = EditOf(Words.Lower(Word.Form), Words.Lower(Word.Lemma ?? Word.Form));

    public static string KindOf(Analysis analysis) => analysis.Xpos.Length > 0 ? analysis.Xpos : analysis.Name;

    /// <summary>Whether a letter case gives the word's lemma.</summary>
    public bool Fits(CompilerServices.LemmaCase casing) => Edit?.With(casing).Apply(Word.Form) == (Word.Lemma ?? Word.Form);

    private static EndingEdit? EditOf(string word, string lemma)
    {
        int shared = word.AsSpan().CommonPrefixLength(lemma);
        shared -= shared > 0 && char.IsHighSurrogate(word[shared - 1]) ? 1 : 0;
        return shared == 0 ? null : new EndingEdit(word[shared..], lemma[shared..]);
    }
}

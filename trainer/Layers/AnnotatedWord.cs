namespace CompiledTagger.Training;

/// <summary>A word of CoNLL-U with what its columns say of it.</summary>
/// <param name="Form">The word, in normal form.</param>
/// <param name="Analysis">The number of its tags and features.</param>
/// <param name="Lemma">Its lemma, or null where the corpus gives none.</param>
/// <param name="IsPersonal">Whether it must be kept out of the model.</param>
internal sealed record AnnotatedWord(string Form, int Analysis, string? Lemma, bool IsPersonal)
{
    /// <summary>The columns of input that CoNLL-U gives a sentence.</summary>
    public const int LemmaColumn = 1, XposColumn = 3, FeatureColumn = 4;

    /// <summary>Each sentence's words. It adds their analyses to a list, the most frequent first.</summary>
    public static AnnotatedWord[][] AllOf(Corpus corpus, ModelDefinition main, bool redact, List<Analysis> analyses)
    {
        bool hasXpos = !HasTooManyXpos(corpus);
        var numbers = new Dictionary<(string Tag, string Xpos, string Features), int>();
        foreach (var same in corpus
            .SelectMany(sentence => KeysOf(sentence).Select(key => (sentence, key)))
            .GroupBy(word => word.key)
            .OrderByDescending(same => same.Count()))
        {
            numbers[same.Key] = analyses.Count;
            analyses.Add(AnalysisOf(same.Key, same.First().sentence, main, analyses));
        }

        return [.. corpus.Select(sentence => KeysOf(sentence).Select((key, index) => new AnnotatedWord(
            main.Normalizes ? Words.Normalize(sentence.WordArray[index]) : sentence.WordArray[index],
            numbers[key],
            OwnLemmaOf(sentence, index) is { } lemma && !(redact && PersonalWords.Is(lemma)) ? lemma : null,
            redact && PersonalWords.IsAt(sentence.WordArray, index))).ToArray())];

        IEnumerable<(string, string, string)> KeysOf(LabeledSentence sentence) =>
            sentence.TagArray.Zip(sentence.Column(XposColumn).Select(xpos => hasXpos ? xpos : "_"), sentence.Column(FeatureColumn));
    }

    /// <summary>
    /// Whether the XPOS column has more values than a model can have tags, as where it also holds syntax. It is then left out.
    /// </summary>
    public static bool HasTooManyXpos(IEnumerable<LabeledSentence> sentences) =>
        sentences
            .Where(sentence => sentence.HasLayers)
            .SelectMany(sentence => sentence.Column(XposColumn))
            .Distinct()
            .Count() > Limits.Tags;

    public static string? LemmaOf(LabeledSentence sentence, int index) =>
        sentence.Column(LemmaColumn)[index] is { Length: <= Limits.LemmaChars } lemma && (lemma != "_" || sentence.WordArray[index] == "_")
            ? lemma
            : null;

    // Where a word was wrongly written as two, the first part has the lemma of the whole and the second has none.
    private static string? OwnLemmaOf(LabeledSentence sentence, int index) =>
        index + 1 < sentence.Length && LemmaOf(sentence, index + 1) is null ? null : LemmaOf(sentence, index);

    private static Analysis AnalysisOf(
        (string Tag, string Xpos, string Features) key, LabeledSentence sentence, ModelDefinition main, List<Analysis> earlier)
    {
        string[] features = MorphologySections.FeaturesIn(key.Features);
        int tag = main.Tags.IndexOf(key.Tag);
        if (tag < 0)
        {
            throw sentence.Fault($"The joined tagger has no tag {Fields.Show(key.Tag)}.");
        }

        if (MorphologySections.FaultOf(features) is { } fault)
        {
            throw sentence.Fault($"The features {Fields.Show(key.Features)} cannot be read. {fault}");
        }

        return earlier.Count < Limits.Analyses
            ? new Analysis($"{key.Tag}.{1 + earlier.Count(other => other.Tag == tag)}", tag, key.Xpos == "_" ? "" : key.Xpos, features)
            : throw sentence.Fault($"The corpus has more than {Limits.Analyses} combinations of UPOS, XPOS and features.");
    }
}

namespace CompiledTagger.CompilerServices;

/// <summary>Gives a model's analyses with the names of its tags and features in place of their numbers.</summary>
internal sealed class NamedAnalyzer(Tagger<int> tagger) : IAnalyzer
{
    private readonly SentenceStore<string, string> _store = new(tagger.NameOf, FeatureNames(tagger.Engine.Layers));

    public IReadOnlyList<string> Tags { get; } = Array.AsReadOnly(tagger.Engine.TagNames);

    public IReadOnlyList<StoredSentence<string, string>> AnalyzeToList(string text, bool confidence) =>
        _store.ToList(JobOf(confidence), text);

    public IReadOnlyList<StoredSentence<string, string>> AnalyzeToList(ReadOnlySpan<string> words, bool confidence) =>
        _store.ToList(new SentenceCursor(JobOf(confidence), words));

    public IAsyncEnumerable<StoredSentence<string, string>> AnalyzeAsync(
        TextReader text, bool confidence, CancellationToken cancellation) => _store.ReadAsync(JobOf(confidence), text, cancellation);

    public AnalysisReader ReadSentences(TextReader text) => new(new ReaderCursor(JobOf(confidence: false), text));

    public IReadOnlyList<string> LemmasOf(string word, IReadOnlyCollection<string>? tags)
    {
        ArgumentNullException.ThrowIfNull(word);
        return [.. PossibleLemmas.Of(tagger.TextEngine, word)
            .Where(each => tags?.Contains(Tags[each.Tag]) ?? true)
            .Select(each => each.Text)
            .Distinct()];
    }

    private static Func<int, string> FeatureNames(Layers layers)
    {
        AnalysisTables tables = AnalysisEngine.Among(layers)?.Tables ?? AnalysisTables.None;
        return number => tables.Features[number];
    }

    private ModelJob JobOf(bool confidence) => tagger.JobOf(TextWork.Analysis, confidence);
}

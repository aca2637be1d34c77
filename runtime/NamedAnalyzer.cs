namespace CompiledTagger.CompilerServices;

/// <summary>Gives a model's analyses with the names of its tags and features in place of their numbers.</summary>
internal sealed class NamedAnalyzer(Tagger<int> tagger) : IAnalyzer
{
    private readonly Analyzer<int, int> _numbered = new(tagger);
    private readonly AnalysisTables _tables =
        tagger.Engine.Layers.Giving(AnalysisParts.Analyses).OfType<AnalysisEngine>().FirstOrDefault()?.Tables ?? AnalysisTables.None;

    public IReadOnlyList<StoredSentence> AnalyzeToList(string text, bool confidence) =>
        [.. _numbered.AnalyzeToList(text, confidence).Select(Named)];

    public IAsyncEnumerable<StoredSentence> AnalyzeAsync(TextReader text, bool confidence, CancellationToken cancellation) =>
        ReaderCursor.ReadAsync<StoredSentence>(tagger.JobOf(TextWork.Analysis, confidence), text, Store, cancellation);

    private void Store(ReaderCursor cursor, List<StoredSentence> results) =>
        results.Add(Named(StoredSentence<int, int>.Of(new(SentenceView.Of(cursor)))));

    private StoredSentence Named(StoredSentence<int, int> sentence) => new()
    {
        Text = sentence.Text,
        Start = sentence.Start,
        Words = [.. sentence.Words.Select(Named)],
        Entities = sentence.Entities,
        NounPhrases = sentence.NounPhrases,
    };

    private StoredWord Named(StoredWord<int, int> word) => new()
    {
        Text = word.Text,
        Form = word.Form,
        Start = word.Start,
        Tag = tagger.NameOf(word.Tag),
        Lemma = word.Lemma,
        Features = _tables.Features[word.Features],
        Xpos = word.Xpos,
        Confidence = word.Confidence,
    };
}

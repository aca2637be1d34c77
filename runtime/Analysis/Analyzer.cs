using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The calls that a model with layers has. For generated code.</summary>
/// <param name="tagger">The model's main tagger.</param>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <typeparam name="TFeatures">A struct that holds the number of a set of features in 32 bits.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Analyzer<TTag, TFeatures>(Tagger<TTag> tagger)
    where TTag : unmanaged
    where TFeatures : unmanaged
{
    /// <summary>Splits text into sentences as the loop reaches them.</summary>
    public AnalyzedSentences<TTag, TFeatures> Analyze(ReadOnlySpan<char> text, bool confidence) =>
        new(tagger.JobOf(TextWork.Analysis, confidence), text);

    /// <summary>Runs every layer, and returns a new list.</summary>
    public IReadOnlyList<StoredSentence<TTag, TFeatures>> AnalyzeToList(string text, bool confidence)
    {
        ArgumentNullException.ThrowIfNull(text);
        var sentences = new List<StoredSentence<TTag, TFeatures>>();
        foreach (AnalyzedSentence<TTag, TFeatures> sentence in Analyze(text, confidence))
        {
            sentences.Add(StoredSentence<TTag, TFeatures>.Of(sentence, origin: 0));
        }

        return sentences;
    }

    /// <summary>Runs every layer on text of any size, without blocking on it.</summary>
    public IAsyncEnumerable<StoredSentence<TTag, TFeatures>> AnalyzeAsync(
        TextReader text, bool confidence, CancellationToken cancellation) =>
        AsyncText.Read<StoredSentence<TTag, TFeatures>>(tagger.JobOf(TextWork.Analysis, confidence), text, Store, cancellation);

    /// <summary>The same for a stream.</summary>
    public IAsyncEnumerable<StoredSentence<TTag, TFeatures>> AnalyzeAsync(Stream text, bool confidence, CancellationToken cancellation) =>
        AnalyzeAsync(AsyncText.ReaderOf(text), confidence, cancellation);

    private static void Store(SentenceReader reader, List<StoredSentence<TTag, TFeatures>> results) =>
        results.Add(StoredSentence<TTag, TFeatures>.Of(new(new SentenceView(reader.Buffer, reader.Unread, 0)), reader.Start));
}

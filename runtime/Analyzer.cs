using System.ComponentModel;
using System.Runtime.CompilerServices;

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
    private static SentenceStore<TTag, TFeatures> Store => field ??= new(Unsafe.BitCast<int, TTag>, Unsafe.BitCast<int, TFeatures>);

    /// <summary>The number of a word's relation.</summary>
    public int RelationOf(AnalyzedWord<TTag, TFeatures> word) => word.RelationNumber;

    /// <summary>The calls that store their results, with names for tags and features.</summary>
    public IAnalyzer WithNames() => new NamedAnalyzer(new Tagger<int>(tagger.Engine));

    /// <summary>Splits text into sentences as the loop reaches them.</summary>
    public AnalyzedSentences<TTag, TFeatures> Analyze(ReadOnlySpan<char> text, bool confidence) => new(new(JobOf(confidence), text));

    /// <summary>The same for UTF-8.</summary>
    public AnalyzedSentences<TTag, TFeatures> Analyze(ReadOnlySpan<byte> text, bool confidence) => new(new(JobOf(confidence), text));

    /// <summary>Takes words as one sentence.</summary>
    public AnalyzedSentences<TTag, TFeatures> Analyze(ReadOnlySpan<string> words, bool confidence) => new(new(JobOf(confidence), words));

    /// <summary>Splits text of any size.</summary>
    public AnalyzedSentences<TTag, TFeatures> Analyze(TextReader text, bool confidence) => new(new(JobOf(confidence), text));

    /// <summary>The same for a stream.</summary>
    public AnalyzedSentences<TTag, TFeatures> Analyze(Stream text, bool confidence) => Analyze(ReaderCursor.Decode(text), confidence);

    /// <summary>Runs every layer, and returns a new list.</summary>
    public IReadOnlyList<StoredSentence<TTag, TFeatures>> AnalyzeToList(string text, bool confidence) =>
        Store.ToList(JobOf(confidence), text);

    /// <summary>Runs every layer on text of any size, without blocking on it.</summary>
    public IAsyncEnumerable<StoredSentence<TTag, TFeatures>> AnalyzeAsync(
        TextReader text, bool confidence, CancellationToken cancellation) =>
        Store.ReadAsync(JobOf(confidence), text, cancellation);

    /// <summary>The same for a stream.</summary>
    public IAsyncEnumerable<StoredSentence<TTag, TFeatures>> AnalyzeAsync(Stream text, bool confidence, CancellationToken cancellation) =>
        AnalyzeAsync(ReaderCursor.Decode(text), confidence, cancellation);

    private ModelJob JobOf(bool confidence) => tagger.JobOf(TextWork.Analysis, confidence);
}

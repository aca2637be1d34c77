namespace CompiledTagger;

/// <summary>
/// Every layer of a model, for dependency injection and for a model that is compiled at run time.
/// The class of a model with layers has one as <c>Analyzer</c>.
/// </summary>
/// <remarks>Every member is thread-safe. Tags and features are strings, so any model can take another's place.</remarks>
public interface IAnalyzer
{
    /// <summary>Analyses text into a new list.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute confidences, which takes longer.</param>
    IReadOnlyList<StoredSentence<string, string>> AnalyzeToList(string text, bool confidence = false);

    /// <summary>Analyses words that are already split, as one sentence with a space between each two.</summary>
    /// <param name="words">The words.</param>
    /// <param name="confidence">Whether to compute confidences, which takes longer.</param>
    IReadOnlyList<StoredSentence<string, string>> AnalyzeToList(ReadOnlySpan<string> words, bool confidence = false);

    /// <summary>Analyses text of any size in bounded memory, and never blocks on it. The reader is left open.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute confidences, which takes longer.</param>
    /// <param name="cancellation">Stops the loop, also while it waits for text.</param>
    IAsyncEnumerable<StoredSentence<string, string>> AnalyzeAsync(
        TextReader text, bool confidence = false, CancellationToken cancellation = default);

    /// <summary>Analyses a stream likewise, as UTF-8 unless a byte order mark says otherwise. Offsets count the decoded chars.</summary>
    /// <param name="text">The text.</param>
    /// <param name="confidence">Whether to compute confidences, which takes longer.</param>
    /// <param name="cancellation">Stops the loop, also while it waits for text.</param>
    IAsyncEnumerable<StoredSentence<string, string>> AnalyzeAsync(
        Stream text, bool confidence = false, CancellationToken cancellation = default) =>
        AnalyzeAsync(ReaderCursor.Decode(text), confidence, cancellation);
}

namespace CompiledTagger;

/// <summary>
/// Every layer of a model, for dependency injection and for a model that is compiled at run time.
/// The class of a model with layers has one as <c>Analyzer</c>.
/// </summary>
/// <remarks>Every member is thread-safe. Tags and features are strings, so any model can take another's place.</remarks>
public interface IAnalyzer
{
    /// <summary>The main tags, as the model spells them.</summary>
    IReadOnlyList<string> Tags { get; }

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

    /// <summary>Analyses text of any size in bounded memory, and runs only the layers that are read. The reader is left open.</summary>
    AnalysisReader ReadSentences(TextReader text);

    /// <summary>All the lemmas that a word can have, the likeliest first, as <c>mean</c> and <c>means</c> for "means".</summary>
    /// <remarks>That is what a query needs, since a word alone has no neighbours to decide by.</remarks>
    /// <param name="word">One word.</param>
    /// <param name="tags">The tags that count; by default, all. The list is empty if the word can have none of them.</param>
    IReadOnlyList<string> LemmasOf(string word, IReadOnlyCollection<string>? tags = null);
}

namespace CompiledTagger;

/// <summary>
/// Analyses text of any size a sentence at a time, with any model. Unlike a <c>foreach</c> over <c>Analyze</c>, it can be kept in a field.
/// </summary>
/// <remarks>It allocates nothing once warm, and serves one thread at a time.</remarks>
public sealed class AnalysisReader
{
    private readonly ReaderCursor _cursor;

    internal AnalysisReader(ReaderCursor cursor) => _cursor = cursor;

    /// <summary>The sentence, until the reader moves on. A word's tag is its place in <see cref="IAnalyzer.Tags"/>.</summary>
    /// <exception cref="InvalidOperationException">The reader is before the first sentence or after the last.</exception>
    public AnalyzedSentence<int, int> Current => new(SentenceView.Of(_cursor));

    /// <summary>Moves to the next sentence, or returns false at the end of the text.</summary>
    public bool Read() => _cursor.NextSentence();

    /// <summary>Starts on another text with the same memory. The last one is left open.</summary>
    public void Reset(TextReader text)
    {
        _cursor.Sentences.Reset(text);
        _cursor.Sentences.Buffer.Expire();
    }
}

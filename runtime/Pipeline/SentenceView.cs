using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A sentence of a text, for as long as its buffer holds it.</summary>
/// <param name="buffer">The buffer.</param>
/// <param name="text">The text, from the sentence's start on.</param>
/// <param name="offset">How much of the input comes before that.</param>
internal readonly ref struct SentenceView(SentenceBuffer buffer, ReadOnlySpan<char> text, long offset)
{
    private readonly SentenceAnalysis _buffer = (SentenceAnalysis)buffer;
    private readonly long _version = buffer.Version;

    public ReadOnlySpan<char> Text { get; } = text;

    public long Offset => offset;

    public SentenceWords Words
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer?.Version == _version ? _buffer.Words : throw Gone();
    }

    public static SentenceView Of(ReaderCursor cursor) => new(cursor.Buffer, cursor.Sentences.Unread, cursor.Sentences.Start);

    /// <summary>The analysis, with these parts done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SentenceAnalysis With(AnalysisParts parts)
    {
        SentenceWords words = Words;
        if ((_buffer.Done & parts) != parts)
        {
            Compute(_buffer, parts, words, Text);
        }

        return _buffer;
    }

    private static InvalidOperationException Gone() =>
        new("A sentence and its words are valid only until the loop moves on. To keep them, use AnalyzeToList.");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Compute(SentenceAnalysis analysis, AnalysisParts parts, SentenceWords words, ReadOnlySpan<char> text) =>
        analysis.Compute(parts, words.ToSentence(analysis.Engine.Tokenizer, text));
}

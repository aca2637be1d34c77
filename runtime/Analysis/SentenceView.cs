using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A sentence of a text, for as long as its buffer holds it.</summary>
/// <param name="buffer">The buffer.</param>
/// <param name="text">The text, from the sentence's start on.</param>
/// <param name="offset">How many chars come before that.</param>
internal readonly ref struct SentenceView(SentenceBuffer buffer, ReadOnlySpan<char> text, int offset)
{
    private readonly long _version = buffer.Version;

    public ReadOnlySpan<char> Text { get; } = text;

    public int Offset => offset;

    public SentenceWords Words
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => buffer?.Version == _version ? buffer.Words : throw Gone();
    }

    /// <summary>The analysis, with these parts done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SentenceAnalysis With(AnalysisParts parts)
    {
        SentenceWords words = Words;
        SentenceAnalysis analysis = buffer.Analysis;
        if ((analysis.Done & parts) != parts)
        {
            Compute(analysis, parts, words, Text);
        }

        return analysis;
    }

    public Entity<char> SpanOf(in TokenSpan span) => new(Text, offset, Words, span);

    private static InvalidOperationException Gone() =>
        new("A sentence and its words are valid only until the loop moves on. To keep them, use AnalyzeToList.");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Compute(SentenceAnalysis analysis, AnalysisParts parts, SentenceWords words, ReadOnlySpan<char> text) =>
        analysis.Compute(parts, words.ToSentence(analysis.Tokenizer, text));
}

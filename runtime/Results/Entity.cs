namespace CompiledTagger;

/// <summary>A span of the caller's text that the tags mark as one thing.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public readonly ref struct Entity<TChar>
    where TChar : unmanaged
{
    /// <param name="sentence">The text, from the sentence's start on.</param>
    /// <param name="offset">How much of the input comes before that.</param>
    /// <param name="words">The sentence's words.</param>
    /// <param name="span">Which of them.</param>
    internal Entity(ReadOnlySpan<TChar> sentence, long offset, SentenceWords words, scoped in CompilerServices.TokenSpan span)
    {
        Text = sentence[words.Ranges[span.First].Start..words.Ranges[span.End - 1].End];
        int start = words.Places[span.First].Start;
        (LongStart, Length) = (offset + start, words.Places[span.End - 1].End - start);
        (Type, Confidence) = (span.Type, span.Confidence);
        (FirstToken, TokenCount) = (span.First, span.End - span.First);
    }

    /// <summary>The span, from its first token to its last, as a slice of the text.</summary>
    public ReadOnlySpan<TChar> Text { get; }

    /// <summary>Its tags' name without the prefix: <c>PER</c> for <c>B-PER I-PER</c>.</summary>
    public string Type { get; }

    /// <summary>Where the span starts in the input.</summary>
    /// <exception cref="OverflowException">It is more than <see cref="int.MaxValue"/> chars into a stream.</exception>
    public int Start => checked((int)LongStart);

    /// <summary><see cref="Start"/>, for a stream of any size.</summary>
    public long LongStart { get; }

    /// <summary>The span's length in the input.</summary>
    public int Length { get; }

    /// <summary>The index of its first word in its sentence.</summary>
    public int FirstToken { get; }

    /// <summary>The number of its words.</summary>
    public int TokenCount { get; }

    /// <summary>The probability of this very span, with this type and these ends; NaN unless confidence was asked for.</summary>
    public float Confidence { get; }
}

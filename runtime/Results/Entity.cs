namespace CompiledTagger;

/// <summary>A span of the caller's text that the tags mark as one thing.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public readonly ref struct Entity<TChar>
    where TChar : unmanaged
{
    /// <param name="sentence">The text, from the sentence's start on.</param>
    /// <param name="offset">How much of the text comes before that.</param>
    /// <param name="words">The sentence's words.</param>
    /// <param name="span">Which of them.</param>
    internal Entity(ReadOnlySpan<TChar> sentence, int offset, SentenceWords words, scoped in CompilerServices.TokenSpan span)
    {
        int start = words.Ranges[span.First].Start;
        Text = sentence[start..words.Ranges[span.End - 1].End];
        (Type, Start, Confidence) = (span.Type, offset + start, span.Confidence);
        (FirstToken, TokenCount) = (span.First, span.End - span.First);
    }

    /// <summary>The span, from its first token to its last, as a slice of the text.</summary>
    public ReadOnlySpan<TChar> Text { get; }

    /// <summary>Its tags' name without the prefix: <c>PER</c> for <c>B-PER I-PER</c>.</summary>
    public string Type { get; }

    /// <summary>Where the span starts in the text.</summary>
    public int Start { get; }

    /// <summary>The span's length.</summary>
    public int Length => Text.Length;

    /// <summary>The index of its first word in its sentence.</summary>
    public int FirstToken { get; }

    /// <summary>The number of its words.</summary>
    public int TokenCount { get; }

    /// <summary>The probability of this very span, with this type and these ends; NaN unless confidence was asked for.</summary>
    public float Confidence { get; }
}

namespace CompiledTagger;

/// <summary>A span of the caller's text that the tags mark as one thing.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public readonly ref struct Entity<TChar>
    where TChar : unmanaged
{
    internal Entity(ReadOnlySpan<TChar> text, string type, int start, float confidence)
    {
        Text = text;
        Type = type;
        Start = start;
        Confidence = confidence;
    }

    /// <summary>The span, from its first token to its last, as a slice of the text.</summary>
    public ReadOnlySpan<TChar> Text { get; }

    /// <summary>Its tags' name without the prefix: <c>PER</c> for <c>B-PER I-PER</c>.</summary>
    public string Type { get; }

    /// <summary>Where the span starts in the text.</summary>
    public int Start { get; }

    /// <summary>The span's length.</summary>
    public int Length => Text.Length;

    /// <summary>The probability of this very span, with this type and these ends; NaN unless confidence was asked for.</summary>
    public float Confidence { get; }
}

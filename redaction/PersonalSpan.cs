namespace CompiledTagger.Redaction;

/// <summary>A span of the caller's text that is personal data.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public readonly ref struct PersonalSpan<TChar>
    where TChar : unmanaged
{
    internal PersonalSpan(ReadOnlySpan<TChar> text, Found found)
    {
        Text = text[found.Start..found.End];
        (Type, Start, Confidence) = (found.Type, found.Start, found.Confidence);
    }

    /// <summary>The span, as a slice of the text.</summary>
    public ReadOnlySpan<TChar> Text { get; }

    /// <summary>One of <see cref="PersonalData.Types"/>, or a type of the caller's own.</summary>
    public string Type { get; }

    /// <summary>Where the span starts in the text.</summary>
    public int Start { get; }

    /// <summary>The span's length.</summary>
    public int Length => Text.Length;

    /// <summary>Its probability, if a model found it and there is a threshold; otherwise NaN.</summary>
    public float Confidence { get; }
}

namespace CompiledTagger;

/// <summary>A token of the caller's text.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public readonly ref struct Token<TChar>
    where TChar : unmanaged
{
    internal Token(ReadOnlySpan<TChar> text, int start, bool isSentenceStart)
    {
        Text = text;
        Start = start;
        IsSentenceStart = isSentenceStart;
    }

    /// <summary>The token, as a slice of the text.</summary>
    public ReadOnlySpan<TChar> Text { get; }

    /// <summary>Where the token starts in the text.</summary>
    public int Start { get; }

    /// <summary>The token's length.</summary>
    public int Length => Text.Length;

    /// <summary>Whether the token is the first of a sentence.</summary>
    public bool IsSentenceStart { get; }
}

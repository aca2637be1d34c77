using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>A token of the caller's text.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public readonly ref struct Token<TChar>
    where TChar : unmanaged
{
    private readonly WordForm _form;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Token(ReadOnlySpan<TChar> text, int offset, SentenceWords words, int index)
    {
        TokenRange range = words.Ranges[index];
        Start = offset + range.Start;
        Text = text.Slice(Start, range.Length);
        _form = words.FormAt(index);
        IsSentenceStart = index == 0;
    }

    /// <summary>The token, as a slice of the text.</summary>
    public ReadOnlySpan<TChar> Text { get; }

    /// <summary>
    /// The word itself. It is the same as <see cref="Text"/>, except in a token such as Portuguese "do", which is "de" and "o".
    /// </summary>
    public ReadOnlySpan<TChar> Form => _form.Of(Text);

    /// <summary>Where the token starts in the text.</summary>
    public int Start { get; }

    /// <summary>The token's length.</summary>
    public int Length => Text.Length;

    /// <summary>Whether the token is the first of a sentence.</summary>
    public bool IsSentenceStart { get; }
}

using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>The functions that feature templates name, on words that lie in <see cref="WordBuffers"/>. For generated code.</summary>
/// <remarks><see cref="WordFeatures"/> defines them. These add shortcuts for short ASCII words, and are tested against it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BufferedWord
{
    /// <inheritdoc cref="WordFeatures.Lower"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ReadOnlySpan<char> Lower(ReadOnlySpan<char> word, Span<char> buffer) =>
        new AsciiWord(word) is { IsValid: true } ascii ? Write(ascii.Lower, word.Length, buffer) : WordFeatures.Lower(word, buffer);

    /// <inheritdoc cref="WordFeatures.Shape"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ReadOnlySpan<char> Shape(ReadOnlySpan<char> word, Span<char> buffer) =>
        new AsciiWord(word) is { IsValid: true } ascii ? Write(ascii.Shape, word.Length, buffer) : WordFeatures.Shape(word, buffer);

    /// <inheritdoc cref="WordFeatures.ShortShape"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ReadOnlySpan<char> ShortShape(ReadOnlySpan<char> word, Span<char> buffer)
    {
        var ascii = new AsciiWord(word);
        if (!ascii.IsValid)
        {
            return WordFeatures.ShortShape(word, buffer);
        }

        AsciiWord.Write(ascii.Shape, buffer);
        int written = 0;
        for (uint starts = ascii.RunStarts(ascii.Shape); starts != 0; starts &= starts - 1)
        {
            buffer[written++] = buffer[BitOperations.TrailingZeroCount(starts)];
        }

        return buffer[..written];
    }

    /// <inheritdoc cref="WordFeatures.Traits(ReadOnlySpan{char})"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Traits(ReadOnlySpan<char> word)
    {
        var ascii = new AsciiWord(word);
        if (word.IsEmpty || !ascii.IsValid || !ascii.IsPlain)
        {
            return WordFeatures.Traits(word);
        }

        int classes = (ascii.Has('A', 'Z') << (int)CharClass.Upper) | (ascii.Has('a', 'z') << (int)CharClass.Lower)
            | (ascii.Has('0', '9') << (int)CharClass.Digit) | (ascii.Has('-', '-') << (int)CharClass.Punctuation);
        return WordFeatures.Traits(classes, hasHyphen: ascii.Has('-', '-') != 0, isCapitalized: char.IsAsciiLetterUpper(word[0]));
    }

    /// <inheritdoc cref="WordFeatures.Prefix"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ReadOnlySpan<char> Prefix(ReadOnlySpan<char> word, int count) =>
        new AsciiWord(word).IsValid ? word[..Math.Min(count, word.Length)] : WordFeatures.Prefix(word, count);

    /// <inheritdoc cref="WordFeatures.Suffix"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ReadOnlySpan<char> Suffix(ReadOnlySpan<char> word, int count) =>
        new AsciiWord(word).IsValid ? word[Math.Max(word.Length - count, 0)..] : WordFeatures.Suffix(word, count);

    /// <inheritdoc cref="WordFeatures.Stem"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ReadOnlySpan<char> Stem(ReadOnlySpan<char> word, int count) =>
        new AsciiWord(word).IsValid ? word[..Math.Max(word.Length - count, 0)] : WordFeatures.Stem(word, count);

    /// <inheritdoc cref="WordFeatures.AsciiLower"/>
    public static ReadOnlySpan<char> AsciiLower(ReadOnlySpan<char> word, Span<char> buffer) => WordFeatures.AsciiLower(word, buffer);

    /// <inheritdoc cref="WordFeatures.Length"/>
    public static int Length(ReadOnlySpan<char> word) => WordFeatures.Length(word);

    /// <inheritdoc cref="WordFeatures.Test"/>
    public static int Test(ReadOnlySpan<char> word, string pattern) => WordFeatures.Test(word, pattern);

    /// <inheritdoc cref="WordFeatures.Match"/>
    public static ReadOnlySpan<char> Match(ReadOnlySpan<char> word, string pattern, Span<char> buffer) => WordFeatures.Match(word, pattern, buffer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Write(Vector128<byte> chars, int length, Span<char> buffer)
    {
        AsciiWord.Write(chars, buffer);
        return buffer[..length];
    }
}

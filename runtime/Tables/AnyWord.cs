using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The functions that feature templates name, on a word of any length and script. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AnyWord
{
    /// <inheritdoc cref="WordFeatures.Lower"/>
    public static ReadOnlySpan<char> Lower(ReadOnlySpan<char> word, Span<char> buffer) => WordFeatures.Lower(word, buffer);

    /// <inheritdoc cref="WordFeatures.AsciiLower"/>
    public static ReadOnlySpan<char> AsciiLower(ReadOnlySpan<char> word, Span<char> buffer) => WordFeatures.AsciiLower(word, buffer);

    /// <inheritdoc cref="WordFeatures.Shape"/>
    public static ReadOnlySpan<char> Shape(ReadOnlySpan<char> word, Span<char> buffer) => WordFeatures.Shape(word, buffer);

    /// <inheritdoc cref="WordFeatures.ShortShape"/>
    public static ReadOnlySpan<char> ShortShape(ReadOnlySpan<char> word, Span<char> buffer) => WordFeatures.ShortShape(word, buffer);

    /// <inheritdoc cref="WordFeatures.Prefix"/>
    public static ReadOnlySpan<char> Prefix(ReadOnlySpan<char> word, int count) => WordFeatures.Prefix(word, count);

    /// <inheritdoc cref="WordFeatures.Suffix"/>
    public static ReadOnlySpan<char> Suffix(ReadOnlySpan<char> word, int count) => WordFeatures.Suffix(word, count);

    /// <inheritdoc cref="WordFeatures.Stem"/>
    public static ReadOnlySpan<char> Stem(ReadOnlySpan<char> word, int count) => WordFeatures.Stem(word, count);

    /// <inheritdoc cref="WordFeatures.Length"/>
    public static int Length(ReadOnlySpan<char> word) => WordFeatures.Length(word);

    /// <inheritdoc cref="WordFeatures.Traits(ReadOnlySpan{char})"/>
    public static int Traits(ReadOnlySpan<char> word) => WordFeatures.Traits(word);

    /// <inheritdoc cref="WordFeatures.Test"/>
    public static int Test(ReadOnlySpan<char> word, string pattern) => WordFeatures.Test(word, pattern);

    /// <inheritdoc cref="WordFeatures.Match"/>
    public static ReadOnlySpan<char> Match(ReadOnlySpan<char> word, string pattern, Span<char> buffer) => WordFeatures.Match(word, pattern, buffer);
}

#if NET
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction AsciiLower { get; } = new(
        "asciilower", "Lower case for only A to Z", AnyWord.AsciiLower, hasFastForm: true);
}

public static partial class AnyWord
{
    /// <summary>The word with only A to Z in lower case.</summary>
    public static ReadOnlySpan<char> AsciiLower(ReadOnlySpan<char> word, Span<char> buffer)
    {
        for (int index = 0; index < word.Length; index++)
        {
            buffer[index] = word[index] is >= 'A' and <= 'Z' ? (char)(word[index] | 0x20) : word[index];
        }

        return buffer.Slice(0, word.Length);
    }
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.AsciiLower"/>
    public ShortWord AsciiLower() => Lower();
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.AsciiLower"/>
    public WideWord AsciiLower() =>
        LowerAt((ShortWord.Between(_low, 'A', 'Z') & ShortWord.Between(_high, 0, 0)).ExtractMostSignificantBits());
}
#endif

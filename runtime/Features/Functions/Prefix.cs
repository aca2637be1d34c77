#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction Prefix { get; } = new(
        "prefix", "The first N characters", AnyWord.Prefix, hasFastForm: true);
}

public static partial class AnyWord
{
    /// <summary>The first characters, or all of a shorter word.</summary>
    public static ReadOnlySpan<char> Prefix(ReadOnlySpan<char> word, int count)
    {
        int end = 0;
        for (; count > 0 && end < word.Length; count--)
        {
            Characters.Read(word, ref end);
        }

        return word.Slice(0, end);
    }
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.Prefix"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Prefix(byte count) => Of(Key, Vector128.Min(Counts, Vector128.Create(count)));
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.Prefix"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideWord Prefix(byte count) => Pick(ShortWord.Indices, Vector128.Min(_counts, Vector128.Create(count)));
}
#endif

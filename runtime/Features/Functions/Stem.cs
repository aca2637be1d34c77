#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction Stem { get; } = new(
        "stem", "All but the last N characters", AnyWord.Stem, hasFastForm: true);
}

public static partial class AnyWord
{
    /// <summary>The word without its last characters.</summary>
    public static ReadOnlySpan<char> Stem(ReadOnlySpan<char> word, int count) => word.Slice(0, SuffixStart(word, count));
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.Stem"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Stem(byte count) => Of(Key, Counts - Vector128.Min(Counts, Vector128.Create(count)));
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.Stem"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideWord Stem(byte count) => Pick(ShortWord.Indices, _counts - Vector128.Min(_counts, Vector128.Create(count)));
}
#endif

#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction Suffix { get; } = new(
        "suffix", "The last N characters", AnyWord.Suffix, hasFastForm: true);
}

public static partial class AnyWord
{
    /// <summary>The last characters, or all of a shorter word.</summary>
    public static ReadOnlySpan<char> Suffix(ReadOnlySpan<char> word, int count) => word.Slice(SuffixStart(word, count));

    private static int SuffixStart(ReadOnlySpan<char> word, int count)
    {
        int start = word.Length;
        for (; count > 0 && start > 0; count--)
        {
            start--;
            if (char.IsLowSurrogate(word[start]) && start > 0 && char.IsHighSurrogate(word[start - 1]))
            {
                start--;
            }
        }

        return start;
    }
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.Suffix"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Suffix(byte count)
    {
        Vector128<byte> kept = Vector128.Min(Counts, Vector128.Create(count));
        return Of(Lanes.Shuffle(Key, Indices + Counts - kept), kept);
    }
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.Suffix"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideWord Suffix(byte count)
    {
        Vector128<byte> kept = Vector128.Min(_counts, Vector128.Create(count));
        return Pick(ShortWord.Indices + _counts - kept, kept);
    }
}
#endif

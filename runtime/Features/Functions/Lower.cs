#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction Lower { get; } = new(
        "lower", "Lower case", AnyWord.Lower, hasFastForm: true);
}

public static partial class AnyWord
{
    /// <summary>The word in lower case.</summary>
    public static ReadOnlySpan<char> Lower(ReadOnlySpan<char> word, Span<char> buffer)
    {
        int written = 0;
        for (int index = 0; index < word.Length;)
        {
            Characters.Write(Characters.ToLower(Characters.Read(word, ref index)), buffer, ref written);
        }

        return buffer.Slice(0, written);
    }
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.Lower"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Lower() => new(Key | (Between('A', 'Z') & Vector128.Create((byte)0x20)));
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.Lower"/>
    public WideWord Lower() => LowerAt(Where(CharClass.Upper));

    // Few words have more than one capital, so those are taken one by one.
    private WideWord LowerAt(uint places)
    {
        (Vector128<byte> low, Vector128<byte> high, Vector128<byte> classes) = (_low, _high, _classes);
        for (; places != 0; places &= places - 1)
        {
            int place = BitOperations.TrailingZeroCount(places), lower = Characters.ToLower(_low[place] | (_high[place] << 8));
            Vector128<byte> lane = Vector128.Equals(ShortWord.Indices, Vector128.Create((byte)place));
            low = Vector128.ConditionalSelect(lane, Vector128.Create((byte)lower), low);
            high = Vector128.ConditionalSelect(lane, Vector128.Create((byte)(lower >> 8)), high);
            classes = Vector128.ConditionalSelect(lane, Vector128.Create((byte)Characters.ClassOf(lower)), classes);
        }

        return new(low, high, classes, _counts);
    }
}
#endif

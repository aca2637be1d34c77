using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>Makes the key that <see cref="TableHash.TryPack"/> defines, without a loop.</summary>
/// <remarks>
/// A word comes as the low and the high bytes of its chars, both padded with zeros, and their number, up to 15, in each lane.
/// </remarks>
internal static class WideKey
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortWord Of(Vector128<byte> low, Vector128<byte> high, Vector128<byte> counts)
    {
        // One branch asks both questions, and is never taken in English, Chinese or Korean.
        Vector128<byte> isLong = Vector128.GreaterThan(counts.AsSByte(), Vector128.Create((sbyte)TableHash.LongestOfAnyChars)).AsByte();
        low |= ShortWord.InLastByte(counts);
        return (high & isLong) == default ? new(low | UpperHalf(high)) : WithPage(low, high);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ShortWord WithPage(Vector128<byte> lowAndCount, Vector128<byte> high)
    {
        int count = lowAndCount[TableHash.LongestShortWord];
        uint inWord = (1u << count) - 1, inPages = ~Vector128.Equals(high, default).ExtractMostSignificantBits() & inWord;
        Vector128<byte> page = Lanes.Shuffle(high, Vector128.Create((byte)BitOperations.TrailingZeroCount(inPages)));
        uint strays = ~Vector128.Equals(high, page).ExtractMostSignificantBits() & inWord;
        bool fits = strays == 0 ? count < TableHash.LongestShortWord : count <= TableHash.LongestOfTwoPages && (strays & inPages) == 0;
        ulong rest = (strays | ((ulong)page.ToScalar() << 16)) << 32;
        return fits ? new(lowAndCount | UpperHalf(Vector128.CreateScalar(rest).AsByte())) : ShortWord.None;
    }

    // The first 8 bytes moved to the last 8. An index that is out of range gives 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> UpperHalf(Vector128<byte> bytes) =>
        Vector128.Shuffle(bytes.AsUInt64(), Vector128.Create(2UL, 0)).AsByte();
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// The hashes behind the perfect hash tables. A key's hash picks a bucket, and the bucket's pilot, chosen at build
/// time, sends each of its keys to a slot of its own. Compiled taggers hold tables laid out by these functions, so
/// they never change.
/// </summary>
internal static class TableHash
{
    /// <summary>How many chars of a word lie in its table entry.</summary>
    public const int HeadLength = 8;

    /// <summary>The bytes of an entry before its payload: the head, then the length or, for a long word, the place of the rest.</summary>
    public const int KeySize = 20;

    /// <summary>Stands in an empty entry for the length, and equals neither a short length nor a place.</summary>
    public const uint EmptyEntry = HeadLength + 1;

    private const ulong Mixer1 = 0x9E3779B97F4A7C15, Mixer2 = 0xD6E8FEB86659FD93, Mixer3 = 0xA0761D6478BD642F;

    /// <summary>The hash of a short word from its chars, padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfHead(ulong low, ulong high, int length, ulong seed) => Mix(seed * (uint)length, low, high);

    /// <summary>The hash of a word that is longer than a head. Its last block overlaps the one before.</summary>
    public static ulong OfLongWord(ReadOnlySpan<char> word, ulong seed)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(word);
        ulong hash = seed * (uint)word.Length;
        for (int index = 0; index < bytes.Length - 16; index += 16)
        {
            hash = Mix(hash, bytes.Slice(index, 16));
        }

        return Mix(hash, bytes.Slice(bytes.Length - 16, 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfNumber(ulong key, ulong seed) => key * seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bucket(ulong hash, int bucketBits) => (uint)(hash >> (64 - bucketBits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Slot(ulong hash, ushort pilot, int slots) => (uint)(((((hash ^ pilot) * Mixer3) >> 32) * (uint)slots) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ReadOnlySpan<byte> block) =>
        Mix(hash, MemoryMarshal.Read<ulong>(block), MemoryMarshal.Read<ulong>(block.Slice(8)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong hash, ulong low, ulong high)
    {
        hash = (hash + low) * Mixer1;
        return ((hash ^ (hash >> 32)) + high) * Mixer2;
    }
}

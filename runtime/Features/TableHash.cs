using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// The hashes behind the perfect hash tables. A key's hash picks a bucket, and the bucket's pilot, chosen at build
/// time, sends each of its keys to a slot of its own. Compiled taggers hold tables laid out by these functions, so
/// they never change.
/// </summary>
/// <remarks>
/// An entry for a word starts with a key of 16 bytes. That of a short ASCII word is its chars, padded with zeros, and its
/// length in the last byte. Most other words have the key of <see cref="TryPackWide"/>, except in layout 1. The rest have their hash, the offset of its length and chars, and <see cref="LongEntry"/>.
/// </remarks>
internal static class TableHash
{
    public const int KeySize = 16, LongestShortWord = KeySize - 1;

    /// <summary>The last byte of a key that is not a short word's.</summary>
    public const byte LongEntry = 0xFF, EmptyEntry = 0xFE;

    private const ulong Mixer = 0xD6E8FEB86659FD93;

    /// <summary>Makes the two halves of a word's key, if it is short and ASCII.</summary>
    public static bool TryPack(ReadOnlySpan<char> word, out ulong low, out ulong high)
    {
        (ulong first, ulong second) = (0, 0);
        int all = word.Length > LongestShortWord ? 0x80 : 0;
        for (int index = word.Length - 1; index >= 0 && all < 0x80; index--)
        {
            all |= word[index];
            (first, second) = ((first << 8) | word[index], (second << 8) | (first >> 56));
        }

        (low, high) = (first, second | ((ulong)word.Length << 56));
        return all < 0x80;
    }

    /// <summary>
    /// Makes the key of a word that is not all ASCII, if it has up to 7 chars, or up to 14 with the same high byte. The loads
    /// overlap, so there is no loop. Every char is in the key, and the last byte is 0x80 plus the length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPackWide(ReadOnlySpan<char> word, out ulong low, out ulong high)
    {
        const ulong LowBytes = 0x00FF00FF00FF00FF, NotAscii = 0xFF80FF80FF80FF80, EachChar = 0x0001000100010001;
        int length = word.Length;
        (low, high) = (0, (0x80UL + (uint)length) << 56);
        if (length is 0 or > 14)
        {
            return false;
        }

        if (length < 4)
        {
            low = word[0] | ((ulong)word[length >> 1] << 16) | ((ulong)word[length - 1] << 32);
            return (low & NotAscii) != 0;
        }

        ulong first = FourAt(word, 0), last = FourAt(word, length - 4);
        if (length < 8)
        {
            low = first;
            high |= last >> 16;
            return ((first | last) & NotAscii) != 0;
        }

        ulong second = FourAt(word, 4), third = FourAt(word, length - 8), page = (first & 0xFF00) * EachChar;
        low = (first & LowBytes) | ((second & LowBytes) << 8);
        high |= (last & LowBytes) | (((third >> 32) & LowBytes) << 8) | ((page & 0xFF00) << 32);
        ulong strays = (first ^ page) | (second ^ page) | (third ^ page) | (last ^ page);
        return (strays & ~LowBytes) == 0 && ((first | second | third | last) & NotAscii) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfShortWord(ulong low, ulong high, ulong seed)
    {
        low *= seed;
        return (((low << 32) | (low >> 32)) + high) * Mixer;
    }

    public static ulong OfLongWord(ReadOnlySpan<char> word, ulong seed)
    {
        ulong hash = seed * (uint)word.Length;
        foreach (ulong four in MemoryMarshal.Cast<char, ulong>(word))
        {
            hash = Mix(hash + four);
        }

        foreach (char one in word.Slice(word.Length & ~3))
        {
            hash = Mix(hash + one);
        }

        return hash;

        static ulong Mix(ulong hash) => (hash ^ (hash >> 32)) * Mixer;
    }

    /// <summary>The key is inverted because no pilot could move a hash of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfNumber(ulong key, ulong seed) => ~key * seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint Bucket(ulong hash, int bucketBits) => (nuint)(hash >> (64 - bucketBits));

    /// <summary>The 32 bits below the bucket's, times the pilot, as a fraction of the slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint Slot(ulong hash, int bucketBits, uint pilot, uint slots) => (nuint)(((ulong)((uint)(hash >> (32 - bucketBits)) * pilot) * slots) >> 32);
    /// <summary>A hash of so many bits for the numbers of two words. Two zeros give 0.</summary>
    public static uint OfPair(uint first, uint second, int bits) =>
        (uint)(unchecked((first * 0x9E3779B97F4A7C15) + (second * 0xC2B2AE3D27D4EB4F)) >> (64 - bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FourAt(ReadOnlySpan<char> word, int index) => MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(word.Slice(index, 4)));
}

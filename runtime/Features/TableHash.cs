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
/// length in the last byte. Any other word has its hash, the offset of its length and chars, and <see cref="LongEntry"/>.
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
}

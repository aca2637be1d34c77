using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// The hashes behind the perfect hash tables. A key's hash picks a bucket, and the bucket's pilot, chosen at build
/// time, sends each of its keys to a slot of its own. Compiled taggers hold tables laid out by these functions, so
/// they never change.
/// </summary>
/// <remarks>
/// An entry for a word starts with a key of 16 bytes. Most words are their own key, as <see cref="TryPack"/> says; in layout 1
/// only ASCII ones are. The rest have their hash, the offset of their length and chars, and <see cref="LongEntry"/>.
/// </remarks>
internal static class TableHash
{
    public const int KeySize = 16, LongestShortWord = KeySize - 1;

    /// <summary>The last byte of a key that is not a short word's.</summary>
    public const byte LongEntry = 0xFF, EmptyEntry = 0xFE;

    /// <summary>The most chars of a word whose key has both bytes of each, and of one whose key has room for a bit for each.</summary>
    public const int LongestOfAnyChars = 7, LongestOfTwoPages = 12;

    /// <summary>The bytes that <see cref="CheckOf"/> fills, and the bits that it does not.</summary>
    public const int CheckSize = 6, UncheckedBits = 8 * (sizeof(ulong) - CheckSize);

    private const ulong Mixer = 0xD6E8FEB86659FD93;

    /// <summary>Writes a word's key into 16 zeros, if it can have one. No two words have the same.</summary>
    /// <remarks>
    /// It starts with the low byte of each char and ends with their number. A word of up to 7 chars has its high bytes from
    /// byte 8 on. A longer one may have only one high byte other than 0, its page, which goes in byte 14; bytes 12 and 13 then
    /// have a bit for each char that is not of that page. So an ASCII word's key is just its chars and its length.
    /// </remarks>
    public static bool TryPack(ReadOnlySpan<char> word, Span<byte> key)
    {
        if (word.Length > LongestShortWord)
        {
            return false;
        }

        int page = 0, strays = 0;
        foreach (char character in word)
        {
            page = Math.Max(page, character >> 8);
        }

        key[LongestShortWord] = (byte)word.Length;
        for (int index = 0; index < word.Length; index++)
        {
            int high = word[index] >> 8;
            key[index] = (byte)word[index];
            if (word.Length <= LongestOfAnyChars)
            {
                key[8 + index] = (byte)high;
            }
            else if (high != page)
            {
                strays |= high == 0 ? 1 << index : -1;
            }
        }

        if (word.Length <= LongestOfAnyChars || page == 0)
        {
            return true;
        }

        key[12] |= (byte)strays;
        key[13] |= (byte)(strays >> 8);
        key[14] |= (byte)page;
        return strays == 0 ? word.Length < LongestShortWord : strays > 0 && word.Length <= LongestOfTwoPages;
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
    }

    /// <summary>What an entry keeps of a fingerprint. Its slot tells about as much as the bits that are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong CheckOf(ulong fingerprint) => (fingerprint * Mixer) >> UncheckedBits;

    /// <summary>64 bits that stand for a key. Two keys that share a half never have the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fingerprint(ulong low, ulong high) => Mix(Mix(low)) + high;

    /// <summary>The same for a word that has no key.</summary>
    public static ulong LongFingerprint(ReadOnlySpan<char> word)
    {
        ulong hash = Mixer * (uint)word.Length;
        foreach (ulong four in MemoryMarshal.Cast<char, ulong>(word))
        {
            hash = Fingerprint(hash, four);
        }

        foreach (char one in word.Slice(word.Length & ~3))
        {
            hash = Fingerprint(hash, one);
        }

        return Fingerprint(hash, 0);
    }

    /// <summary>The key is inverted because no pilot could move a hash of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfNumber(ulong key, ulong seed) => ~key * seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint Bucket(ulong hash, int bucketBits) => (nuint)(hash >> (64 - bucketBits));

    /// <summary>The 32 bits below the bucket's, times the pilot, as a fraction of the slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint Slot(ulong hash, int bucketBits, uint pilot, uint slots) =>
        (nuint)(((ulong)((uint)(hash >> (32 - bucketBits)) * pilot) * slots) >> 32);

    /// <summary>A hash of so many bits for the numbers of two words. Two zeros give 0.</summary>
    public static uint OfPair(uint first, uint second, int bits) =>
        (uint)(unchecked((first * 0x9E3779B97F4A7C15) + (second * 0xC2B2AE3D27D4EB4F)) >> (64 - bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash) => (hash ^ (hash >> 32)) * Mixer;
}

using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A perfect hash table from the fingerprint of a text to a record. For generated code, where its fields are constants.</summary>
/// <remarks>
/// An entry keeps 48 bits of it, which is far less than a <see cref="WordTable"/>'s key, for a text of any length.
/// About one text in 2^47 that the table lacks is taken for one that it has.
/// A lookup has two halves, as there: locating an entry starts to fetch it.
/// </remarks>
/// <param name="pilots">The offset of the 16-bit pilots, one for each bucket.</param>
/// <param name="bucketBits">The base-2 logarithm of the number of buckets.</param>
/// <param name="entries">The offset of the entries: those bits, then a record.</param>
/// <param name="slots">The number of entries.</param>
/// <param name="entrySize">The bytes in an entry.</param>
/// <param name="seed">An odd multiplier that spreads the fingerprints.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct RecordTable(uint pilots, int bucketBits, uint entries, uint slots, uint entrySize, ulong seed)
{
    private const int SeldomOnTwoLines = 12;

    /// <summary>The fingerprint of any text.</summary>
    public static ulong FingerprintOf(ReadOnlySpan<char> text) =>
        ShortWord.KeyOf(text) is { IsKey: true } key ? key.Fingerprint : TableHash.LongFingerprint(text);

    /// <summary>The offset of an entry's record if it is the text's, or else 0, where there are zeros. Neither takes a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint RecordAt(PackedData data, uint entry, ulong fingerprint)
    {
        ulong difference = (data.Read<ulong>(entry) ^ TableHash.CheckOf(fingerprint)) << TableHash.UncheckedBits;
        return (entry + TableHash.CheckSize) & (uint)-(difference == 0 ? 1 : 0);
    }

    /// <summary>Starts a lookup, and returns the one entry that the text could be in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Locate(PackedData data, ulong fingerprint)
    {
        ulong hash = TableHash.OfNumber(fingerprint, seed);
        ushort pilot = data.Read<ushort>(pilots + (TableHash.Bucket(hash, bucketBits) * sizeof(ushort)));
        nuint entry = entries + (TableHash.Slot(hash, bucketBits, pilot, slots) * entrySize);
        data.Prefetch(entry);
        if (entrySize > SeldomOnTwoLines)
        {
            data.Prefetch(entry + entrySize - 1);
        }

        return (uint)entry;
    }

    /// <summary>Both halves of a lookup.</summary>
    public nuint Find(PackedData data, ReadOnlySpan<char> text)
    {
        ulong fingerprint = FingerprintOf(text);
        return RecordAt(data, Locate(data, fingerprint), fingerprint);
    }
}

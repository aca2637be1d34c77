using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A perfect hash table from numbers to numbers. For generated code, where its fields are constants.</summary>
/// <param name="pilots">The offset of the 16-bit pilots, one for each bucket.</param>
/// <param name="bucketBits">The base-2 logarithm of the number of buckets.</param>
/// <param name="entries">The offset of the entries: a key, then a value.</param>
/// <param name="slots">The number of entries.</param>
/// <param name="keySize">The bytes in a key, 4 or 8.</param>
/// <param name="seed">An odd multiplier that spreads the keys.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
public readonly struct NumberTable(uint pilots, int bucketBits, uint entries, uint slots, uint keySize, ulong seed)
{
    /// <summary>A table always has one more slot than it has keys.</summary>
    internal bool IsEmpty => slots <= 1;

    /// <summary>The key's value, or 0. Hits and misses are equally likely, so neither takes a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Find(PackedData data, ulong key) => Find(data, key, sizeof(uint));

    /// <summary>The same in a table whose values have 16 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint FindNarrow(PackedData data, ulong key) => Find(data, key, sizeof(ushort));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Find(PackedData data, ulong key, uint valueSize)
    {
        ulong hash = TableHash.OfNumber(key, seed);
        ushort pilot = data.Read<ushort>(pilots + (TableHash.Bucket(hash, bucketBits) * sizeof(ushort)));
        nuint entry = entries + (TableHash.Slot(hash, bucketBits, pilot, slots) * (keySize + valueSize));
        ulong stored = keySize == sizeof(uint) ? data.Read<uint>(entry) : data.Read<ulong>(entry);
        uint value = valueSize == sizeof(uint) ? data.Read<uint>(entry + keySize) : data.Read<ushort>(entry + keySize);
        return value & (uint)-(stored == key ? 1 : 0);
    }
}

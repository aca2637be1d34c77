using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A perfect hash table from words to payloads. For generated code, where its fields are constants.</summary>
/// <param name="pilots">The offset of the 16-bit pilots, one for each bucket.</param>
/// <param name="bucketBits">The base-2 logarithm of the number of buckets.</param>
/// <param name="entries">The offset of the entries.</param>
/// <param name="slots">The number of entries.</param>
/// <param name="entrySize">The bytes in an entry.</param>
/// <param name="seed">The seed under which no two words collide.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
public readonly struct WordTable(uint pilots, int bucketBits, uint entries, int slots, uint entrySize, ulong seed)
{
    /// <summary>The offset of the word's payload, or 0. The whole word is compared, so there are no false hits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nuint Find(PackedData data, WordKey key)
    {
        int length = key.Word.Length;
        if ((uint)(length - 1) >= TableHash.HeadLength)
        {
            return FindUnusual(data, key.Word, pilots, bucketBits, entries, slots, entrySize, seed);
        }

        nuint entry = Entry(data, TableHash.OfHead(key.Low, key.High, length, seed));
        ulong difference = (data.Read<ulong>(entry) ^ key.Low) | (data.Read<ulong>(entry + 8) ^ key.High) | (data.Read<uint>(entry + 16) ^ (uint)length);
        return (entry + TableHash.KeySize) & (0 - (nuint)(difference == 0 ? 1 : 0));
    }

    /// <summary>The 32-bit payload of a word that lies in a <see cref="WordBuffers"/> buffer, or 0.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public uint NumberOf(PackedData data, ReadOnlySpan<char> word) => data.Read<uint>(Find(data, WordKey.Padded(word)));

    // Takes the fields one by one: taking the struct's address would stop the JIT from treating them as constants.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static nuint FindUnusual(PackedData data, ReadOnlySpan<char> word, uint pilots, int bucketBits, uint entries, int slots, uint entrySize, ulong seed)
    {
        var table = new WordTable(pilots, bucketBits, entries, slots, entrySize, seed);
        nuint entry = table.Entry(data, word.IsEmpty ? TableHash.OfHead(0, 0, 0, seed) : TableHash.OfLongWord(word, seed));

        // A long word's entry holds its length in place of the head, and the offset of its chars in place of the length.
        uint place = data.Read<uint>(entry + 16);
        bool found = word.IsEmpty
            ? place == 0
            : place > TableHash.EmptyEntry && data.Read<int>(entry) == word.Length && word.SequenceEqual(data.Slice<char>(place, word.Length));
        return found ? entry + TableHash.KeySize : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint Entry(PackedData data, ulong hash)
    {
        ushort pilot = data.Read<ushort>(pilots + ((nuint)TableHash.Bucket(hash, bucketBits) * sizeof(ushort)));
        return entries + ((nuint)TableHash.Slot(hash, pilot, slots) * entrySize);
    }
}

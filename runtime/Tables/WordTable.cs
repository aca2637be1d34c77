using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A perfect hash table from words to payloads. For generated code.</summary>
/// <remarks>
/// A lookup waits for memory far longer than it computes. So it has two halves: locating an entry, which starts to fetch
/// it, and matching it. Callers locate many before they match any. The whole word is compared, so there are no false hits.
/// </remarks>
/// <param name="pilots">The offset of the 16-bit pilots, one for each bucket.</param>
/// <param name="bucketBits">The base-2 logarithm of the number of buckets.</param>
/// <param name="entries">The offset of the entries.</param>
/// <param name="slots">The number of entries.</param>
/// <param name="entrySize">The bytes in an entry.</param>
/// <param name="seed">The seed under which no two words collide.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct WordTable(uint pilots, int bucketBits, uint entries, int slots, uint entrySize, ulong seed)
{
    /// <summary>For each word of a sentence, or each attribute of its items, the offset of its payload or 0.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Span<uint> FindAll(PackedData data, scoped in Sentence sentence, scoped ref Scratch scratch)
    {
        Span<uint> places = scratch.Take<uint>(sentence.KeyCount);
        Span<WordKey> keys = scratch.Take<WordKey>(places.Length);
        sentence.WriteKeys(keys);
        WordTable table = this;
        for (int index = 0; index < keys.Length; index++)
        {
            ref WordKey key = ref keys[index];
            places[index] = table.Locate(data, key.IsShort ? TableHash.OfHead(key.Low, key.High, key.Length, table.Seed) : TableHash.OfLongWord(sentence.KeyText(index), table.Seed));
        }

        for (int index = 0; index < keys.Length; index++)
        {
            ref WordKey key = ref keys[index];
            uint entry = places[index];
            places[index] = Payload(entry, key.IsShort ? MatchesHead(data, entry, key) : MatchesLong(data, entry, sentence.KeyText(index)));
        }

        return places;
    }

    /// <summary>The entry that a word would be in. The word lies in a <see cref="WordBuffers"/> buffer.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public uint Locate(PackedData data, ReadOnlySpan<char> word)
    {
        // Unknown words are as often long as short, so up to two heads' worth of chars are hashed without a branch.
        var key = WordKey.Padded(word);
        WordKey tail = WordKey.PaddedTail(word);
        ulong once = TableHash.OfHead(key.Low, key.High, word.Length, seed), isLong = 0 - (ulong)(key.IsShort ? 0 : 1);
        ulong hash = (once & ~isLong) | (TableHash.Mix(once, tail.Low, tail.High) & isLong);
        return Locate(data, word.Length > 2 * TableHash.HeadLength ? TableHash.OfLongWord(word, seed) : hash);
    }

    /// <summary>The 32-bit payload of the entry that was located for a word, or 0 if it is another word's.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static uint NumberAt(PackedData data, uint entry, ReadOnlySpan<char> word) => data.Read<uint>(PayloadAt(data, entry, word));

    /// <summary>The offset of the payload of a word that lies in a <see cref="WordBuffers"/> buffer, or 0.</summary>
    public uint Find(PackedData data, ReadOnlySpan<char> word) => PayloadAt(data, Locate(data, word), word);

    private ulong Seed => seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint PayloadAt(PackedData data, uint entry, ReadOnlySpan<char> word)
    {
        var key = WordKey.Padded(word);
        bool mayBeLong = !key.IsShort & (HeadDifference(data, entry, key) == 0);
        return Payload(entry, mayBeLong ? MatchesLong(data, entry, word) : MatchesHead(data, entry, key));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Payload(uint entry, bool matches) => (entry + TableHash.KeySize) & (uint)-(matches ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HeadDifference(PackedData data, nuint entry, in WordKey key) => (data.Read<ulong>(entry) ^ key.Low) | (data.Read<ulong>(entry + 8) ^ key.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MatchesHead(PackedData data, nuint entry, in WordKey key) => (HeadDifference(data, entry, key) | (data.Read<uint>(entry + 16) ^ (uint)key.Length)) == 0;

    // In place of its length, a long word's entry holds the offset of a record: the length, then the chars after the head.
    private static bool MatchesLong(PackedData data, nuint entry, ReadOnlySpan<char> word)
    {
        uint rest = data.Read<uint>(entry + 16);
        return rest > TableHash.EmptyEntry && data.Read<int>(rest) == word.Length && HeadDifference(data, entry, WordKey.Padded(word)) == 0
            && word[TableHash.HeadLength..].SequenceEqual(data.Slice<char>(rest + sizeof(int), word.Length - TableHash.HeadLength));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Locate(PackedData data, ulong hash)
    {
        ushort pilot = data.Read<ushort>(pilots + ((nuint)TableHash.Bucket(hash, bucketBits) * sizeof(ushort)));
        uint entry = entries + (TableHash.Slot(hash, pilot, slots) * entrySize);
        data.Prefetch(entry);
        data.Prefetch(entry + entrySize - 1);
        return entry;
    }
}

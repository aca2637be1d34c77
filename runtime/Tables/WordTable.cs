using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>A perfect hash table from words to payloads. For generated code.</summary>
/// <remarks>
/// A lookup waits for memory longer than it computes. So it has two halves: locating an entry, which starts to fetch
/// it, and matching it. Many are located before any is matched. The whole word is compared, so there are no false hits.
/// </remarks>
/// <param name="pilots">The offset of the 16-bit pilots, one for each bucket.</param>
/// <param name="bucketBits">The base-2 logarithm of the number of buckets.</param>
/// <param name="entries">The offset of the entries.</param>
/// <param name="slots">The number of entries.</param>
/// <param name="entrySize">The bytes in an entry.</param>
/// <param name="seed">The seed under which no two words collide.</param>
/// <param name="hasWideKeys">Whether short words outside ASCII are their own keys too.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly partial struct WordTable(
    uint pilots, int bucketBits, uint entries, uint slots, uint entrySize, ulong seed, bool hasWideKeys)
{
    /// <summary>Starts a lookup, and returns the one entry that the word could be in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nuint Locate(PackedData data, ShortWord word)
    {
        nuint entry = EntryOf(data, TableHash.OfShortWord(word.Key.AsUInt64().ToScalar(), word.Key.AsUInt64().GetElement(1), seed));
        data.Prefetch(entry);
        return entry;
    }

    /// <summary>
    /// The 32-bit payload of an entry if it is the word's, or else 0. Both are equally likely, so neither takes a branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint NumberAt(PackedData data, nuint entry, ShortWord word) =>
        data.Read<uint>(entry + TableHash.KeySize) & (uint)-(data.Read<Vector128<byte>>(entry) == word.Key ? 1 : 0);

    /// <summary>Starts the lookup of each word of a sentence, or each attribute of its items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Probe> LocateAll(PackedData data, scoped in Sentence sentence, scoped ref Scratch scratch)
    {
        Span<Probe> probes = scratch.Take<Probe>(sentence.Words.Length + sentence.Ranges.Length);
        if (sentence.Words.IsEmpty)
        {
            LocateAll(data, sentence.Text, sentence.Ranges, probes);
        }
        else
        {
            LocateAll(data, sentence.Words, probes);
        }

        return probes;
    }

    /// <summary>The offset of any word's payload, or 0.</summary>
    public uint Find(PackedData data, ReadOnlySpan<char> word)
    {
        ShortWord key = word.Length > TableHash.LongestShortWord ? ShortWord.None : ShortWord.KeyOf(word);
        if (hasWideKeys ? key.IsKey : key.IsValid)
        {
            nuint place = Locate(data, key);
            return data.Read<Vector128<byte>>(place) == key.Key ? (uint)place + TableHash.KeySize : 0;
        }

        ulong hash = TableHash.OfLongWord(word, seed);
        nuint entry = EntryOf(data, hash), text = data.Read<uint>(entry + 8);
        bool matches = data.Read<ulong>(entry) == hash && data.Read<byte>(entry + TableHash.LongestShortWord) == TableHash.LongEntry
            && word.SequenceEqual(data.Slice<char>(text + sizeof(int), data.Read<int>(text)));
        return matches ? (uint)entry + TableHash.KeySize : 0;
    }

    /// <summary>The number of a word's entry, from 1. A word that the table lacks gets one past them all.</summary>
    internal uint EntryNumberOf(PackedData data, ReadOnlySpan<char> word) =>
        1 + (Find(data, word) is not 0 and var payload ? (payload - entries) / entrySize : slots);

    /// <summary>The offset of the payload of the entry with a number. Any other number is safe, and gives 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal uint PayloadOf(uint number) =>
        (entries + ((number - 1) * entrySize) + TableHash.KeySize) & (uint)-(number - 1 < slots ? 1 : 0);

    /// <summary>A word's 32-bit payload, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal uint NumberOf(PackedData data, ShortWord word) => NumberAt(data, Locate(data, word), word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LocateAll(PackedData data, ReadOnlySpan<string> words, Span<Probe> probes)
    {
        probes = probes[..words.Length];
        for (int index = 0; index < words.Length; index++)
        {
            Start(data, ShortWordLoader.Load(words[index] ?? Sentence.ThrowNull(index)), ref probes[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LocateAll(PackedData data, ReadOnlySpan<char> text, ReadOnlySpan<TokenRange> ranges, Span<Probe> probes)
    {
        probes = probes[..ranges.Length];
        for (int index = 0; index < ranges.Length; index++)
        {
            Start(data, ShortWordLoader.Load(text, ranges[index]), ref probes[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(PackedData data, ShortWord word, ref Probe probe)
    {
        probe.Word = word;
        data.Prefetch((probe.Entry = Locate(data, word)) + entrySize - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint EntryOf(PackedData data, ulong hash) =>
        entries
            + (TableHash.Slot(
                hash, bucketBits, data.Read<ushort>(pilots + (TableHash.Bucket(hash, bucketBits) * sizeof(ushort))), slots) * entrySize);
}

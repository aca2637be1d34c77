using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>The runtime's types of perfect hash table, by their names.</summary>
internal enum HashTableKind
{
    WordTable,
    NumberTable,
    RecordTable,
}

/// <summary>The arguments of one of them.</summary>
/// <param name="Size">The size of a key for numbers, and otherwise of an entry.</param>
internal sealed record HashTablePlan(string Name, HashTableKind Kind, int BucketBits, int Slots, int Size, ulong Seed)
{
    /// <summary>If its keys are the words that the model knows, and not parts of words or values, how many.</summary>
    public int WholeWords { get; init; }

    public bool HasWholeWords => WholeWords > 0;

    public string Pilots => Name + "Pilots";

    public string Entries => Name + "Entries";
}

/// <summary>Lays out perfect hash tables as the runtime's <c>TableHash</c> describes them.</summary>
internal static class HashTables
{
    /// <summary>Writes the payload of the word with an index, at a place in the entries.</summary>
    public delegate void PayloadWriter(int index, DataSection entries, int place);

    public static HashTablePlan AddWords(
        this SectionSet sections, string name, IReadOnlyList<string> words, int payloadSize, PayloadWriter writePayload)
    {
        int entrySize = TableHash.KeySize + payloadSize;
        var hash = PerfectHash.Of(words, HashOf, sections.Cancellation);
        var table = new HashTablePlan(name, HashTableKind.WordTable, hash.BucketBits, hash.SlotCount, entrySize, hash.Seed);
        DataSection entries = AddSections(sections, table, hash, entrySize);
        for (int slot = 0; slot < hash.SlotCount; slot++)
        {
            entries.Write((slot * entrySize) + TableHash.LongestShortWord, TableHash.EmptyEntry);
        }

        for (int index = 0; index < words.Count; index++)
        {
            int entry = hash.Slots[index] * entrySize;
            WriteKey(words[index], hash.Seed, entries, entry);
            writePayload(index, entries, entry + TableHash.KeySize);
        }

        return table;
    }

    public static HashTablePlan AddWords(this SectionSet sections, string name, IEnumerable<(string Word, TableValue Value)> values)
    {
        (string Word, TableValue Value)[] pairs = [.. values];
        string[] words = Array.ConvertAll(pairs, pair => pair.Word);
        return sections.AddWords(name, words, sizeof(int), (index, entries, place) => entries.WriteValue(place, pairs[index].Value));
    }

    /// <remarks>An empty entry has the key 0 and the value 0, which is also the answer for a key that is missing.</remarks>
    public static HashTablePlan AddNumbers(
        this SectionSet sections, string name, IEnumerable<(ulong Key, TableValue Value)> values, bool isNarrow = false)
    {
        (ulong Key, TableValue Value)[] pairs = [.. values];
        int keySize = pairs.All(pair => pair.Key <= uint.MaxValue) ? sizeof(uint) : sizeof(ulong);
        int entrySize = keySize + (isNarrow ? sizeof(ushort) : sizeof(uint));
        var hash = PerfectHash.Of(Array.ConvertAll(pairs, pair => pair.Key), TableHash.OfNumber, sections.Cancellation);
        var table = new HashTablePlan(name, HashTableKind.NumberTable, hash.BucketBits, hash.SlotCount, keySize, hash.Seed);
        DataSection entries = AddSections(sections, table, hash, entrySize);
        for (int index = 0; index < pairs.Length; index++)
        {
            int entry = hash.Slots[index] * entrySize;
            entries.WriteLow(entry, pairs[index].Key, keySize);
            if (isNarrow)
            {
                entries.Write(entry + keySize, (ushort)pairs[index].Value.Number);
            }
            else
            {
                entries.WriteValue(entry + keySize, pairs[index].Value);
            }
        }

        return table;
    }

    /// <remarks>An empty entry has a record of zeros, which is also the answer for a text that is missing.</remarks>
    public static HashTablePlan AddRecords(this SectionSet sections, string name, Dictionary<string, byte[]> records, int recordSize)
    {
        int entrySize = TableHash.CheckSize + recordSize;
        ulong[] fingerprints = [.. records.Keys.Select(FingerprintOf)];
        var hash = PerfectHash.Of(fingerprints, TableHash.OfNumber, sections.Cancellation);
        var table = new HashTablePlan(name, HashTableKind.RecordTable, hash.BucketBits, hash.SlotCount, entrySize, hash.Seed);
        DataSection entries = AddSections(sections, table, hash, entrySize);
        int index = 0;
        foreach (byte[] record in records.Values)
        {
            int entry = hash.Slots[index] * entrySize;
            entries.WriteLow(entry, TableHash.CheckOf(fingerprints[index++]), TableHash.CheckSize);
            record.CopyTo(entries.From(entry + TableHash.CheckSize));
        }

        return table;
    }

    /// <summary>Plain numbers as the values of a table.</summary>
    public static IEnumerable<(TKey Key, TableValue Value)> AsValues<TKey>(this IEnumerable<KeyValuePair<TKey, int>> numbers) =>
        numbers.Select(pair => (pair.Key, new TableValue(pair.Value)));

    private static DataSection AddSections(SectionSet sections, HashTablePlan table, PerfectHash hash, int entrySize)
    {
        sections.Add(table.Pilots).Add<ushort>(hash.Pilots);
        DataSection entries = sections.Add(table.Entries);
        entries.Reserve((long)hash.SlotCount * entrySize);
        return entries;
    }

    private static void WriteKey(string word, ulong seed, DataSection entries, int entry)
    {
        if (TryPack(word, out ulong low, out ulong high))
        {
            entries.Write(entry, low);
            entries.Write(entry + sizeof(ulong), high);
            return;
        }

        // Any other word's length and chars follow the entries.
        int text = entries.Add<int>([word.Length]);
        entries.Add(word.AsSpan());
        entries.Write(entry, TableHash.OfLongWord(word.AsSpan(), seed));
        entries.WriteValue(entry + sizeof(ulong), new TableValue(text, entries));
        entries.Write(entry + TableHash.LongestShortWord, TableHash.LongEntry);
    }

    private static bool TryPack(string word, out ulong low, out ulong high)
    {
        Span<ulong> key = [0, 0];
        bool isKey = TableHash.TryPack(word.AsSpan(), MemoryMarshal.AsBytes(key));
        (low, high) = (key[0], key[1]);
        return isKey;
    }

    private static ulong FingerprintOf(string text) =>
        TryPack(text, out ulong low, out ulong high) ? TableHash.Fingerprint(low, high) : TableHash.LongFingerprint(text.AsSpan());

    private static ulong HashOf(string word, ulong seed) => TryPack(word, out ulong low, out ulong high)
        ? TableHash.OfShortWord(low, high, seed)
        : TableHash.OfLongWord(word.AsSpan(), seed);
}

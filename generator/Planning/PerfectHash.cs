using System.Runtime.InteropServices;
using CompiledTagger.CompilerServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>The arguments of the runtime's <c>WordTable</c> or <c>NumberTable</c>.</summary>
/// <param name="Size">The size of an entry for words, and of a key for numbers.</param>
internal sealed record HashTable(int Pilots, int BucketBits, int Entries, int Slots, int Size, ulong Seed);

/// <summary>Builds tables in which each key has a slot of its own, by finding a pilot for each bucket, fullest first.</summary>
internal static class PerfectHash
{
    private const int MostSeeds = 64;

    public delegate void PayloadWriter(int index, Span<byte> payload);

    public static HashTable ForWords(DataBuilder data, IReadOnlyList<string> words, int payloadSize, PayloadWriter writePayload)
    {
        int entrySize = TableHash.KeySize + payloadSize;
        (HashTable table, int[] slots) = Place(data, words.Count, entrySize, (index, seed) => Hash(words[index], seed));
        for (int slot = 0; slot < table.Slots; slot++)
        {
            data.Write(table.Entries + (slot * entrySize) + TableHash.LongestShortWord, TableHash.EmptyEntry);
        }

        for (int index = 0; index < words.Count; index++)
        {
            int entry = table.Entries + (slots[index] * entrySize);
            if (!TableHash.TryPack(words[index].AsSpan(), out ulong low, out ulong high))
            {
                (low, high) = (TableHash.OfLongWord(words[index].AsSpan(), table.Seed), (uint)AddText(words[index], data) | ((ulong)TableHash.LongEntry << 56));
            }

            data.Write(entry, low);
            data.Write(entry + sizeof(ulong), high);
            writePayload(index, data.At(entry + TableHash.KeySize).Slice(0, payloadSize));
        }

        return table;
    }

    public static HashTable ForWords(DataBuilder data, IEnumerable<KeyValuePair<string, int>> numbers)
    {
        KeyValuePair<string, int>[] pairs = [.. numbers];
        return ForWords(data, Array.ConvertAll(pairs, pair => pair.Key), sizeof(int), (index, payload) =>
        {
            int number = pairs[index].Value;
            MemoryMarshal.Write(payload, ref number);
        });
    }

    /// <remarks>An empty entry has the key 0 and the value 0, which is also the answer for a key that is missing.</remarks>
    public static HashTable ForNumbers(DataBuilder data, IEnumerable<KeyValuePair<ulong, int>> numbers)
    {
        KeyValuePair<ulong, int>[] pairs = [.. numbers];
        int keySize = pairs.All(pair => pair.Key <= uint.MaxValue) ? sizeof(uint) : sizeof(ulong), entrySize = keySize + sizeof(int);
        (HashTable table, int[] slots) = Place(data, pairs.Length, entrySize, (index, seed) => TableHash.OfNumber(pairs[index].Key, seed));
        for (int index = 0; index < pairs.Length; index++)
        {
            // The value overwrites the upper half of a key that needs only the lower.
            data.Write(table.Entries + (slots[index] * entrySize), pairs[index].Key);
            data.Write(table.Entries + (slots[index] * entrySize) + keySize, pairs[index].Value);
        }

        return table with { Size = keySize };
    }

    private static int AddText(string word, DataBuilder data)
    {
        int record = data.Reserve(sizeof(int), alignment: sizeof(char));
        data.Write(record, word.Length);
        data.Add(word.AsSpan());
        return record;
    }

    private static ulong Hash(string word, ulong seed) =>
        TableHash.TryPack(word.AsSpan(), out ulong low, out ulong high) ? TableHash.OfShortWord(low, high, seed) : TableHash.OfLongWord(word.AsSpan(), seed);

    private static (HashTable Table, int[] Slots) Place(DataBuilder data, int count, int entrySize, Func<int, ulong, ulong> hash)
    {
        int bucketBits = 1;
        while ((3L << bucketBits) < count)
        {
            bucketBits++;
        }

        ulong seed = 0;
        for (int attempt = 0; attempt < MostSeeds; attempt++)
        {
            seed = (seed * 0x5851F42D4C957F2D) + 0x9E3779B97F4A7C15 | 1;
            int slotCount = count + 1 + (int)((long)count * (attempt + 1) / 32);
            ulong[] hashes = new ulong[count];
            for (int index = 0; index < count; index++)
            {
                hashes[index] = hash(index, seed);
            }

            int[] slots = new int[count];
            if (FindPilots(hashes, bucketBits, slotCount, slots) is { } pilots)
            {
                return (new HashTable(data.Add<ushort>(pilots), bucketBits, data.Reserve((long)slotCount * entrySize, sizeof(ulong)), slotCount, entrySize, seed), slots);
            }
        }

        throw new FormatProblem(ProblemKind.Limit, "Some of the model's words hash alike under every seed, so no table can be built for them.", 0, 0);
    }

    private static ushort[]? FindPilots(ulong[] hashes, int bucketBits, int slotCount, int[] slots)
    {
        // Each bucket is a chain through the keys.
        int[] first = new int[1 << bucketBits], next = new int[hashes.Length], sizes = new int[first.Length];
        first.AsSpan().Fill(-1);
        for (int key = 0; key < hashes.Length; key++)
        {
            nuint bucket = TableHash.Bucket(hashes[key], bucketBits);
            (next[key], first[bucket]) = (first[bucket], key);
            sizes[bucket]++;
        }

        ushort[] pilots = new ushort[first.Length];
        pilots.AsSpan().Fill(1);
        bool[] taken = new bool[slotCount];
        for (int size = sizes.Max(); size > 0; size--)
        {
            for (int bucket = 0; bucket < first.Length; bucket++)
            {
                while (sizes[bucket] == size && !TryTake(first[bucket], pilots[bucket]))
                {
                    if (++pilots[bucket] == ushort.MaxValue)
                    {
                        return null;
                    }
                }
            }
        }

        return pilots;

        bool TryTake(int head, ushort pilot)
        {
            for (int key = head; key >= 0; key = next[key])
            {
                slots[key] = (int)TableHash.Slot(hashes[key], bucketBits, pilot, (uint)slotCount);
                if (taken[slots[key]])
                {
                    for (int placed = head; placed != key; placed = next[placed])
                    {
                        taken[slots[placed]] = false;
                    }

                    return false;
                }

                taken[slots[key]] = true;
            }

            return true;
        }
    }
}

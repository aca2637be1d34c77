using CompiledTagger.CompilerServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>A slot of its own for each key, found by choosing a pilot for each bucket, fullest first.</summary>
/// <param name="Seed">The seed under which that worked.</param>
/// <param name="BucketBits">The base-2 logarithm of the number of buckets.</param>
/// <param name="Pilots">One for each bucket.</param>
/// <param name="SlotCount">The number of slots, a few more than the keys.</param>
/// <param name="Slots">One for each key.</param>
internal sealed record PerfectHash(ulong Seed, int BucketBits, ushort[] Pilots, int SlotCount, int[] Slots)
{
    private const int MostSeeds = 64;

    public static PerfectHash Of<TKey>(IReadOnlyList<TKey> keys, Func<TKey, ulong, ulong> hash, CancellationToken cancellation)
    {
        int bucketBits = 1;
        while ((3L << bucketBits) < keys.Count)
        {
            bucketBits++;
        }

        ulong seed = 0;
        for (int attempt = 0; attempt < MostSeeds; attempt++)
        {
            seed = (seed * 0x5851F42D4C957F2D) + 0x9E3779B97F4A7C15 | 1;
            int slotCount = keys.Count + 1 + (int)((long)keys.Count * (attempt + 1) / 64);
            ulong[] hashes = new ulong[keys.Count];
            for (int index = 0; index < hashes.Length; index++)
            {
                hashes[index] = hash(keys[index], seed);
            }

            int[] slots = new int[keys.Count];
            if (FindPilots(hashes, bucketBits, slotCount, slots, cancellation) is { } pilots)
            {
                return new PerfectHash(seed, bucketBits, pilots, slotCount, slots);
            }
        }

        const string Cause = "Some of the model's words hash alike under every seed, so no table can be built for them.";
        throw new FormatProblem(ProblemKind.Limit, Cause, 0, 0);
    }

    private static ushort[]? FindPilots(ulong[] hashes, int bucketBits, int slotCount, int[] slots, CancellationToken cancellation)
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
                cancellation.ThrowIfCancellationRequested();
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

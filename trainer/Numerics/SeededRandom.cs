namespace CompiledTagger.Training;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its sequence for a seed is the same in every version of .NET.</summary>
internal sealed class SeededRandom(int seed)
{
    private ulong _state = (ulong)seed;

    public ulong Next()
    {
        ulong value = _state += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>At least 0 and below 1.</summary>
    public double NextFraction() => (Next() >> 11) / (double)(1UL << 53);

    public void Shuffle(Span<int> items)
    {
        for (int index = items.Length - 1; index > 0; index--)
        {
            int other = (int)(Next() % (ulong)(index + 1));
            (items[index], items[other]) = (items[other], items[index]);
        }
    }
}

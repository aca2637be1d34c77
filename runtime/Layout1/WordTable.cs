namespace CompiledTagger.CompilerServices;

public readonly partial struct WordTable
{
    /// <summary>Describes a table of layout 1.</summary>
    public WordTable(uint pilots, int bucketBits, uint entries, uint slots, uint entrySize, ulong seed)
        : this(pilots, bucketBits, entries, slots, entrySize, seed, hasWideKeys: false)
    {
    }
}

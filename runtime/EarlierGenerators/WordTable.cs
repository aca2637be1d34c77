using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

public readonly partial struct WordTable
{
    /// <summary>Describes a table of layout 1.</summary>
    public WordTable(uint pilots, int bucketBits, uint entries, uint slots, uint entrySize, ulong seed)
        : this(pilots, bucketBits, entries, slots, entrySize, seed, hasWideKeys: false)
    {
    }

    /// <summary>Writes the 32-bit payload or 0 for a word of any kind, given what was found for its key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(PackedData data, ReadOnlySpan<char> word, ShortWord key, ref uint number)
    {
        if (!key.IsKey)
        {
            number = data.Read<uint>(Find(data, word));
        }
    }

    /// <summary>Looks each word up in its own table, and writes its 32-bit payload or 0.</summary>
    public static void FindEach(PackedData data, ReadOnlySpan<WordTable> tables, ReadOnlySpan<ShortWord> words, Span<uint> numbers)
    {
        tables = tables[..words.Length];
        numbers = numbers[..words.Length];
        for (int index = 0; index < words.Length; index++)
        {
            numbers[index] = (uint)tables[index].Locate(data, words[index]);
        }

        for (int index = 0; index < words.Length; index++)
        {
            numbers[index] = NumberAt(data, numbers[index], words[index]);
        }
    }
}

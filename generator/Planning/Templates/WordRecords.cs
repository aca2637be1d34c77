using System.Runtime.InteropServices;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>A table in which each word's entry holds several numbers. A word whose numbers are all 0 needs no entry.</summary>
/// <param name="size">The bytes in a record.</param>
internal sealed class WordRecords(int size)
{
    private readonly Dictionary<string, byte[]> _records = [];

    public void Fill(RecordPlace place, IEnumerable<KeyValuePair<string, int>> numbers)
    {
        Span<int> number = stackalloc int[1];
        foreach (KeyValuePair<string, int> entry in numbers.Where(entry => entry.Value != 0))
        {
            if (!_records.TryGetValue(entry.Key, out byte[]? record))
            {
                record = _records[entry.Key] = new byte[size];
            }

            number[0] = entry.Value;
            MemoryMarshal.AsBytes(number).Slice(0, place.Size).CopyTo(record.AsSpan(place.Start));
        }
    }

    public HashTablePlan AddTo(SectionSet sections, string name)
    {
        byte[][] records = [.. _records.Values];
        return sections.AddWords(name, [.. _records.Keys], size, (word, entries, place) => records[word].CopyTo(entries.From(place)));
    }
}

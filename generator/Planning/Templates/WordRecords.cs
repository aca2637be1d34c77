using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>A table in which each word's entry holds several numbers. A word whose numbers are all 0 needs no entry.</summary>
/// <param name="size">The bytes in a record.</param>
internal sealed class WordRecords(int size)
{
    private readonly Dictionary<string, byte[]> _records = [];

    public int Count => _records.Count;

    public void Fill(RecordPlace place, IEnumerable<KeyValuePair<string, int>> numbers)
    {
        foreach (KeyValuePair<string, int> entry in numbers.Where(entry => entry.Value != 0))
        {
            if (!_records.TryGetValue(entry.Key, out byte[]? record))
            {
                record = _records[entry.Key] = new byte[size];
            }

            for (int bits = entry.Value << place.Shift, index = place.FirstByte; bits != 0; bits >>>= 8)
            {
                record[index++] |= (byte)bits;
            }
        }
    }

    public HashTablePlan AddTo(SectionSet sections, string name) => sections.AddRecords(name, _records, size);
}

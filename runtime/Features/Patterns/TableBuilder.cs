using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Writes a table of patterns. Equal records and lists are stored once.</summary>
internal sealed class TableBuilder
{
    private readonly List<int> _numbers = [.. new int[(int)TableField.Count]];
    private readonly Dictionary<int[], int> _places = new(NumbersComparer.Instance);

    public void Set(TableField field, int value) => _numbers[(int)field] = value;

    /// <summary>Adds a record, and returns its place.</summary>
    public int Record(params int[] fields)
    {
        if (!_places.TryGetValue(fields, out int place))
        {
            place = _places[fields] = _numbers.Count;
            _numbers.AddRange(fields);
        }

        return place;
    }

    public int List(IEnumerable<int> items) => items.ToArray() is { Length: > 0 } all ? Record([all.Length, .. all]) : 0;

    public int List(ulong[] items) => List(MemoryMarshal.Cast<ulong, int>(items.AsSpan()).ToArray());

    /// <summary>The table as packed data has it, with two chars for a number.</summary>
    public string ToData() => MemoryMarshal.Cast<int, char>(_numbers.ToArray().AsSpan()).ToString();
}

internal sealed class NumbersComparer : IEqualityComparer<int[]>
{
    public static NumbersComparer Instance { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] numbers)
    {
        int hash = 0;
        foreach (int number in numbers)
        {
            hash = (hash * 1_000_003) + number;
        }

        return hash;
    }
}

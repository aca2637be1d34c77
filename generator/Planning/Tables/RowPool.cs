namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>A section of rows in which equal ones are stored once.</summary>
internal sealed class RowPool(DataSection section)
{
    private readonly Dictionary<ByteString, int> _places = [];

    public DataSection Section => section;

    public bool Has(byte[] row) => _places.ContainsKey(new ByteString(row));

    public TableValue Add(byte[] row)
    {
        var key = new ByteString(row);
        if (!_places.TryGetValue(key, out int place))
        {
            place = _places[key] = section.Add<byte>(row);
        }

        return new TableValue(place, section);
    }
}

/// <summary>Bytes that are compared by content.</summary>
internal readonly record struct ByteString(byte[] Bytes)
{
    public bool Equals(ByteString other) => Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach (byte value in Bytes)
        {
            hash = (hash ^ value) * 16777619;
        }

        return hash;
    }
}

using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>Where a table lies in the packed data, in bytes.</summary>
internal sealed record PlacedSection(string Name, int Offset, int Length);

/// <summary>A model's bulk tables, as the runtime's <c>PackedData</c> reads them.</summary>
/// <param name="Data">The bytes, two to a char.</param>
/// <param name="Sections">The tables in them, in order.</param>
internal sealed record Layout(string Data, ImmutableArray<PlacedSection> Sections)
{
    public int Size => Data.Length * sizeof(char);
}

/// <summary>Collects a model's tables. They are laid out by name, so the order in which they were built leaves no trace.</summary>
internal sealed class SectionSet(CancellationToken cancellation)
{
    private const int Alignment = 8, WidestLoad = 128;

    private readonly SortedList<string, DataSection> _sections = new(StringComparer.Ordinal);

    /// <summary>Every long loop that builds a table heeds it.</summary>
    public CancellationToken Cancellation => cancellation;

    public DataSection Add(string name)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_sections.Values.Sum(section => (long)section.Length) > DataSection.MostBytes)
        {
            throw DataSection.TooLarge();
        }

        var added = new DataSection(name);
        _sections.Add(name, added);
        return added;
    }

    /// <summary>Joins the tables, after zeros that let offset 0 stand for an empty row, and before a vector of padding.</summary>
    /// <param name="longestRow">The bytes in the longest row.</param>
    public Layout Link(int longestRow)
    {
        var offsets = new Dictionary<DataSection, int>();
        long end = Aligned(longestRow);
        foreach (DataSection section in _sections.Values)
        {
            offsets[section] = (int)end;
            end = Aligned(end + section.Length);
        }

        char[] data = end <= DataSection.MostBytes ? new char[(end + WidestLoad) / sizeof(char)] : throw DataSection.TooLarge();
        foreach (DataSection section in _sections.Values)
        {
            section.CopyTo(MemoryMarshal.AsBytes(data.AsSpan()), offsets);
        }

        IEnumerable<PlacedSection> placed = _sections.Values.Select(table => new PlacedSection(table.Name, offsets[table], table.Length));
        return new Layout(new string(data), placed.ToImmutableArray());
    }

    private static long Aligned(long offset) => (offset + Alignment - 1) / Alignment * Alignment;
}

using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>Where a table lies in the packed data, in bytes, and the generated class that reads it.</summary>
internal sealed record PlacedSection(string Owner, string Name, int Offset, int Length);

/// <summary>A model's bulk tables, as the runtime's <c>PackedData</c> reads them.</summary>
/// <param name="Data">The bytes, two to a char.</param>
/// <param name="Sections">The tables in them, in order.</param>
internal sealed record Layout(string Data, ImmutableArray<PlacedSection> Sections)
{
    public int Size => Data.Length * sizeof(char);

    /// <summary>Whether these tables start with all of another model's, whose code can then read them instead.</summary>
    public bool Holds(Layout other) =>
        Size >= other.Size && Data.AsSpan().StartsWith(other.Data.AsSpan(0, (other.Size - SectionSet.WidestLoad) / sizeof(char)));
}

/// <summary>Collects a model's tables. They are laid out by name, so the order in which they were built leaves no trace.</summary>
internal sealed class SectionSet
{
    /// <summary>The class of a model's main tagger.</summary>
    public const string Engine = "Engine";

    /// <summary>The bytes of padding after the tables. What they hold makes no difference.</summary>
    public const int WidestLoad = 128;

    private const int Alignment = 8;

    private readonly SortedList<string, (string Owner, DataSection Table)> _sections;

    public SectionSet(CancellationToken cancellation)
        : this(Engine, new(StringComparer.Ordinal), cancellation)
    {
    }

    private SectionSet(string owner, SortedList<string, (string, DataSection)> sections, CancellationToken cancellation) =>
        (Owner, _sections, Cancellation) = (owner, sections, cancellation);

    /// <summary>The class for which tables are added.</summary>
    public string Owner { get; }

    /// <summary>Every long loop that builds a table heeds it.</summary>
    public CancellationToken Cancellation { get; }

    private int Rank { get; init; }

    /// <summary>The same set, for adding the tables of another class.</summary>
    public SectionSet Of(string owner) => new(owner, _sections, Cancellation);

    /// <summary>The same set, for a decoder's tables. They lie last, so that a model that has none can share the rest.</summary>
    public SectionSet Last() => new(Owner, _sections, Cancellation) { Rank = 1 };

    public DataSection Add(string name)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (_sections.Values.Sum(section => (long)section.Table.Length) > DataSection.MostBytes)
        {
            throw DataSection.TooLarge();
        }

        var added = new DataSection(name);
        _sections.Add($"{Rank}.{Owner}.{name}", (Owner, added));
        return added;
    }

    /// <summary>Joins the tables, after zeros that let offset 0 stand for an empty row, and before a vector of padding.</summary>
    /// <param name="longestRow">The bytes in the longest row.</param>
    public Layout Link(int longestRow)
    {
        var offsets = new Dictionary<DataSection, int>();
        long end = Aligned(longestRow);
        foreach ((_, DataSection section) in _sections.Values)
        {
            offsets[section] = (int)end;
            end = Aligned(end + section.Length);
        }

        char[] data = end <= DataSection.MostBytes ? new char[(end + WidestLoad) / sizeof(char)] : throw DataSection.TooLarge();
        foreach ((_, DataSection section) in _sections.Values)
        {
            section.CopyTo(MemoryMarshal.AsBytes(data.AsSpan()), offsets);
        }

        IEnumerable<PlacedSection> placed = _sections.Values.Select(each =>
            new PlacedSection(each.Owner, each.Table.Name, offsets[each.Table], each.Table.Length));
        return new Layout(new string(data), placed.ToImmutableArray());
    }

    private static long Aligned(long offset) => (offset + Alignment - 1) / Alignment * Alignment;
}

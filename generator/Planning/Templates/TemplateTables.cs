using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Writes each template's rows, and the index that finds them.</summary>
internal sealed class TemplateTables(LanePlan lanes, ISet<string> folded, SectionSet sections, string prefix)
{
    private const int SmallRows = 4096, SmallIndex = 1 << 13;

    // The keys for each new row up to which every key gets one.
    private const double Spread = 1.3;

    // Most rows have one or two small weights, so templates have many in common.
    private readonly Dictionary<RowFormat, RowPool> _pools = [];

    public TemplatePlan Add(TemplateRows template, string name)
    {
        name = prefix + name;
        KeyValuePair<ulong, TagScore[]>[] rows = [.. Reachable(template)];
        bool onTagPairs = template.Template.OnTagPairs;
        RowFormat format = onTagPairs ? RowFormat.Sparse : Rows.FormatOf(Array.ConvertAll(rows, row => row.Value), lanes, IsCold(template));
        ImmutableArray<AtomPlan> atoms = template.Readings.Select((_, atom) => PlanAtom(template, atom, name)).ToImmutableArray();
        EncodedRow[] encoded = Array.ConvertAll(rows, row => Encode(row, format));
        (RowSection section, RowIndex index) = IsDirect(template.KeyCount, encoded, format)
            ? AddDirect(name, (int)template.KeyCount, encoded, format)
            : AddPooled(name, template, encoded, format);
        return new TemplatePlan(template.Template.ToString(), atoms, template.LocalOffset, onTagPairs, format, section, index);
    }

    // A word that is not folded seldom has a row for its own spelling.
    private static bool IsCold(TemplateRows template) =>
        template is { LocalOffset: not null, Readings.Length: 1 } && template.Readings[0].Reading.GivesWords;

    private EncodedRow Encode(KeyValuePair<ulong, TagScore[]> row, RowFormat format)
    {
        sections.Cancellation.ThrowIfCancellationRequested();
        return new EncodedRow(row.Key, Rows.Encode(row.Value, format, lanes));
    }

    // A row for each key saves a load, which is worth some empty rows and some that a pool has already.
    private bool IsDirect(double keyCount, EncodedRow[] rows, RowFormat format)
    {
        int size = Rows.SizeOf(format, lanes);
        if (format == RowFormat.Sparse || !IsWorth(rows.Length))
        {
            return false;
        }

        return !_pools.TryGetValue(format, out RowPool? pool) || IsWorth(rows.Count(row => !pool.Has(row.Bytes)));

        bool IsWorth(int newRows) => keyCount * size <= Math.Max(SmallRows, Spread * newRows * size);
    }

    private (RowSection, RowIndex) AddDirect(string name, int keyCount, EncodedRow[] rows, RowFormat format)
    {
        int size = Rows.SizeOf(format, lanes);
        DataSection table = sections.Add(name + "Rows");
        table.Reserve((long)keyCount * size);
        Array.ForEach(rows, row => row.Bytes.CopyTo(table.From((int)row.Key * size)));
        return (new RowSection(table.Name, size), new DirectIndex());
    }

    // A pool is shared only while the places in it fit 16 bits.
    private (RowSection, RowIndex) AddPooled(string name, TemplateRows template, EncodedRow[] rows, RowFormat format)
    {
        int unit = format == RowFormat.Sparse ? sizeof(short) : Rows.SizeOf(format, lanes);
        long added = rows.Sum(row => (long)row.Bytes.Length);
        if (!_pools.TryGetValue(format, out RowPool? pool) || (pool.Section.Length + added) / unit > ushort.MaxValue)
        {
            pool = _pools[format] = new RowPool(sections.Add($"{name}Pool"));
            pool.Add(Rows.Encode(Array.Empty<TagScore>(), format, lanes));
        }

        (ulong Key, int Place)[] places = Array.ConvertAll(rows, row => (row.Key, pool.Add(row.Bytes).Number / unit));
        return (new RowSection(pool.Section.Name, unit), AddIndex(name, template, places));
    }

    private RowIndex AddIndex(string name, TemplateRows template, (ulong Key, int Place)[] places)
    {
        if (template.KeyCount <= Math.Max(SmallIndex, 6L * places.Length))
        {
            return AddArray(name, (int)template.KeyCount, places);
        }

        if (TryAddMatrix(name, Array.ConvertAll(template.Readings, reading => reading.Values.Count), places) is { } matrix)
        {
            return matrix;
        }

        bool isNarrow = Array.TrueForAll(places, each => each.Place <= ushort.MaxValue);
        return new HashIndex(sections.AddNumbers(name, places.Select(each => (each.Key, new TableValue(each.Place))), isNarrow), isNarrow);
    }

    // Nothing looks up the row of a folded word itself, since its token already has the sum.
    private IEnumerable<KeyValuePair<ulong, TagScore[]>> Reachable(TemplateRows template)
    {
        if (template is not { LocalOffset: not null, Readings.Length: 1 } || template.Readings[0].Reading != TokenReading.Word)
        {
            return template.Rows;
        }

        HashSet<ulong> unreachable = [.. folded.Select(word => (ulong)template.Readings[0].Values[word])];
        return template.Rows.Where(row => !unreachable.Contains(row.Key));
    }

    private AtomPlan PlanAtom(TemplateRows template, int atom, string name)
    {
        NumberedReading reading = template.Readings[atom];
        HashTablePlan? renumbering = template.RenumberingBefore(atom) is { } numbers
            ? sections.AddNumbers($"{name}Keys{atom}", numbers.AsValues())
            : null;
        return new AtomPlan(template.Template.Atoms[atom], reading.Name, reading.Values.Count, renumbering);
    }

    private ArrayIndex AddArray(string name, int keyCount, (ulong Key, int Place)[] places)
    {
        int[] numbers = new int[keyCount];
        Array.ForEach(places, each => numbers[each.Key] = each.Place);
        DataSection index = sections.Add(name + "Index");
        return new ArrayIndex(index.Name, IsNarrow: index.AddNarrowest(numbers));
    }

    private PairIndex? TryAddMatrix(string name, int[] counts, (ulong Key, int Place)[] places)
    {
        // The largest digits are dealt out first, to keep the matrix near square.
        List<int> rowAtoms = [], columnAtoms = [];
        foreach (int atom in Enumerable.Range(0, counts.Length).OrderByDescending(atom => counts[atom]))
        {
            (Size(rowAtoms) <= Size(columnAtoms) ? rowAtoms : columnAtoms).Add(atom);
        }

        if (Size(rowAtoms) + Size(columnAtoms) > PairTables.RoomFor(places.Length))
        {
            return null;
        }

        ulong[] worths = [.. counts.Select((_, atom) => counts.Skip(atom + 1).Aggregate(1UL, (worth, count) => worth * (ulong)count))];
        MatrixCell[] cells = Array.ConvertAll(places, place =>
            new MatrixCell(Join(rowAtoms, place.Key), Join(columnAtoms, place.Key), place.Place));
        return PairTables.TryAdd(sections, name, (int)Size(rowAtoms), (int)Size(columnAtoms), cells) is var (starts, isNarrow)
            ? new PairIndex(starts, isNarrow, rowAtoms.ToImmutableArray(), columnAtoms.ToImmutableArray())
            : null;

        double Size(List<int> atoms) => atoms.Aggregate(1.0, (size, atom) => size * counts[atom]);

        int Join(List<int> atoms, ulong key)
        {
            int number = 0;
            foreach (int atom in atoms)
            {
                number = (number * counts[atom]) + (int)(key / worths[atom] % (ulong)counts[atom]);
            }

            return number;
        }
    }

    private readonly record struct EncodedRow(ulong Key, byte[] Bytes);
}

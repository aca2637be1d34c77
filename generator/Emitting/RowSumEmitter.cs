namespace CompiledTagger.Generator;

/// <summary>A local that holds the place of a row in the packed data.</summary>
internal readonly record struct RowLocal(string Name, RowFormat Format);

/// <summary>Writes the finding of templates' rows, and their addition to a column at each vector width.</summary>
internal sealed class RowSumEmitter(CodeWriter code, LanePlan lanes)
{
    private int _rowCount;

    /// <summary>Declares the row of a template, given an expression for the number of each atom's value.</summary>
    public RowLocal Find(TemplatePlan template, Func<int, string> idOf)
    {
        string key = "0";
        for (int atom = 0; atom < template.Readings.Length; atom++)
        {
            key = template.Renumberings[atom] is { } table ? $"(ulong){Lookup(table, key)}" : key;
            key = atom == 0 ? $"(ulong){idOf(atom)}" : $"{(atom == 1 ? key : $"({key})")} * {template.Readings[atom].Values.Count} + {idOf(atom)}";
        }

        string place = template.Table is { } rows ? Lookup(rows, key) : $"data.Read<uint>({template.Index} + (nuint)({key}) * 4)";
        return Declare(place, template.Format, template.Template.ToString());
    }

    public RowLocal Declare(string place, RowFormat format, string comment)
    {
        var row = new RowLocal($"row{_rowCount++}", format);
        code.Line($"nuint {row.Name} = {place}; // {Literals.Comment(comment)}");
        return row;
    }

    /// <summary>Adds rows to the column that a ref local points at.</summary>
    public void Add(IReadOnlyList<RowLocal> rows, string column)
    {
        code.Lines(rows.Where(row => row.Format == RowFormat.Sparse).Select(row => $"data.AddSparse({row.Name}, ref {column});"));
        RowLocal[] dense = [.. rows.Where(row => row.Format != RowFormat.Sparse)];
        if (dense.Length == 0)
        {
            return;
        }

        foreach (int bits in lanes.Widths)
        {
            using CodeWriter.Scope branch = code.Block($"{(bits == lanes.Widths.First() ? "" : "else ")}if (Vector{bits}.IsHardwareAccelerated)");
            using CodeWriter.Scope loop = code.Block($"for (nuint lane = 0; lane < TagCount; lane += {lanes.LanesIn(bits)})");
            code.Line($"var sum = Vector{bits}.LoadUnsafe(ref {column}, lane);");
            code.Lines(dense.Select(row => row.Format == RowFormat.Bytes
                ? $"sum += Lanes.Widen{bits}(data, {row.Name} + lane);"
                : $"sum += data.Read<Vector{bits}<{lanes.Type}>>({row.Name} + lane * {lanes.LaneSize});"));
            code.Line($"sum.StoreUnsafe(ref {column}, lane);");
        }

        using (code.Block("else"))
        using (code.Block("for (nuint lane = 0; lane < TagCount; lane++)"))
        {
            code.Lines(dense.Select(row => $"Unsafe.Add(ref {column}, lane) += " + (row.Format == RowFormat.Bytes
                ? $"data.Read<byte>({row.Name} + lane);"
                : $"data.Read<{lanes.Type}>({row.Name} + lane * {lanes.LaneSize});")));
        }
    }

    private static string Lookup(HashTable table, string key) => $"{Literals.Of(table).Replace("new(", "new NumberTable(")}.Find(data, {key})";
}

namespace CompiledTagger.Generator;

/// <summary>An expression for the place of a row in the packed data.</summary>
internal readonly record struct RowPlace(string Name, RowFormat Format);

/// <summary>Writes the addition of rows to a column, at each vector width.</summary>
internal sealed class RowSumEmitter(CodeWriter code, LanePlan lanes)
{
    // Past these, the sums no longer fit in registers, or the JIT stops inlining the loads.
    private const int MostUnrolled = 8, MostLoads = 112;

    /// <summary>Adds rows to the column that a ref local points at.</summary>
    public void Add(IReadOnlyList<RowPlace> rows, string column)
    {
        code.Lines(rows.Where(row => row.Format == RowFormat.Sparse).Select(row => $"data.AddSparse({row.Name}, ref {column});"));
        RowPlace[] dense = [.. rows.Where(row => row.Format != RowFormat.Sparse)];
        if (dense.Length == 0)
        {
            return;
        }

        foreach (int bits in lanes.Widths)
        {
            using CodeWriter.Scope branch = code.Block($"{(bits == lanes.Widths.First() ? "" : "else ")}if (Vector{bits}.IsHardwareAccelerated)");
            var vectors = new Vectors(lanes, bits);
            if (vectors.Count <= MostUnrolled && vectors.Count * dense.Length <= MostLoads)
            {
                AddUnrolled(dense, column, vectors);
            }
            else
            {
                AddInLoop(dense, column, vectors);
            }
        }

        using (code.Block("else"))
        using (code.Block("for (nuint lane = 0; lane < TagCount; lane++)"))
        {
            code.Lines(dense.Select(row => $"Unsafe.Add(ref {column}, lane) += " + (row.Format == RowFormat.Bytes
                ? $"data.Read<byte>({row.Name} + lane);"
                : $"data.Read<{lanes.Type}>({row.Name} + lane * {lanes.LaneSize});")));
        }
    }

    private void AddUnrolled(RowPlace[] rows, string column, Vectors v)
    {
        code.Lines(v.Each(i => $"var sum{i} = {v.Load(column, i)};"));
        for (int index = 0; index < rows.Length; index++)
        {
            code.Line($"{(index == 0 ? "nuint " : "")}place = {rows[index].Name};");
            code.Lines(v.Each(i => $"sum{i} += {Load(rows[index].Format, "place", Literals.Of(i * v.Width), v)};"));
        }

        code.Lines(v.Each(i => v.Store($"sum{i}", column, i)));
    }

    private void AddInLoop(RowPlace[] rows, string column, Vectors v)
    {
        using CodeWriter.Scope loop = code.Block($"for (nuint lane = 0; lane < TagCount; lane += {v.Width})");
        code.Line($"var sum = {v.Api}.LoadUnsafe(ref {column}, lane);");
        code.Lines(rows.Select(row => $"sum += {Load(row.Format, row.Name, "lane", v)};"));
        code.Line($"sum.StoreUnsafe(ref {column}, lane);");
    }

    private string Load(RowFormat format, string row, string lane, Vectors v) => format == RowFormat.Bytes
        ? $"Lanes.Widen{v.Bits}(data, {row}{(lane == "0" ? "" : " + " + lane)})"
        : $"data.Read<{v.Type}>({row}{(lane == "0" ? "" : $" + {lane} * {lanes.LaneSize}")})";
}

namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>A filled cell of a sparse matrix.</summary>
internal readonly record struct MatrixCell(int Row, int Column, TableValue Value);

/// <summary>Packs a sparse matrix for the runtime's <c>PairTable</c>, by sliding each row to the first place where it fits.</summary>
internal static class RowDisplacement
{
    private const int CellSize = 8, SmallTable = 1 << 12;

    /// <summary>The most cells worth spending on a matrix with so many filled ones. A hash table takes one for each.</summary>
    public static int RoomFor(int filled) => SmallTable + (3 * filled / 2);

    /// <summary>Adds the matrix and returns the section with each row's start, or null if the rows do not fit their room.</summary>
    public static string? TryAdd(SectionSet sections, string name, int rowCount, int columnCount, MatrixCell[] cells)
    {
        int[] starts = new int[rowCount];
        ILookup<int, int> columnsOfRow = cells.ToLookup(cell => cell.Row, cell => cell.Column);
        if (!TryPlace(columnsOfRow, starts, RoomFor(cells.Length), columnCount, sections.Cancellation))
        {
            return null;
        }

        DataSection packed = sections.Add(name + "Cells");
        packed.Reserve((starts.Max() + (long)columnCount) * CellSize);
        foreach (MatrixCell cell in cells)
        {
            int place = (starts[cell.Row] + cell.Column) * CellSize;
            packed.Write(place, cell.Row);
            packed.WriteValue(place + sizeof(int), cell.Value);
        }

        return sections.Add(name + "Starts").AddValues(starts.Select(start => new TableValue(start * CellSize, packed))).Name;
    }

    private static bool TryPlace(ILookup<int, int> rows, int[] starts, int room, int width, CancellationToken cancellation)
    {
        bool[] taken = new bool[room + width];
        int cursor = 0, sizeAtRestart = int.MaxValue;
        foreach (IGrouping<int, int> row in rows.OrderByDescending(row => row.Count()).ThenBy(row => row.Min()))
        {
            cancellation.ThrowIfCancellationRequested();
            int[] columns = [.. row];

            // The search goes back to the beginning only when rows have become much smaller, which keeps it near linear.
            if (columns.Length * 3L <= sizeAtRestart * 2L)
            {
                (cursor, sizeAtRestart) = (0, columns.Length);
            }

            while (cursor < room && !Fits(columns, cursor, taken))
            {
                cursor++;
            }

            if (cursor == room)
            {
                return false;
            }

            starts[row.Key] = cursor;
            Array.ForEach(columns, column => taken[cursor + column] = true);
        }

        return true;
    }

    private static bool Fits(int[] columns, int start, bool[] taken)
    {
        foreach (int column in columns)
        {
            if (taken[start + column])
            {
                return false;
            }
        }

        return true;
    }
}

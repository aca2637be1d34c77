namespace CompiledTagger.Generator;

/// <summary>The arguments of the runtime's <c>PairTable</c>.</summary>
/// <param name="Starts">The offset of each row's offset.</param>
/// <param name="RowAtoms">The atoms whose numbers, as digits, give the row.</param>
/// <param name="ColumnAtoms">Likewise for the column.</param>
internal sealed record PairIndex(int Starts, int[] RowAtoms, int[] ColumnAtoms);

/// <summary>Packs a template's features as a sparse matrix, by sliding each row to the first place where it fits, fullest first.</summary>
internal static class RowDisplacement
{
    private const int CellSize = 8, SmallTable = 1 << 14;

    /// <summary>Writes the table, or returns null if it would be mostly empty.</summary>
    /// <param name="data">Where to write.</param>
    /// <param name="counts">The number of values of each atom.</param>
    /// <param name="values">From the atoms' numbers, as digits, to the value.</param>
    public static PairIndex? TryWrite(DataBuilder data, int[] counts, KeyValuePair<ulong, int>[] values)
    {
        List<int> rowAtoms = [], columnAtoms = [];
        double Size(List<int> atoms) => atoms.Aggregate(1.0, (size, atom) => size * counts[atom]);
        foreach (int atom in Enumerable.Range(0, counts.Length).OrderByDescending(atom => counts[atom]))
        {
            (Size(rowAtoms) <= Size(columnAtoms) ? rowAtoms : columnAtoms).Add(atom);
        }

        int room = SmallTable + (4 * values.Length);
        if (Size(rowAtoms) + Size(columnAtoms) > room)
        {
            return null;
        }

        ulong[] digits = [.. counts.Select((_, atom) => counts.Skip(atom + 1).Aggregate(1UL, (size, count) => size * (ulong)count))];
        int Join(List<int> atoms, ulong key) => atoms.Aggregate(0, (number, atom) => (number * counts[atom]) + (int)(key / digits[atom] % (ulong)counts[atom]));
        (int Row, int Column, int Value)[] cells = Array.ConvertAll(values, pair => (Join(rowAtoms, pair.Key), Join(columnAtoms, pair.Key), pair.Value));
        int[] starts = new int[(int)Size(rowAtoms)];
        if (!TryPlace(cells.ToLookup(cell => cell.Row, cell => cell.Column), starts, room, (int)Size(columnAtoms)))
        {
            return null;
        }

        int first = data.Reserve((starts.Max() + (long)Size(columnAtoms)) * CellSize, sizeof(int));
        Array.ForEach(cells, cell => data.Write(first + ((starts[cell.Row] + cell.Column) * CellSize), (uint)cell.Row | ((ulong)cell.Value << 32)));
        return new PairIndex(data.Add<int>(Array.ConvertAll(starts, start => first + (start * CellSize))), [.. rowAtoms], [.. columnAtoms]);
    }

    private static bool TryPlace(ILookup<int, int> rows, int[] starts, int room, int width)
    {
        bool[] taken = new bool[room + width];
        (int cursor, int size) = (0, int.MaxValue);
        foreach (IGrouping<int, int> row in rows.OrderByDescending(row => row.Count()).ThenBy(row => row.Min()))
        {
            // The search goes back to the beginning only when rows have become much smaller, which keeps it near linear.
            int[] columns = [.. row];
            (cursor, size) = columns.Length * 3L <= size * 2L ? (0, columns.Length) : (cursor, size);
            for (int index = 0; index < columns.Length && cursor < room;)
            {
                (cursor, index) = taken[cursor + columns[index]] ? (cursor + 1, 0) : (cursor, index + 1);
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
}

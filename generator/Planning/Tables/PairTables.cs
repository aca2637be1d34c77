using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>A filled cell of a sparse matrix.</summary>
internal readonly record struct MatrixCell(int Row, int Column, int Value);

/// <summary>Lays out sparse matrices for the runtime's <c>PairTable</c>.</summary>
internal static class PairTables
{
    private const int SmallTable = 1 << 12;

    /// <summary>The most cells worth spending on a matrix with so many filled ones. A hash table takes two cells' room for each.</summary>
    public static int RoomFor(int filled) => SmallTable + (2 * filled);

    /// <summary>The section with each row's start, and whether cells are narrow; or null if the rows do not fit their room.</summary>
    public static (string Starts, bool IsNarrow)? TryAdd(
        SectionSet sections, string name, int rowCount, int columnCount, MatrixCell[] cells)
    {
        ILookup<int, int> columns = cells.ToLookup(cell => cell.Row, cell => cell.Column);
        int[][] rows = [.. Enumerable.Range(0, rowCount).Select(row => columns[row].ToArray())];
        if (RowDisplacement.StartsOf(rows, RoomFor(cells.Length), areDistinct: false, sections.Cancellation) is not { } starts)
        {
            return null;
        }

        int[] numbers = new int[2 * (starts.Max() + columnCount)];
        foreach (MatrixCell cell in cells)
        {
            int place = 2 * (starts[cell.Row] + cell.Column);
            (numbers[place], numbers[place + 1]) = (cell.Row, cell.Value);
        }

        DataSection packed = sections.Add(name + "Cells");
        bool isNarrow = packed.AddNarrowest(numbers);
        int cellSize = 2 * (isNarrow ? sizeof(ushort) : sizeof(uint));
        return (sections.Add(name + "Starts").AddValues(starts.Select(start => new TableValue(start * cellSize, packed))).Name, isNarrow);
    }
}

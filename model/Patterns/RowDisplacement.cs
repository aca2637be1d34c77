namespace CompiledTagger.Model;

/// <summary>Slides the rows of a sparse matrix over each other, so that the cells of one fill the gaps of others.</summary>
internal static class RowDisplacement
{
    // A row that fits nowhere so near the last gap goes further on, and the gap is given up. That keeps the search near linear.
    private const int MostTries = 300;

    /// <summary>Where each row starts, or null if one would have to start beyond the room. The fullest go first.</summary>
    /// <param name="rows">The columns that each row fills.</param>
    /// <param name="room">The number of places at which a row can start.</param>
    /// <param name="areDistinct">Whether no two rows may start at one place.</param>
    /// <param name="cancellation">Stops it.</param>
    public static int[]? StartsOf(int[][] rows, int room, bool areDistinct, CancellationToken cancellation = default)
    {
        int width = 1 + rows.SelectMany(row => row).DefaultIfEmpty().Max();
        (bool[] isTaken, bool[] isStart) = (new bool[room + width], new bool[room]);
        int[] starts = new int[rows.Length];
        int first = 0, sizeAtRestart = int.MaxValue;
        foreach (int row in Enumerable.Range(0, rows.Length).OrderByDescending(row => rows[row].Length))
        {
            cancellation.ThrowIfCancellationRequested();
            int[] columns = rows[row];

            // Rows that have become much smaller may fit the gaps that were given up.
            if (columns.Length * 4L < sizeAtRestart * 3L)
            {
                (first, sizeAtRestart) = (0, columns.Length);
            }

            int start = first;
            while (start < room && (isStart[start] || Meets(columns, start, isTaken)))
            {
                start++;
            }

            if (start == room)
            {
                return null;
            }

            Array.ForEach(columns, column => isTaken[start + column] = true);
            (starts[row], isStart[start]) = (start, areDistinct);
            first = Math.Max(first, start - MostTries);
        }

        return starts;
    }

    private static bool Meets(int[] columns, int start, bool[] isTaken)
    {
        foreach (int column in columns)
        {
            if (isTaken[start + column])
            {
                return true;
            }
        }

        return false;
    }
}

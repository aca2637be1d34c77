namespace CompiledTagger.Tool;

/// <summary>Draws a tree's arcs in characters, to the left of a word a line. A line's leftmost arc comes from its head.</summary>
internal static class ArcLines
{
    // By the sides of its cell that a line touches.
    private const string Glyphs = " ╵╷│╴┘┐┤╶└┌├─┴┬┼";
    private const int Up = 1, Down = 2, Left = 4, Right = 8;

    public static string[] Of(int[] heads)
    {
        int[] levels = ArcLevels.Nested(heads);
        int width = levels.Max() + 1;
        int[][] cells = Array.ConvertAll(heads, _ => new int[width]);
        for (int word = 0; word < heads.Length; word++)
        {
            if (heads[word] >= 0)
            {
                Draw(cells, Math.Min(word, heads[word]), Math.Max(word, heads[word]), column: width - 1 - levels[word]);
            }
        }

        return [.. cells.Select((row, word) => string.Concat(row.Select(sides => Glyphs[sides])) + (heads[word] < 0 ? '●' : '→'))];
    }

    private static void Draw(int[][] cells, int first, int last, int column)
    {
        for (int word = first; word <= last; word++)
        {
            cells[word][column] |= (word > first ? Up : 0) | (word < last ? Down : 0);
        }

        foreach (int[] row in new[] { cells[first], cells[last] })
        {
            for (int cell = column; cell < row.Length; cell++)
            {
                row[cell] |= (cell > column ? Left : 0) | Right;
            }
        }
    }
}

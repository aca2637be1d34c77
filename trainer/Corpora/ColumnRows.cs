namespace CompiledTagger.Training;

/// <summary>A row of a table.</summary>
/// <param name="Line">Its first line.</param>
/// <param name="Cells">Its cells; none if it separates sentences.</param>
/// <param name="OtherCells">Other ways to cut it, for when that one does not give the table's number of columns.</param>
internal readonly record struct TableRow(InputLine Line, string[] Cells, IEnumerable<string[]> OtherCells)
{
    public bool IsComment { get; init; }
}

/// <summary>The rows of a file whose columns are separated by tabs or spaces.</summary>
internal static class ColumnRows
{
    public static IEnumerable<TableRow> Read(IEnumerable<InputLine> lines, bool hasTabs) =>
        from line in lines
        select Comments.IsSure(line.Text) ? new TableRow(line, [], []) { IsComment = true }
            : hasTabs ? new TableRow(line, Cells.FilledAtTabs(line.Text), OthersAtTabs(line.Text))
            : new TableRow(line, Cells.AtSpaces(line.Text), OthersAtSpaces(line.Text));

    private static IEnumerable<string[]> OthersAtTabs(string line)
    {
        yield return Cells.AtTabs(line);
        yield return Cells.AtTabs(line.TrimEnd());
        yield return Cells.AtSpaces(line);
    }

    private static IEnumerable<string[]> OthersAtSpaces(string line)
    {
        if (line.StartsWith(' '))
        {
            yield return ["", .. Cells.AtSpaces(line)];
        }

        yield return Cells.AtSpaces(line.TrimEnd());
    }
}

namespace CompiledTagger.Training;

/// <summary>Finds the texts in a file whose spans are typed in. They are added to its source's documents.</summary>
internal static class InlineFiles
{
    public static IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines, FormatRecognition recognition, CorpusSource source)
    {
        if (recognition.IsRasa)
        {
            RasaFiles.Read([.. lines], source with { IsRasa = true });
            return [];
        }

        IEnumerable<InputLine> texts = Path.GetExtension(source.Name).ToUpperInvariant() switch
        {
            ".CSV" => CellsOf(CsvRows.Read(lines, recognition.Delimiter ?? ',', source), source),
            ".TSV" => CellsOf(lines.Select(line => new TableRow(line, Cells.AtTabs(line.Text), [])), source),
            _ => lines.Where(line => !IsRemark(line, source)),
        };
        foreach (InputLine text in texts)
        {
            InlineLabels.Add(text, source);
        }

        return [];
    }

    private static bool IsRemark(InputLine line, CorpusSource source)
    {
        if (line.IsBlankOrRemark && InlineLabels.AreIn(line.Text))
        {
            source.Note(line.Number, "line(s) with labels were left out, since they start with '# ' as remarks do", line.Text);
        }

        return line.IsBlankOrRemark;
    }

    // The texts are in the column that --column names, or else in the one with the most labels. A first row with none is a header.
    private static IEnumerable<InputLine> CellsOf(IEnumerable<TableRow> table, CorpusSource source)
    {
        TableRow[] rows = [.. table.Where(row => !row.Cells.All(string.IsNullOrWhiteSpace))];
        string[] first = rows.FirstOrDefault().Cells ?? [""];
        if (Array.Find(rows, row => row.Cells.Length != first.Length) is { Cells: not null } odd)
        {
            throw source.Fault(
                odd.Line, $"This row has {odd.Cells.Length} cell(s), unlike the first. Quote a text that holds the delimiter.");
        }

        int[] labelled = [.. Enumerable.Range(0, first.Length).Where(column => LabelsIn(column) > 0).OrderByDescending(LabelsIn)];
        int chosen = source.Options.Column is not { } wanted ? labelled.FirstOrDefault()
            : Enumerable.Range(0, first.Length).FirstOrDefault(column => wanted == $"{column + 1}" || wanted == first[column], -1);
        if (chosen < 0)
        {
            throw source.Fault(1, $"There is no column '{source.Options.Column}'. This file has {first.Length}, numbered from 1.");
        }

        if (labelled.Length > 1 && source.Options.Column is null)
        {
            source.Note(0, $"file(s) have labels in several columns. Column {chosen + 1} was read, and --column names another");
        }

        return rows.Skip(first.Any(InlineLabels.AreIn) ? 0 : 1).Select(row => row.Line with { Text = row.Cells[chosen] });

        int LabelsIn(int column) => rows.Count(row => InlineLabels.AreIn(row.Cells[column]));
    }
}

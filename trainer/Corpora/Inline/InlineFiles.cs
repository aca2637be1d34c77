namespace CompiledTagger.Training;

/// <summary>Finds the texts in a file whose spans are typed in. They are added to its source's documents.</summary>
internal static class InlineFiles
{
    private static readonly string[] s_textNames = ["text", "sentence", "utterance", "example"];

    public static IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines, FormatRecognition recognition, CorpusSource source)
    {
        if (recognition.IsRasa)
        {
            RasaFiles.Read([.. lines], source);
            return [];
        }

        IEnumerable<InputLine> texts = lines.Where(line => !WordList.IsSkipped(line));
        if (CorpusFiles.HasExtension(source.Name, ".csv") && recognition.Delimiter is { } delimiter)
        {
            texts = CellsOf(CsvRows.Read(lines, delimiter, source), source);
        }
        else if (recognition.HasTabs)
        {
            texts = CellsOf(texts.Select(line => new TableRow(line, Cells.AtTabs(line.Text), [])), source);
        }

        foreach (InputLine text in texts)
        {
            InlineLabels.Add(text, source, isJudged: false);
        }

        return [];
    }

    // In a table, each column that has a label is one of texts.
    private static IEnumerable<InputLine> CellsOf(IEnumerable<TableRow> table, CorpusSource source)
    {
        TableRow[] rows = [.. table];
        HashSet<int> columns = [.. rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(column => InlineLabels.AreIn(row.Cells[column])))];
        if (rows.Where(row => row.Cells.Length > 0).DistinctBy(row => row.Cells.Length).Skip(1).ToArray() is [var odd, ..])
        {
            throw source.Fault(odd.Line, $"This row has {odd.Cells.Length} cell(s), unlike the first. Quote a text that holds a comma.");
        }

        return rows
            .SelectMany(row => row.Cells.Where((cell, column) => columns.Contains(column)), (row, cell) => row.Line with { Text = cell })
            .Where(cell => !cell.IsBlank && !s_textNames.Contains(cell.Text, StringComparer.OrdinalIgnoreCase));
    }
}

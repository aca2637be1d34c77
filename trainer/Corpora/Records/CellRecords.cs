using System.Text.Json;
using System.Text.Json.Nodes;

namespace CompiledTagger.Training;

/// <summary>Makes records of a table with a header whose cells hold lists, as pandas and Label Studio export one.</summary>
internal static class CellRecords
{
    /// <summary>Whether a line has a cell that starts as a list of several items or of lists does, and ends as one.</summary>
    public static bool HasList(string line)
    {
        int open = line.IndexOf('[', StringComparison.Ordinal), close = line.LastIndexOf(']');
        while (open > 0 && line[open - 1] is not (',' or ';' or '\t' or '"') && open < close)
        {
            open = line.IndexOf('[', open + 1) is >= 0 and var next ? next : close;
        }

        return open >= 0
            && close > open + 3
            && (line[open + 1] is '[' or '{' or '(' or '\'' or '"'
                || (char.IsAsciiDigit(line[open + 1]) && line.AsSpan(open..close).ContainsAny(", ")));
    }

    public static IEnumerable<JsonRecord> Read(IEnumerable<TableRow> rows, CorpusSource source)
    {
        string[]? header = null;
        foreach (TableRow row in rows.Where(IsFilled))
        {
            if (header is null)
            {
                header = row.Cells.Any(cell => LiteralScanner.ListIn(cell) is not null)
                    ? throw source.Fault(
                        row.Line,
                        "The cells hold lists, so the columns need a header row with names such as text and label, or tokens and tags.")
                    : row.Cells;
                continue;
            }

            if (row.Cells.Skip(header.Length).Any(cell => cell.Length > 0) || row.Cells.Length < header.Length)
            {
                throw source.Fault(
                    row.Line,
                    $"This row has {row.Cells.Length} cell(s), and the header has {header.Length}. "
                        + "If the first line is a title, remove it.");
            }

            if (!row.Cells.SequenceEqual(header))
            {
                yield return new JsonRecord(RecordOf(header, row, source), row.Line.Number);
            }
        }
    }

    private static bool IsFilled(TableRow row) =>
        !row.Cells.All(string.IsNullOrWhiteSpace) && !row.Line.Text.StartsWith("sep=", StringComparison.Ordinal);

    private static JsonElement RecordOf(string[] header, TableRow row, CorpusSource source)
    {
        var record = new JsonObject();
        foreach ((string name, string cell) in header.Zip(row.Cells))
        {
            JsonElement? list = LiteralScanner.ListIn(cell.Trim());
            if (list is null && name != "text" && cell is ['[', '[' or '{' or '(' or '\'', ..])
            {
                throw source.Fault(row.Line, $"The list in the column {Fields.Show(name)} is damaged or cut short: {Fields.Show(cell)}.");
            }

            JsonNode? value = cell.Length == 0 ? null : (JsonNode)cell;
            record[name.Trim()] = list is { } items ? JsonSerializer.SerializeToNode(items) : value;
        }

        return JsonSerializer.SerializeToElement(record);
    }
}

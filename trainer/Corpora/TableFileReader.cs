using System.Text;

namespace CompiledTagger.Training;

/// <summary>Reads a token a line: columns separated by tabs or spaces, or a spreadsheet's CSV or TSV.</summary>
internal sealed class TableFileReader
{
    private readonly CorpusSource _source;
    private readonly char? _delimiter;
    private readonly bool _hasTabs;
    private readonly int _width;
    private readonly List<string> _sample;
    private bool _unquotes;

    /// <param name="source">The file.</param>
    /// <param name="sample">Its first lines that are not empty.</param>
    /// <param name="delimiter">The delimiter of CSV; null for white space.</param>
    public TableFileReader(CorpusSource source, List<string> sample, char? delimiter)
    {
        (_source, _delimiter) = (source, delimiter);
        _sample = [.. sample.Where(line => !IsSeparator(line))];
        _hasTabs = _sample.Count(line => line.Trim().Contains('\t', StringComparison.Ordinal)) * 2 > _sample.Count;
        _width = _sample.GroupBy(line => Split(line).Length).OrderByDescending(same => same.Count()).Select(same => same.Key).FirstOrDefault();
        _unquotes = Path.GetExtension(source.Name).Equals(".tsv", StringComparison.OrdinalIgnoreCase);
    }

    public IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines)
    {
        TableLayout? layout = null;
        var rows = new List<string[]>();
        long firstLine = 0;
        string? sentenceId = null;
        foreach (InputLine line in lines.Append(new InputLine(0, "")))
        {
            bool separates = IsSeparator(line.Text);
            string[]? cells = separates || CorpusReader.IsMetadata(line.Text) ? null : Fit(line.Text);
            if (cells is null && !separates)
            {
                CheckIsComment(line, isFirst: layout is null);
                continue;
            }

            if (cells is not null && layout is null)
            {
                layout = new TableLayout(_source, line, [.. _sample.Select(Fit).OfType<string[]>()]);
                _unquotes |= layout.Header is not null;
            }

            if (cells is not null && layout!.IsHeader(cells))
            {
                continue;
            }

            string? id = cells is not null && layout!.SentenceId is { } column && cells[column].Length > 0 ? cells[column] : sentenceId;
            if (rows.Count > 0 && (id != sentenceId || (separates && (id is null || line.Number == 0))))
            {
                yield return _source.Sentence(rows, firstLine, layout!.Inputs, layout.Tag);
                rows.Clear();
            }

            sentenceId = id;
            if (cells is not null)
            {
                firstLine = rows.Count == 0 ? line.Number : firstLine;
                rows.Add(layout!.Tag is { } tag && cells[tag].Length == 0 ? throw _source.Fault(line, "The token has no tag. If this row is a title or part of the header, remove it.") : cells);
                _source.CheckLength(rows.Count, line);
            }
        }
    }

    private bool IsSeparator(string line) =>
        line.All(character => char.IsWhiteSpace(character) || character == _delimiter) || line.TrimStart().StartsWith("-DOCSTART-", StringComparison.Ordinal);

    private void CheckIsComment(InputLine line, bool isFirst)
    {
        if (!line.Text.TrimStart().StartsWith("# ", StringComparison.Ordinal) && !CorpusReader.IsMetadata(line.Text) && !(isFirst && line.Text.StartsWith("sep=", StringComparison.Ordinal)))
        {
            throw _source.Fault(line, $"This line has {Split(line.Text).Length} column(s), and most have {_width}. " + (isFirst
                ? "If it is a title, remove it or start it with '# '."
                : "Give every token all its columns; a token that holds a space needs tabs between them. For another format, use --format."));
        }
    }

    private string[] Split(string line) =>
        _delimiter is { } delimiter ? SplitCsv(line, delimiter)
        : _hasTabs ? line.Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        : CorpusReader.SplitAtSpaces(line);

    // The cells of a line, by whichever reading gives the usual number of them.
    private string[]? Fit(string line)
    {
        string[][] readings = _delimiter is not null ? [Split(line)]
            : _hasTabs ? [Split(line), line.Split('\t', StringSplitOptions.TrimEntries), line.TrimEnd().Split('\t', StringSplitOptions.TrimEntries), CorpusReader.SplitAtSpaces(line)]
            : [Split(line), line.StartsWith(' ') ? ["", .. Split(line)] : []];
        string[]? cells = Array.Find(readings, cells => cells.Length == _width || (_delimiter is not null && cells.Length > _width && cells.Skip(_width).All(cell => cell.Length == 0)));
        return cells is not null && _delimiter is null && _unquotes ? Array.ConvertAll(cells, Unquote) : cells;
    }

    // A spreadsheet quotes a cell of TSV that holds a quote or a comma, but in a corpus a bare quote is a token.
    private static string Unquote(string cell) =>
        cell is ['"', _, .., '"'] && !cell[1..^1].Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal)
            ? cell[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal)
            : cell;

    private static string[] SplitCsv(string line, char delimiter)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool quoted = false;
        for (int index = 0; index < line.Length; index++)
        {
            char character = line[index];
            if (character == '"' && quoted && index + 1 < line.Length && line[index + 1] == '"')
            {
                cell.Append(line[index++]);
            }
            else if (character == '"' && (quoted || cell.Length == 0))
            {
                quoted = !quoted;
            }
            else if (character == delimiter && !quoted)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else if (cell.Length > 0 || quoted || !char.IsWhiteSpace(character))
            {
                cell.Append(character);
            }
        }

        return [.. cells, cell.ToString().Trim()];
    }
}

namespace CompiledTagger.Training;

/// <summary>Makes sentences from a table with a token a row.</summary>
internal sealed class TableFileReader
{
    private const int SampleSize = 200;

    private readonly CorpusSource _source;
    private readonly bool _isCsv;
    private readonly int _width;
    private readonly string[][] _sample;
    private readonly List<string[]> _sentence = [];
    private readonly List<int> _linesDown = [];
    private TableLayout? _layout;
    private SurfaceText? _surface;
    private string? _sentenceId, _nextText;
    private bool _startsParagraph;
    private long _firstLine;

    private TableFileReader(List<TableRow> start, CorpusSource source, bool isCsv)
    {
        (_source, _isCsv) = (source, isCsv);
        TableRow[] filled = [.. start.Where(row => row.Cells.Length > 0 && !StartsDocument(row))];
        _width = filled
            .GroupBy(row => row.Cells.Length)
            .OrderByDescending(same => same.Count(row => !row.Line.IsBlank && !Comments.IsLikely(row.Line.Text)))
            .Select(same => same.Key)
            .FirstOrDefault();
        _sample = [.. filled.Select(Fit).OfType<string[]>()];
    }

    public static IEnumerable<LabeledSentence> Read(IEnumerable<TableRow> table, CorpusSource source, bool isCsv)
    {
        using var rows = new Lookahead<TableRow>(table, SampleSize, row => row.Cells.Length > 0);
        var reader = new TableFileReader(rows.Start, source, isCsv);
        SentenceRows? wholeRows = SentenceRows.Recognise(reader._sample, source);
        foreach (TableRow row in rows.All())
        {
            if ((wholeRows is null ? reader.Take(row) : wholeRows.Read(row, reader.Fit(row))) is { } sentence)
            {
                yield return sentence;
            }
        }

        if (reader.Finish() is { } last)
        {
            yield return last;
        }
    }

    private static bool StartsDocument(TableRow row) => row.Cells[0].StartsWith("-DOCSTART-", StringComparison.Ordinal);

    // A spreadsheet quotes a cell of TSV that holds a quote or a comma, but in a corpus a bare quote is a token.
    private static string Unquote(string cell) =>
        cell is ['"', _, .., '"'] && !cell[1..^1].Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal)
            ? cell[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal)
            : cell;

    // Returns the sentence that the row ends, if it ends one.
    private LabeledSentence? Take(TableRow row)
    {
        if (row.IsComment)
        {
            _nextText = ConlluLayout.CommentOf(row.Line.Text) is ("text", { } text) ? text : _nextText;
            _startsParagraph |= ConlluLayout.StartsParagraph(row.Line.Text);
            return null;
        }

        // Alone on its line, a wide or no-break space is a token only where the table has a single column.
        if (row.Cells.Length == 0 || StartsDocument(row) || (row.Line.IsBlank && _width > 1))
        {
            return _sentenceId is null ? Finish() : null;
        }

        if (Fit(row) is not { } cells)
        {
            CheckIsComment(row);
            return null;
        }

        _layout ??= new TableLayout(_source, row.Line, Array.ConvertAll(_sample, Decode));
        cells = Decode(cells);
        if (_layout.IsHeader(cells))
        {
            return null;
        }

        if (_layout.Tag is { } tag && string.IsNullOrWhiteSpace(cells[tag]))
        {
            throw _source.Fault(row.Line, "The token has no tag. If this row is a title or part of the header, remove it.");
        }

        string? id = _layout.SentenceId is { } column && cells[column].Length > 0 ? cells[column] : _sentenceId;
        LabeledSentence? ended = id != _sentenceId ? Finish() : null;
        _sentenceId = id;
        if (_sentence.Count == 0)
        {
            _firstLine = row.Line.Number;
            _surface = _nextText is null ? null : new SurfaceText(_nextText, _startsParagraph, []);
            (_nextText, _startsParagraph) = (null, false);
        }

        _sentence.Add(cells);
        _linesDown.Add((int)(row.Line.Number - _firstLine));
        _source.CheckLength(_sentence.Count, row.Line);
        return ended;
    }

    private LabeledSentence? Finish()
    {
        if (_sentence.Count == 0)
        {
            return null;
        }

        LabeledSentence sentence = _source.Sentence(_sentence, _firstLine, _layout!.Inputs, _layout.Tag) with
        {
            Surface = _surface,
            LinesDown = [.. _linesDown],
        };
        if (_layout.ByPosition is var (inputs, tag))
        {
            sentence = sentence with { ByPosition = _source.Sentence(_sentence, _firstLine, inputs, tag) };
        }

        _sentence.Clear();
        _linesDown.Clear();
        return sentence;
    }

    private string[]? Fit(TableRow row) =>
        row.Cells.Length == _width ? row.Cells : row.OtherCells.FirstOrDefault(cells => cells.Length == _width);

    // Undoes what was done to cells for a spreadsheet's sake.
    private string[] Decode(string[] cells)
    {
        if (_isCsv)
        {
            return _layout?.Header is ["sentence", ..] ? Array.ConvertAll(cells, SpreadsheetText.Unguard) : cells;
        }

        bool isTsv = _layout?.Header is not null || _source.Name.EndsWith(".tsv", StringComparison.OrdinalIgnoreCase);
        return isTsv ? Array.ConvertAll(cells, Unquote) : cells;
    }

    private void CheckIsComment(TableRow row)
    {
        bool isFirst = _layout is null;
        if (Comments.IsLikely(row.Line.Text) || (isFirst && row.Line.Text.StartsWith("sep=", StringComparison.Ordinal)))
        {
            return;
        }

        string advice = isFirst
            ? "If it is a title, remove it or start it with '# '."
            : "Give every token all its columns; a token that holds a space needs tabs between them. For another format, use --format.";
        throw _source.Fault(row.Line, $"This line has {row.Cells.Length} column(s), and most have {_width}. {advice}");
    }
}

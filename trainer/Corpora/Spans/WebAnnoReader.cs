using System.Text;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Reads WebAnno TSV 3, which INCEpTION exports: a token a line, with a column for each feature of each layer.</summary>
internal sealed partial class WebAnnoReader(CorpusSource source)
{
    private const int FirstFeature = 3;

    private readonly List<(string Layer, string Feature, bool IsSpan)> _columns = [];
    private readonly List<Row> _rows = [];
    private readonly List<(int Start, int End)> _tokens = [];
    private readonly HashSet<int> _sentenceStarts = [];
    private readonly StringBuilder _text = new();
    private (string Sentence, int Start, int End) _token = ("", 0, 0);

    public static bool Starts(string line) => line.TrimStart('"').StartsWith("#FORMAT=WebAnno TSV 3", StringComparison.OrdinalIgnoreCase);

    public IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines)
    {
        foreach (InputLine line in lines.Where(line => !line.IsBlank))
        {
            if (line.Text.Trim() is ['#', 'T', '_', _, _, '=', .. var layer])
            {
                string[] names = layer.Split('|');
                bool isSpan = line.Text.Contains("#T_SP=", StringComparison.Ordinal);
                _columns.AddRange(names.Skip(1).DefaultIfEmpty("").Select(feature => (names[0].Split('.')[^1], feature, isSpan)));
            }
            else if (Starts(line.Text))
            {
                _columns.Clear();
            }
            else if (!line.Text.StartsWith('#'))
            {
                Add(line);
            }
        }

        int column = ChooseColumn();
        if (_columns[column].Layer == "POS")
        {
            return _rows.Where(row => row.IsToken).GroupBy(row => row.Sentence).Select(rows => SentenceOf([.. rows], column));
        }

        source.Documents.Add(new SpanDocument(_text.ToString(), [.. SpansIn(column)], OffsetUnit.Utf16, source.Name, 0) { Tokens = [.. _tokens], SentenceStarts = _sentenceStarts });
        return [];
    }

    private static string Unescape(string text) => Escaped().Replace(text, match => match.Groups[1].Value switch { "t" => "\t", "n" => "\n", var other => other });

    private void Add(InputLine line)
    {
        string[] cells = line.Text.TrimEnd().Split('\t');
        Match place = Place().Match(string.Join('\t', cells.Take(2)));
        if (!place.Success || cells.Length < FirstFeature + _columns.Count)
        {
            throw source.Fault(line, $"A line of WebAnno TSV has an id such as 1-1, offsets such as 0-4, the token, and {_columns.Count} more cell(s), with tabs between them.");
        }

        // The text is put together again from the tokens, with one space wherever the offsets leave a gap.
        (int start, int end) = (int.Parse(place.Groups["start"].ValueSpan, provider: null), int.Parse(place.Groups["end"].ValueSpan, provider: null));
        bool isToken = !place.Groups["part"].Success || _tokens.Count == 0;
        if (isToken)
        {
            string sentence = place.Groups["sentence"].Value, word = cells[2].Length == end - start ? cells[2] : Unescape(cells[2]);
            _text.Append(_text.Length > 0 && (start != _token.End || sentence != _token.Sentence) ? " " : "");
            if (sentence != _token.Sentence)
            {
                _sentenceStarts.Add(_text.Length);
            }

            _tokens.Add((_text.Length, _text.Append(word).Length));
            _token = (sentence, start, end);
        }

        (int first, int last) = _tokens[^1];
        (int Start, int End) range = isToken ? (first, last) : (Math.Clamp(first + start - _token.Start, first, last), Math.Clamp(first + end - _token.Start, first, last));
        _rows.Add(new Row(cells[FirstFeature..], range.Start, range.End, isToken, _sentenceStarts.Count, line.Number));
    }

    // By default, the feature with the most labels, of a layer that is not one of those that every token has.
    private int ChooseColumn()
    {
        int[] spans = [.. Enumerable.Range(0, _columns.Count).Where(column => _columns[column].IsSpan)];
        string[] names = Array.ConvertAll(spans, column => $"{_columns[column].Layer}.{_columns[column].Feature}".TrimEnd('.'));
        string? wanted = source.Options.Column;
        int[] offered = [.. spans
            .Where((column, index) => wanted is null || new[] { names[index], _columns[column].Layer, _columns[column].Feature }.Contains(wanted, StringComparer.OrdinalIgnoreCase))
            .Where(column => _rows.Any(row => row.Cells[column] != "_"))
            .OrderBy(column => _columns[column] is { Layer: "POS" or "Lemma" or "MorphologicalFeatures" or "Token" } or { Feature: "identifier" })
            .ThenByDescending(column => _rows.Count(row => row.Cells[column][..Math.Min(1, row.Cells[column].Length)] is not ("_" or "*")))];
        if (offered.Length == 0 && (wanted is not null || spans.Length == 0))
        {
            throw source.Fault(0, $"No layer of spans {(wanted is null ? "has" : $"called {Fields.Show(wanted)} has")} labels. Give --column one of: {string.Join(", ", names)}.");
        }

        if (wanted is null && offered.DistinctBy(column => _columns[column].Layer).Count() > 1)
        {
            source.Notes.Add(source.Name, 0, $"file(s) have several layers. {names[Array.IndexOf(spans, offered[0])]} was read, and --column names another", "");
        }

        return offered.Length > 0 ? offered[0] : spans[^1];
    }

    // Labels with the same number in brackets are one span.
    private IEnumerable<LabeledSpan> SpansIn(int column) =>
        from pair in _rows.SelectMany((row, index) => row.Cells[column] == "_" ? [] : Label().Matches(row.Cells[column]).Select(label => (Row: row, Index: index, Label: label)))
        let name = pair.Label.Groups["name"].Value
        group pair.Row by (Type: name == "*" ? _columns[column].Layer : Unescape(name), Id: pair.Label.Groups["id"].Success ? pair.Label.Groups["id"].Value : $"row {pair.Index}") into span
        let parts = span.Where(row => !row.IsToken).ToList()
        let covering = span.Where(row => !row.IsToken || !parts.Any(part => part.Start >= row.Start && part.End <= row.End))
        select new LabeledSpan(covering.Min(row => row.Start), covering.Max(row => row.End), span.Key.Type, null);

    private LabeledSentence SentenceOf(Row[] rows, int column) =>
        new(rows.Select(row => _text.ToString(row.Start, row.End - row.Start)), rows.Select(row => Unescape(row.Cells[column]))) { File = source.Name, Line = rows[0].Line };

    [GeneratedRegex(@"^(?<sentence>[0-9]+)-[0-9]+(?<part>\.[0-9]+)?\t(?<start>[0-9]{1,9})-(?<end>[0-9]{1,9})$")]
    private static partial Regex Place();

    [GeneratedRegex(@"(?<name>(\\.|[^\\|\[])+)(\[(?<id>[0-9]+)\])?")]
    private static partial Regex Label();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escaped();

    private sealed record Row(string[] Cells, int Start, int End, bool IsToken, int Sentence, long Line);
}

using System.Text;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>A column of WebAnno TSV.</summary>
internal sealed record WebAnnoFeature(string Layer, string Name, bool IsSpan)
{
    public override string ToString() => $"{Layer}.{Name}".TrimEnd('.');
}

/// <summary>
/// A file of WebAnno TSV 3, which INCEpTION exports: a token a line, with a column for each feature of each layer that it uses.
/// </summary>
internal sealed partial class WebAnnoFile(CorpusSource source)
{
    private const int FirstFeature = 3;

    private readonly List<Row> _rows = [];
    private readonly List<(int Start, int End)> _tokens = [];
    private readonly HashSet<int> _sentenceStarts = [];
    private readonly StringBuilder _text = new();

    // The columns of the rows now being read. Files that were joined end to end have several headers.
    private WebAnnoFeature[] _header = [];
    private (string Sentence, int Start, int End) _token = ("", 0, 0);

    public string Name => source.Name;

    public IEnumerable<WebAnnoFeature> SpanFeatures =>
        _rows.Select(row => row.Header).Distinct().SelectMany(header => header).Where(feature => feature.IsSpan);

    public static bool Starts(string line) => line.TrimStart('"').StartsWith("#FORMAT=WebAnno TSV 3", StringComparison.OrdinalIgnoreCase);

    /// <summary>Adds the file to its source's. There are no sentences until a layer is chosen.</summary>
    public static IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines, CorpusSource source)
    {
        var file = new WebAnnoFile(source);
        file.Read(lines);
        source.Layered.Add(file);
        return [];
    }

    /// <summary>The cells of a feature that are not empty. One that starts with * marks a span that has no value for it.</summary>
    public IEnumerable<string> LabelsOf(WebAnnoFeature feature) => _rows.Select(row => row[feature]).Where(cell => cell != "_");

    public SpanDocument DocumentOf(WebAnnoFeature? feature)
    {
        if (feature is { Name: [_, ..] } && LabelsOf(feature).Any(cell => cell.StartsWith('*')))
        {
            source.Note(0, $"file(s) have spans with no {feature.Name}, which got the type {feature.Layer}");
        }

        var document = new SpanDocument(_text.ToString(), feature is null ? [] : [.. SpansOf(feature)], OffsetUnit.Utf16, Name, 0);
        return document.OpenIfEmpty() with { Tokens = [.. _tokens], SentenceStarts = _sentenceStarts };
    }

    /// <summary>The sentences, for a feature that gives each token a tag.</summary>
    public IEnumerable<LabeledSentence> SentencesOf(WebAnnoFeature feature) => _rows
        .Where(row => row.IsToken)
        .GroupBy(row => row.Sentence)
        .Select(rows =>
            new LabeledSentence(rows.Select(WordOf), rows.Select(row => Unescape(row[feature]))) { File = Name, Line = rows.First().Line });

    private void Read(IEnumerable<InputLine> lines)
    {
        foreach (InputLine line in lines.Where(line => !line.IsBlank))
        {
            if (line.Text.Trim() is ['#', 'T', '_', _, _, '=', .. var layer])
            {
                string[] names = layer.Split('|');
                bool isSpan = line.Text.Contains("#T_SP=", StringComparison.Ordinal);
                string own = names[0].Split('.')[^1];
                _header = [.. _header, .. names.Skip(1).DefaultIfEmpty("").Select(feature => new WebAnnoFeature(own, feature, isSpan))];
            }
            else if (Starts(line.Text))
            {
                _header = [];
            }
            else if (!line.Text.StartsWith('#'))
            {
                Add(line);
            }
        }
    }

    private static string Unescape(string text) =>
        Escaped().Replace(text, match => match.Groups[1].Value switch { "t" => "\t", "n" => "\n", var other => other });

    private void Add(InputLine line)
    {
        string[] cells = line.Text.TrimEnd().Split('\t');
        Match place = Place().Match(string.Join('\t', cells.Take(2)));
        if (!place.Success || cells.Length < FirstFeature + _header.Length)
        {
            throw source.Fault(
                line,
                $"A line of WebAnno TSV has an id such as 1-1, offsets such as 0-4, the token, and {_header.Length} more cell(s), "
                    + "with tabs between them.");
        }

        // The text is put together again from the tokens, with one space wherever the offsets leave a gap.
        (int start, int end) = (int.Parse(place.Groups["start"].ValueSpan, provider: null),
            int.Parse(place.Groups["end"].ValueSpan, provider: null));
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
        (int Start, int End) range = isToken
            ? (first, last)
            : (Math.Clamp(first + start - _token.Start, first, last), Math.Clamp(first + end - _token.Start, first, last));
        _rows.Add(new Row(_header, cells[FirstFeature..], range.Start, range.End, isToken, _sentenceStarts.Count, line.Number));
    }

    // Labels with the same number in brackets are one span.
    private IEnumerable<LabeledSpan> SpansOf(WebAnnoFeature feature) =>
        from row in _rows
        where row[feature] != "_"
        from label in Label().Matches(row[feature])
        let name = label.Groups["name"].Value
        let id = label.Groups["id"].Success ? label.Groups["id"].Value : $"line {row.Line}"
        group row by (Type: name == "*" ? feature.Layer : Unescape(name), id, row.Header) into span
        let parts = span.Where(row => !row.IsToken).ToList()
        let covering = span.Where(row => !row.IsToken || !parts.Any(part => part.Start >= row.Start && part.End <= row.End))
        select new LabeledSpan(covering.Min(row => row.Start), covering.Max(row => row.End), span.Key.Type, null);

    private string WordOf(Row row) => _text.ToString(row.Start, row.End - row.Start);

    [GeneratedRegex(@"^(?<sentence>[0-9]+)-[0-9]+(?<part>\.[0-9]+)?\t(?<start>[0-9]{1,9})-(?<end>[0-9]{1,9})$")]
    private static partial Regex Place();

    [GeneratedRegex(@"(?<name>(\\.|[^\\|\[])+)(\[(?<id>[0-9]+)\])?")]
    private static partial Regex Label();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escaped();

    private sealed record Row(WebAnnoFeature[] Header, string[] Cells, int Start, int End, bool IsToken, int Sentence, long Line)
    {
        public string this[WebAnnoFeature feature] => Array.IndexOf(Header, feature) is >= 0 and var column ? Cells[column] : "_";
    }
}

using System.Globalization;

namespace CompiledTagger.Training;

/// <summary>Reads CoNLL-U. The word numbers say where sentences start, so stray or missing empty lines do no harm.</summary>
internal sealed class ConlluReader
{
    private const int Form = 1, Feats = 5;

    private static readonly string[] s_columns = ["id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc"];

    private readonly CorpusSource _source;
    private readonly int? _tag;
    private readonly List<string[]> _rows = [];
    private readonly List<string> _lines = [];
    private readonly List<InputLine> _comments = [];
    private List<(int First, int Count, string Form)> _groups = [];
    private long _firstLine;
    private bool _hasTags;

    private ConlluReader(CorpusSource source)
    {
        _source = source;
        _tag = source.Options.Unlabeled ? null : ColumnOf(source.Options.Column ?? source.Options.DefaultConlluColumn, source.Name);
    }

    public static IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines, CorpusSource source) => new ConlluReader(source).Read(lines);

    public static int ColumnOf(string name, string file)
    {
        int index = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number - 1 : Array.IndexOf(s_columns, name.ToLowerInvariant());
        return index is > Form and < 10 ? index : throw new InputException(file, 0, $"CoNLL-U has no column of tags called '{name}'. Use upos, xpos, or a number from 3 to 10.");
    }

    public static string[] FieldsOf(string line) =>
        line.Trim().Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: 10 } fields ? fields : CorpusReader.SplitAtSpaces(line);

    private IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines)
    {
        foreach (InputLine line in lines.Where(line => !line.IsBlank))
        {
            if (line.Text.TrimStart().StartsWith('#'))
            {
                _comments.Add(line);
                continue;
            }

            string[] fields = FieldsOf(line.Text);
            string[] id = fields[0].Split('-', '.');
            if (fields.Length != s_columns.Length || id.Length > 2 || !id.All(part => part.Length is > 0 and < 8 && part.All(char.IsAsciiDigit)))
            {
                throw _source.Fault(line, $"A CoNLL-U line has a word number and 9 more fields, separated by tabs; this one has {fields.Length} in all. A title or remark must start with '#'.");
            }

            int number = int.Parse(id[0], CultureInfo.InvariantCulture);
            bool isEmptyNode = fields[0].Contains('.', StringComparison.Ordinal);
            if (_rows.Count > 0 && number == (isEmptyNode ? 0 : 1))
            {
                yield return Finish();
            }

            _firstLine = _lines.Count == 0 ? line.Number : _firstLine;
            _lines.AddRange(_comments.Select(comment => comment.Text.Trim()));
            _lines.Add(line.Text);
            _comments.Clear();
            if (!isEmptyNode)
            {
                Add(line, fields, number, id.Length == 2 ? int.Parse(id[1], CultureInfo.InvariantCulture) : null);
            }
        }

        if (_rows.Count > 0)
        {
            yield return Finish();
            if (_tag is { } tag && !_hasTags)
            {
                throw new InputException(_source.Name, 0, $"The {s_columns[tag].ToUpperInvariant()} column holds only '_'. Choose another with --column.");
            }
        }
    }

    private void Add(InputLine line, string[] fields, int number, int? last)
    {
        if (number != _rows.Count + 1 || last < number)
        {
            throw _source.Fault(line, $"Expected word {_rows.Count + 1}{(_rows.Count > 0 ? " or 1" : "")}, and found {fields[0]}. A line may be missing or doubled.");
        }

        if (last is not null)
        {
            _groups.Add((_rows.Count, last.Value - number + 1, fields[Form]));
            return;
        }

        _rows.Add(fields);
        _hasTags |= _tag is { } tag && fields[tag] != "_";
        _source.CheckLength(_rows.Count, line);
    }

    private LabeledSentence Finish()
    {
        string[][] comments = [.. _lines.Where(line => line.StartsWith('#')).Select(line => line[1..].Split('=', 2, StringSplitOptions.TrimEntries))];
        string? text = comments.FirstOrDefault(comment => comment.Length == 2 && comment[0].Equals("text", StringComparison.OrdinalIgnoreCase))?[1];
        bool startsParagraph = comments.Any(comment => comment[0].Split(' ')[0].ToLowerInvariant() is "newpar" or "newdoc");

        // The inputs keep their numbers whichever column holds the tags; a template that read the tags would be refused.
        LabeledSentence sentence = _source.Sentence(_rows, _firstLine, Enumerable.Range(Form, Feats), _tag) with
        {
            Surface = text is null ? null : new SurfaceText(text, startsParagraph, _groups),
            SourceLines = _tag is null ? [.. _lines] : null,
            TagInput = _tag - Form,
        };
        _rows.Clear();
        _lines.Clear();
        _groups = [];
        return sentence;
    }
}

namespace CompiledTagger.Model;

/// <summary>A line that is neither empty nor a comment, without the white space around it.</summary>
internal readonly record struct Line(int Number, int LineStart, int Start, int End);

/// <summary>A <c>[name] argument</c> line and the rows under it.</summary>
internal sealed record Section(Line Heading, Field Name, Field Argument, List<Line> Rows);

/// <summary>A model file cut into its header and sections, and the problems found in it so far.</summary>
internal sealed class ModelText
{
    public const string TooLong = "A model file can hold at most 128 MB of text. Prune the model.";

    private const int MostProblems = 50;

    private readonly string _text;
    private readonly CancellationToken _cancellation;
    private readonly List<Field> _fields = [];

    public ModelText(string text, CancellationToken cancellation)
    {
        _text = text;
        _cancellation = cancellation;
        Last = new Line(1, 0, 0, 0);
        if (text.Length > Limits.FileChars)
        {
            Report(Last, ProblemKind.Limit, TooLong);
            return;
        }

        for (int start = text.StartsWith("\uFEFF", StringComparison.Ordinal) ? 1 : 0, number = 1;
            start < text.Length && Problems.Count == 0;
            number++)
        {
            cancellation.ThrowIfCancellationRequested();
            int end = text.AsSpan(start).IndexOfAny('\n', '\r') is >= 0 and var length ? start + length : text.Length;
            Add(new Line(number, start, start, end));
            start = end + (end + 1 < text.Length && text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
        }
    }

    private ModelText(ModelText whole, Section heading, List<Section> sections)
    {
        (_text, _cancellation, Problems, Version) = (whole._text, whole._cancellation, whole.Problems, whole.Version);
        (Heading, Header, Sections) = (heading, heading.Rows, sections);

        Section last = sections.LastOrDefault() ?? heading;
        Last = last.Rows.Count > 0 ? last.Rows[last.Rows.Count - 1] : last.Heading;
    }

    /// <summary>For the part of a file that is a layer, the section that starts it.</summary>
    public Section? Heading { get; }

    public List<Line> Header { get; } = [];

    public List<Section> Sections { get; } = [];

    public List<Problem> Problems { get; } = [];

    /// <summary>The version of the format that the header names.</summary>
    public long Version { get; set; }

    /// <summary>The last line with anything on it.</summary>
    public Line Last { get; private set; }

    public bool HasErrors => Problems.Any(problem => problem.IsError);

    /// <summary>
    /// Takes out each <c>[layer]</c> with the sections after it. Its own rows are its header, and its problems are the file's.
    /// </summary>
    public List<ModelText> TakeLayers()
    {
        var layers = new List<ModelText>();
        while (Sections.FindLastIndex(section => section.Name.Text == "layer") is >= 0 and var start)
        {
            List<Section> own = Sections.GetRange(start + 1, Sections.Count - start - 1);
            layers.Insert(0, new ModelText(this, Sections[start], own));
            Sections.RemoveRange(start, own.Count + 1);
        }

        return layers;
    }

    /// <summary>A line's fields. The list is reused by the next call.</summary>
    public List<Field> FieldsOf(Line line)
    {
        Fields.Split(_text, line.Start, line.End, _fields);
        return _fields;
    }

    public Field WholeOf(Line line) => Trimmed(line.Start, line.End);

    /// <summary>The trimmed text on either side of the first separator in a line, or null.</summary>
    public (Field Before, Field After)? Divide(Line line, char separator) =>
        _text.IndexOf(separator, line.Start, line.End - line.Start) is >= 0 and var index
            ? (Trimmed(line.Start, index), Trimmed(index + 1, line.End))
            : null;

    /// <summary>Reads each line, going on to the next if one has a problem.</summary>
    public void ForEach(IEnumerable<Line> lines, Action<Line> read)
    {
        foreach (Line line in lines.TakeWhile(_ => Problems.Count < MostProblems))
        {
            _cancellation.ThrowIfCancellationRequested();
            try
            {
                read(line);
            }
            catch (FormatProblem problem)
            {
                Report(line with { Start = problem.Start, End = problem.Start + problem.Length }, problem.Kind, problem.Message);
            }
        }
    }

    public void Report(Line line, ProblemKind kind, string message)
    {
        if (Problems.Count < MostProblems)
        {
            Problems.Add(new Problem(kind, message, line.Number, line.Start - line.LineStart + 1, line.End - line.Start, line.Start));
        }
    }

    private void Add(Line line)
    {
        string? excess = line.End - line.Start > Limits.LineChars ? $"A line can hold at most {Limits.LineChars} characters."
            : line.Number > Limits.Lines ? $"A model file can have at most {Limits.Lines} lines. Prune the model."
            : Sections.Count > Limits.Sections
                ? $"A model can have at most {Limits.Templates} templates, as many lists, and {Limits.Sections} sections in all."
            : null;
        if (excess is not null)
        {
            Report(line with { End = line.Start }, ProblemKind.Limit, excess);
            return;
        }

        (int start, int end) = Trim(line.Start, line.End);
        line = line with { Start = start, End = end };
        if (start == end || (_text[start] == '#' && _text.IndexOf('\0', start, end - start) < 0))
        {
            return;
        }

        Last = line;
        if (_text.AsSpan(start, end - start).IndexOfAny('\uFFFD', '\0') is >= 0 and var damage)
        {
            Report(line with { Start = start + damage, End = start + damage + 1 }, ProblemKind.Encoding, _text[start + damage] == '\0'
                ? "The file holds a NUL: it is binary, or UTF-16 without a byte order mark. Save it as UTF-8."
                : "A character here was lost in decoding, so the file is probably in a legacy code page such as Latin-1. "
                    + "Save it as UTF-8.");
        }
        else if (_text[start] != '[')
        {
            (Sections.Count == 0 ? Header : Sections[Sections.Count - 1].Rows).Add(line);
        }
        else if (Divide(line with { Start = start + 1 }, ']') is var (name, argument))
        {
            Sections.Add(new Section(line, name with { Text = name.Text.ToLowerInvariant() }, argument, []));
        }
        else
        {
            Report(line, ProblemKind.Section, "A section's name needs a closing ']'. A field that starts with '[' goes in double quotes.");
        }
    }

    private Field Trimmed(int start, int end)
    {
        (start, end) = Trim(start, end);
        return new Field(_text.Substring(start, end - start), true, start, end - start);
    }

    private (int Start, int End) Trim(int start, int end)
    {
        while (start < end && Fields.IsSpace(_text[start]))
        {
            start++;
        }

        while (end > start && Fields.IsSpace(_text[end - 1]))
        {
            end--;
        }

        return (start, end);
    }
}

namespace CompiledTagger.Training;

/// <summary>The file being read, and what all its sentences share.</summary>
internal sealed record CorpusSource(string Name, CorpusOptions Options)
{
    private const int MostTokens = 1_000_000, MostShared = 1 << 20;

    private readonly HashSet<string> _strings = [];

    /// <summary>The texts with spans so far.</summary>
    public List<SpanDocument> Documents { get; init; } = [];

    /// <inheritdoc cref="Export.Layered"/>
    public List<WebAnnoFile> Layered { get; init; } = [];

    public ReadingNotes Notes { get; init; } = new();

    /// <summary>Whether the file is training data of Rasa's.</summary>
    public bool IsRasa { get; init; }

    /// <summary>The records' field that their spans were last found to be in.</summary>
    public string? TextField { get; set; }

    /// <summary>The name of the records' array of tags.</summary>
    public string? TagField { get; set; }

    /// <summary>What the file says of its data set, as JSON.</summary>
    public string? Metadata { get; set; }

    /// <summary>One string for all equal ones, which makes a corpus several times smaller in memory.</summary>
    public string Share(string text)
    {
        if (!_strings.TryGetValue(text, out string? shared) && _strings.Count < MostShared)
        {
            _strings.Add(text);
        }

        return shared ?? text;
    }

    public InputException Fault(InputLine line, string cause) => Fault(line.Number, cause);

    public InputException Fault(long line, string cause) => new(Name, line, cause);

    /// <inheritdoc cref="ReadingNotes.Add"/>
    public void Note(long line, string what, string example = "") => Notes.Add(Name, line, what, example);

    public void CheckLength(int tokens, InputLine line)
    {
        if (tokens > MostTokens)
        {
            throw Fault(line, $"A sentence can have at most {MostTokens} tokens. Put an empty line between sentences.");
        }
    }

    /// <summary>Makes a sentence from a row of cells for each token.</summary>
    public LabeledSentence Sentence(List<string[]> rows, long line, IEnumerable<int> inputs, int? tag)
    {
        string[][] columns = [.. inputs.Select(Column)];
        string[] tags = tag is { } tagColumn ? [.. rows.Select(row => Share(row[tagColumn].Trim()))] : [];
        return new LabeledSentence(columns[0], tags, columns.Skip(1)) { File = Name, Line = line };

        string[] Column(int index) => [.. rows.Select(row => Share(row[index]))];
    }
}

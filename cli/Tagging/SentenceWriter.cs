using System.Text;

namespace CompiledTagger.Tool;

internal enum OutputFormat
{
    Columns,
    Conllu,
    Jsonl,
    Slashes,
    Html,
    Csv,
    View,
    Doccano,
    LabelStudio,
}

/// <summary>Writes tagged sentences in one format. It is called from several threads at once.</summary>
internal abstract class SentenceWriter
{
    /// <summary>A view marks what is less probable than this.</summary>
    protected const float Doubtful = 0.8f;

    public virtual string Opening => "";

    public virtual string Closing => "";

    /// <summary>False for tables, whose columns scripts count.</summary>
    public virtual bool ShowsTrees => false;

    public static SentenceWriter For(OutputFormat format, OpenTagger tagger, Search search, Terminal terminal) => format switch
    {
        OutputFormat.Conllu => new ConlluWriter(tagger),
        OutputFormat.Jsonl => new JsonWriter(tagger),
        OutputFormat.Slashes => new SlashWriter(tagger),
        OutputFormat.Html => new HtmlWriter(tagger, showsAll: search.Confidence),
        OutputFormat.Csv => new CsvWriter(tagger, search),
        OutputFormat.View => new ViewWriter(tagger, terminal, showsAll: search.Confidence),
        _ => new ColumnWriter(tagger),
    };

    public void Write(InputSentence sentence, TaggedPath[] paths, StringBuilder output)
    {
        for (int rank = 0; rank < paths.Length; rank++)
        {
            Write(sentence, paths[rank], rank + 1, output);
        }
    }

    protected abstract void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output);

    /// <summary>Writes what is known of the whole path as comments, which the corpus readers skip.</summary>
    protected static void WriteComments(TaggedPath path, int rank, StringBuilder output)
    {
        output.Append(path.LogProbability is { } score ? $"# rank = {rank}\n# log_probability = {score:F6}\n" : "");
        output.Append(path.Probability is { } probability ? $"# probability = {probability:G6}\n" : "");
    }

    /// <summary>Text that cannot break out of its cell or line.</summary>
    protected static string Cell(string text) =>
        text.AsSpan().ContainsAny('\t', '\n', '\r') ? text.ReplaceLineEndings(" ").Replace('\t', ' ') : text;

    /// <summary>A word as a cell. One from raw text has no white space.</summary>
    protected static ReadOnlySpan<char> WordCell(InputSentence sentence, int token) =>
        sentence.Read is { } read ? Cell(read.WordArray[token]) : sentence.WordAt(token);
}

/// <summary>A token a line: its input, what any layers say, its confidence if asked for, and its tag last.</summary>
internal sealed class ColumnWriter(OpenTagger tagger) : SentenceWriter
{
    private readonly string[] _lastCells = Array.ConvertAll(tagger.Tags, tag => Cell(tag) + "\n");

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        WriteComments(path, rank, output);
        string[][] inputs = sentence.Read is { Source: null } read ? read.ColumnArrays : [];
        string[][] columns = path.Layers is null ? inputs : [.. inputs, .. path.Layers.Columns(sentence.Length)];
        bool hasWords = sentence.Read?.Items is null;
        for (int token = 0; token < sentence.Length; token++)
        {
            if (hasWords)
            {
                output.Append(WordCell(sentence, token)).Append('\t');
            }

            foreach (string[] column in columns)
            {
                output.Append(Cell(column[token])).Append('\t');
            }

            if (path.Confidences is not null)
            {
                output.Append(null, $"{path.Confidences[token]:F6}\t");
            }

            output.Append(_lastCells[path.Tags[token]]);
        }

        output.Append('\n');
    }
}

/// <summary>A sentence a line, as word/TAG.</summary>
internal sealed class SlashWriter(OpenTagger tagger) : SentenceWriter
{
    private readonly string[] _tags = Array.ConvertAll(tagger.Tags, tag => "/" + Cell(tag));

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        WriteComments(path, rank, output);
        for (int token = 0; token < sentence.Length; token++)
        {
            output.Append(WordCell(sentence, token)).Append(_tags[path.Tags[token]]).Append(token + 1 < sentence.Length ? ' ' : '\n');
        }
    }
}

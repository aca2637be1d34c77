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
    Doccano,
    LabelStudio,
}

/// <summary>Writes tagged sentences in one format. It is called from several threads at once.</summary>
internal abstract class SentenceWriter
{
    public virtual string Opening => "";

    public virtual string Closing => "";

    public static SentenceWriter For(OutputFormat format, TaggerModel model, Search search) => format switch
    {
        OutputFormat.Conllu => new ConlluWriter(model),
        OutputFormat.Jsonl => new JsonWriter(model),
        OutputFormat.Slashes => new SlashWriter(),
        OutputFormat.Html => new HtmlWriter(model),
        OutputFormat.Csv => new CsvWriter(search),
        _ => new ColumnWriter(),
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
    protected static string Cell(string text) => text.AsSpan().ContainsAny('\t', '\n', '\r') ? text.ReplaceLineEndings(" ").Replace('\t', ' ') : text;
}

/// <summary>A token a line: its input, its confidence if asked for, and its tag last.</summary>
internal sealed class ColumnWriter : SentenceWriter
{
    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        WriteComments(path, rank, output);
        LabeledSentence tokens = sentence.Tokens;
        int columns = tokens.Items is not null ? 0 : tokens.Source is null ? 1 + tokens.ColumnArrays.Length : 1;
        for (int token = 0; token < tokens.Length; token++)
        {
            for (int column = 0; column < columns; column++)
            {
                output.Append(Cell(tokens.Column(column)[token])).Append('\t');
            }

            output.Append(path.Confidences is null ? "" : $"{path.Confidences[token]:F6}\t").Append(Cell(path.Tags[token])).Append('\n');
        }

        output.Append('\n');
    }
}

/// <summary>A sentence a line, as word/TAG.</summary>
internal sealed class SlashWriter : SentenceWriter
{
    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        WriteComments(path, rank, output);
        output.AppendJoin(' ', sentence.Tokens.Words.Zip(path.Tags, (word, tag) => Cell($"{word}/{tag}"))).Append('\n');
    }
}

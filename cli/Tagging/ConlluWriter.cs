using System.Text;

namespace CompiledTagger.Tool;

/// <summary>Writes CoNLL-U, with the tags as UPOS if they are such and otherwise as XPOS. CoNLL-U input keeps all else that it had.</summary>
internal sealed class ConlluWriter(TaggerModel model) : SentenceWriter
{
    private const int Misc = 9;

    private readonly int _column = ConlluReader.ColumnOf(CorpusArguments.ConlluColumnOf(model.Tags), model.Name);

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        WriteComments(path, rank, output);
        int token = 0;
        foreach (string line in sentence.Tokens.SourceLines ?? LinesOf(sentence))
        {
            string[] fields = line.StartsWith('#') ? [line] : ConlluReader.FieldsOf(line);
            if (fields[0].All(char.IsAsciiDigit))
            {
                fields[_column] = Cell(path.Tags[token]);
                fields[Misc] = path.Confidences is null ? fields[Misc] : $"{(fields[Misc] == "_" ? "" : fields[Misc] + "|")}Confidence={path.Confidences[token]:F6}";
                token++;
            }

            output.AppendJoin('\t', fields).Append('\n');
        }

        output.Append('\n');
    }

    private static string[] LinesOf(InputSentence sentence) =>
    [
        $"# text = {Cell(sentence.TextOf(0, sentence.Tokens.Length)).ReplaceLineEndings(" ")}",
        .. sentence.Tokens.Words.Select((word, token) =>
            $"{token + 1}\t{(string.IsNullOrWhiteSpace(word) ? "_" : Cell(word))}\t_\t_\t_\t_\t_\t_\t_\t{(sentence.GapAfter(token).Length == 0 ? "SpaceAfter=No" : "_")}"),
    ];
}

using System.Text;

namespace CompiledTagger.Tool;

/// <summary>Writes CoNLL-U, with the tags as UPOS if they are such and otherwise as XPOS. CoNLL-U input keeps all else that it had.</summary>
internal sealed class ConlluWriter(TaggerModel model) : SentenceWriter
{
    private readonly string _column = CorpusArguments.ConlluColumnOf(model.Tags);
    private readonly bool _splitsWords = model.Definition.Tokenizer.Kind is TokenizerName.English or TokenizerName.Neutral;

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        (string[] lines, ConlluLayout layout) = sentence.Tokens.Source ?? ([.. ConlluLines.Of(sentence, _splitsWords)], ConlluLayout.Standard);
        ILookup<bool, string> byComment = lines.ToLookup(layout.IsComment);
        string[][] rows = [.. byComment[false].Select(layout.FieldsOf)];
        foreach (string comment in CommentsOf(sentence, [.. byComment[true]], rank, () => layout.Spell(rows)))
        {
            output.Append(comment).Append('\n');
        }

        WriteComments(path, rank, output);
        int column = layout.TagColumn(_column, sentence.Tokens.File), token = 0;
        foreach (string[] fields in rows)
        {
            if (layout.Id is not { } id || fields[id].All(char.IsAsciiDigit))
            {
                fields[column] = string.Concat(path.Tags[token].Select(unit => char.IsWhiteSpace(unit) ? '_' : unit)).PadRight(1, '_');
                if (path.Confidences is not null && layout.Misc is { } misc)
                {
                    fields[misc] = WithConfidence(fields[misc], path.Confidences[token]);
                }

                token++;
            }

            output.AppendJoin('\t', fields).Append('\n');
        }

        output.Append('\n');
    }

    // Every sentence needs its text and an id of its own, and so does each further path of one sentence.
    private static List<string> CommentsOf(InputSentence sentence, List<string> comments, int rank, Func<string> spell)
    {
        if (rank > 1)
        {
            comments.RemoveAll(line => ConlluLayout.IsDeclaration(line) || ConlluLayout.StartsParagraph(line));
        }

        int id = comments.FindIndex(line => ConlluLayout.CommentOf(line).Name == "sent_id");
        if (id < 0)
        {
            id = comments.Count;
            comments.Add($"# sent_id = {sentence.Number}");
        }

        comments[id] += rank > 1 ? $"-rank{rank}" : "";
        if (!comments.Exists(line => ConlluLayout.CommentOf(line).Name == "text"))
        {
            comments.Add($"# text = {spell()}");
        }

        return comments;
    }

    private static string WithConfidence(string misc, float confidence)
    {
        IEnumerable<string> others = misc.Split('|').Where(item => item != "_" && !item.StartsWith("Confidence=", StringComparison.Ordinal));
        return string.Join('|', others.Append($"Confidence={confidence:F6}"));
    }
}

using System.Text;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

/// <summary>
/// Writes CoNLL-U, with the tags as UPOS if they are such and otherwise as XPOS. Layers fill their columns.
/// CoNLL-U input keeps all else that it had.
/// </summary>
internal sealed class ConlluWriter(OpenTagger tagger) : SentenceWriter
{
    private readonly string _column = UniversalTags.ColumnFor(tagger.Tags);
    private readonly bool _splitsWords = tagger.Tokenizer.ReadsWords;

    public override bool ShowsTrees => true;

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        (string[] lines, ConlluLayout layout) = sentence.Tokens.Source
            ?? ([.. ConlluLines.Of(sentence, _splitsWords)], ConlluLayout.Standard);
        ILookup<bool, string> byComment = lines.ToLookup(layout.IsComment);
        string[][] rows = [.. byComment[false].Select(layout.FieldsOf)];
        foreach (string comment in CommentsOf(sentence, [.. byComment[true]], rank, () => layout.Spell(rows)))
        {
            output.Append(comment).Append('\n');
        }

        WriteComments(path, rank, output);
        (int Column, string[] Cells)[] filled = [.. ColumnsOf(sentence, path, layout)];
        (string Name, string[] Values)[] items = [.. MiscOf(path)];
        int token = 0;
        foreach (string[] fields in rows)
        {
            if (layout.Id is not { } id || fields[id].All(char.IsAsciiDigit))
            {
                Array.ForEach(filled, each => fields[each.Column] = each.Cells[token]);
                if (items.Length > 0 && layout.Misc is { } misc)
                {
                    fields[misc] = items.Aggregate(fields[misc], (cell, item) => With(cell, item.Name, item.Values[token]));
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

    private static IEnumerable<(string Name, string[] Values)> MiscOf(TaggedPath path)
    {
        foreach ((SpanOutput output, TokenSpan[] spans) in path.Layers?.Spans ?? [])
        {
            yield return (output.Conllu, Array.ConvertAll(SpanTags.Of(spans, path.Tags.Length), tag => Unspaced(tag).Replace('|', '_')));
        }

        if (path.Confidences is { } confidences)
        {
            yield return ("Confidence", Array.ConvertAll(confidences, confidence => $"{confidence:F6}"));
        }
    }

    // An item for a word outside any span is only taken away.
    private static string With(string misc, string name, string value)
    {
        IEnumerable<string> others = misc.Split('|').Where(item => item != "_" && !item.StartsWith(name + "=", StringComparison.Ordinal));
        return string.Join('|', value == "O" ? others : others.Append($"{name}={value}")).PadRight(1, '_');
    }

    private static string Unspaced(string text) =>
        string.Concat(text.Select(unit => char.IsWhiteSpace(unit) || char.IsControl(unit) ? '_' : unit)).PadRight(1, '_');

    private IEnumerable<(int Column, string[] Cells)> ColumnsOf(InputSentence sentence, TaggedPath path, ConlluLayout layout)
    {
        foreach ((WordOutput output, string[] values) in path.Layers?.Words ?? [])
        {
            if (layout.IndexOf(output.Conllu) is { } column)
            {
                yield return (column, Array.ConvertAll<string, string>(values, output.IsText ? ConlluLines.FormOf : Unspaced));
            }
        }

        if (path.Layers?.Tree is { } tree && (layout.IndexOf("HEAD"), layout.IndexOf("DEPREL")) is ({ } heads, { } relations))
        {
            yield return (heads, Array.ConvertAll(tree.Heads, head => $"{head + 1}"));
            yield return (relations, Array.ConvertAll(tree.Relations, Unspaced));
        }

        if (layout.TagColumn(path.Layers?[LayerOutput.Xpos] is null ? _column : "upos", sentence.Tokens.File) is { } ofTags)
        {
            yield return (ofTags, Array.ConvertAll(path.Tags, tag => Unspaced(tagger.Tags[tag])));
        }
    }
}

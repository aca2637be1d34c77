using System.Text;

namespace CompiledTagger.Training;

/// <summary>Reads CRFsuite's data format: a label and then <c>name</c> or <c>name:value</c> fields, separated by tabs.</summary>
internal static class AttributeReader
{
    public static IEnumerable<LabeledSentence> Read(IEnumerable<InputLine> lines, CorpusSource source)
    {
        var items = new List<KeyValuePair<string, double>[]>();
        var tags = new List<string>();
        long firstLine = 0;
        foreach (InputLine line in lines.Append(new InputLine(0, "")))
        {
            if (!line.IsBlank)
            {
                string[] fields = [.. line.Text.Split('\t').Where((field, index) => index == 0 || field.Length > 0)];
                if (!source.Options.Unlabeled && fields[0] is "" or ['@', ..])
                {
                    throw source.Fault(
                        line,
                        fields[0].Length == 0
                            ? "The item has no label."
                            : $"Declarations such as {Fields.Show(fields[0])} are not supported. "
                                + "Repeat a sequence to give it more weight.");
                }

                firstLine = items.Count == 0 ? line.Number : firstLine;
                tags.Add(source.Share(LabelOf(fields[0].Trim())));
                items.Add([.. fields.Skip(1).Select(field => Attribute(field, line, source))]);
                source.CheckLength(items.Count, line);
            }
            else if (items.Count > 0)
            {
                yield return new LabeledSentence(items, source.Options.Unlabeled ? [] : tags) { File = source.Name, Line = firstLine };
                items.Clear();
                tags.Clear();
            }
        }
    }

    // CRFsuite reads a number after a label's colon and ignores it. Any other colon is the label's own, as in the tag ":".
    private static string LabelOf(string field)
    {
        (string name, string value) = Unescape(field);
        bool hasColon = value.Length > 0 || (field.EndsWith(':') && !field.EndsWith("\\:", StringComparison.Ordinal));
        return !hasColon || (name.Length > 0 && Scores.TryParse(value, out _)) ? name : $"{name}:{value}";
    }

    private static KeyValuePair<string, double> Attribute(string field, InputLine line, CorpusSource source)
    {
        (string name, string text) = Unescape(field);
        double value = 1;
        return string.IsNullOrWhiteSpace(text)
            || (Scores.TryParse(text, out value)
                && Math.Abs(value) <= ItemSequence.LargestValue
                && !text.Contains('/', StringComparison.Ordinal))
            ? new(source.Share(name), value)
            : throw source.Fault(
                line,
                $"In {Fields.Show(field)}, what follows the colon is not a number within ±1e30. "
                    + "Write a colon in a name as '\\:', and decimals with a point.");
    }

    private static (string Name, string Value) Unescape(string field)
    {
        var name = new StringBuilder();
        int index = 0;
        for (; index < field.Length && field[index] != ':'; index++)
        {
            name.Append(
                field[index] == '\\' && index + 1 < field.Length && field[index + 1] is ':' or '\\' ? field[++index] : field[index]);
        }

        return (name.ToString(), field[Math.Min(index + 1, field.Length)..]);
    }
}

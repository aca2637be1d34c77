using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>Reads a text with its spans typed in: <c>[Porto](city)</c>, or as Rasa also has it, <c>[Porto]{"entity": "city"}</c>.</summary>
internal static partial class InlineLabels
{
    public static bool AreIn(string line) => Label().IsMatch(line);

    public static string Without(string line) => Label().Replace(line, "x");

    /// <summary>Adds the document of a line to its source's.</summary>
    public static void Add(InputLine line, CorpusSource source)
    {
        if (source.Notes.Attempt(() => Read(line, source)) is { } document)
        {
            // Rasa's examples are written with their labels. Other lines may still be waiting for theirs.
            source.Documents.Add(source.IsRasa ? document : document.OpenIfEmpty());
        }
    }

    private static SpanDocument Read(InputLine line, CorpusSource source)
    {
        var text = new StringBuilder();
        var spans = new List<LabeledSpan>();
        int read = 0;
        foreach (Match label in Label().Matches(line.Text))
        {
            int start = text.Append(Plain(line.Text[read..label.Index], line, source)).Length;
            string own = Unescape(label.Groups["text"].Value);
            text.Append(own);
            spans.AddRange(TypesOf(label, line, source).Select(type => new LabeledSpan(start, text.Length, type, own)));
            read = label.Index + label.Length;
        }

        text.Append(Plain(line.Text[read..], line, source));
        return new SpanDocument(text.ToString(), [.. spans], OffsetUnit.Utf16, source.Name, line.Number);
    }

    private static string Plain(string text, InputLine line, CorpusSource source)
    {
        if (Broken().IsMatch(text))
        {
            throw source.Fault(
                line,
                $@"A label is written [text](TYPE), with none inside it, and this is {Fields.Show(text.Trim())}. A bracket that is text is \[ or \].");
        }

        if (Bracket().IsMatch(text))
        {
            source.Note(line.Number, "text(s) have square brackets that are no label, and were read as they stand", text.Trim());
        }

        return Unescape(text);
    }

    private static string Unescape(string text) =>
        text.Replace(@"\[", "[", StringComparison.Ordinal).Replace(@"\]", "]", StringComparison.Ordinal);

    private static IEnumerable<string> TypesOf(Match label, InputLine line, CorpusSource source)
    {
        if (label.Groups["type"].Success)
        {
            // Rasa gives the value of a text after a colon. Elsewhere that may be meant as part of the type.
            if (label.Groups["value"].Success && !source.IsRasa)
            {
                source.Note(line.Number, "label(s) lost what follows their colon, which Rasa takes for a value", label.Value);
            }

            return [label.Groups["type"].Value.Trim()];
        }

        JsonElement? details = LiteralScanner.ListIn(label.Groups["details"].Value);
        JsonElement[] entities = details?.ValueKind == JsonValueKind.Array ? details.Items() : [details ?? default];
        Array.ForEach(entities, entity => SpanFields.NoteRole(entity, line.Number, source));
        return entities.Select(entity => TypeIn(entity) is [_, ..] type
            ? type
            : throw source.Fault(line, $"The label {Fields.Show(label.Value)} needs a type, as in [Porto]{{\"entity\": \"city\"}}."));
    }

    private static string? TypeIn(JsonElement entity)
    {
        try
        {
            return entity.Field("entity").Text()?.Trim();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    // A link of Markdown's is no label.
    [GeneratedRegex(
        """
        (?<!\\)\[(?<text>(\\.|[^\\\[\]])*)\]
        (
            \(\s*(?<type>[^\s():/][^():]*)(?<value>:(?!//)[^()]*)?\)
          | (?<details>\{[^{}]*\}|\[\s*\{[^{}]*\}(\s*,\s*\{[^{}]*\})*\s*\])
        )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Label();

    [GeneratedRegex(@"(?<!\\)\](\((?!\w+://)|\{|\[\{)")]
    private static partial Regex Broken();

    [GeneratedRegex(@"(?<!\\)[\[\]]")]
    private static partial Regex Bracket();
}

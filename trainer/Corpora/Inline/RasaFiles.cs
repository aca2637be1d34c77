using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace CompiledTagger.Training;

/// <summary>Reads the examples of intents from Rasa's training data, in YAML or in the older Markdown.</summary>
internal static partial class RasaFiles
{
    private static readonly string[] s_kinds = ["intent", "lookup", "synonym", "regex"];

    public static bool Starts(string start) => Opening().IsMatch(start);

    /// <summary>Adds each example to the source's documents.</summary>
    public static void Read(List<InputLine> lines, CorpusSource source)
    {
        bool isYaml = lines.Exists(line => line.Text.StartsWith("nlu:", StringComparison.Ordinal));
        foreach (InputLine example in isYaml ? InYaml(lines, source) : InMarkdown(lines, source))
        {
            InlineLabels.Add(example, source);
        }
    }

    private static IEnumerable<InputLine> InMarkdown(List<InputLine> lines, CorpusSource source)
    {
        bool inIntent = true, inRemark = false;
        foreach (InputLine line in lines)
        {
            string text = Remark().Replace(inRemark ? "<!--" + line.Text : line.Text, "");
            inRemark = text.Contains("<!--", StringComparison.Ordinal);
            text = text.Split("<!--")[0].Trim();
            if (Heading().Match(text) is { Success: true } heading)
            {
                inIntent = IsIntent(heading.Groups["kind"].Value, heading.Groups["name"].Value, line.Number, source);
            }
            else if (inIntent && text is not ("" or ['#', ..]))
            {
                yield return new InputLine(line.Number, WithoutBullet(text));
            }
        }
    }

    private static List<InputLine> InYaml(List<InputLine> lines, CorpusSource source)
    {
        var examples = new List<InputLine>();
        foreach (YamlNode item in Parse(lines, source).SelectMany(document => ItemsOf(Child(document.RootNode, "nlu"), source)))
        {
            string kind = Array.Find(s_kinds, name => Child(item, name) is not null)
                ?? throw Fault(item, "An item of nlu is an intent, a lookup, a synonym or a regex.", source);
            if (IsIntent(kind, $"{Child(item, kind)}", item.Start.Line, source))
            {
                examples.AddRange(ExamplesOf(Child(item, "examples"), source));
            }
        }

        return examples;
    }

    private static YamlStream Parse(List<InputLine> lines, CorpusSource source)
    {
        var yaml = new YamlStream();
        try
        {
            yaml.Load(new StringReader(string.Join('\n', lines.Select(line => line.Text))));
            return yaml;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw source.Fault((error as YamlException)?.Start.Line ?? 0, $"The YAML is not valid. {error.Message}");
        }
    }

    // Examples are the lines of one block, or else a list whose items may have metadata beside their text.
    private static IEnumerable<InputLine> ExamplesOf(YamlNode? examples, CorpusSource source)
    {
        if (examples is YamlScalarNode block)
        {
            long first = block.Start.Line + (block.Style == ScalarStyle.Literal ? 1 : 0);
            return (block.Value ?? "").Split('\n')
                .Select((text, index) => new InputLine(first + index, text.Trim()))
                .Where(line => line.Text is not ("" or ['#', ..]))
                .Select(line => line with { Text = WithoutBullet(line.Text) });
        }

        return ItemsOf(examples, source).Select(item => (Child(item, "text") ?? item) is YamlScalarNode { Value: { } text }
            ? new InputLine(item.Start.Line, text.Trim())
            : throw Fault(item, "An example is a text. Put | after 'examples:', so that its brackets are not read as YAML.", source));
    }

    private static YamlSequenceNode ItemsOf(YamlNode? list, CorpusSource source) => list switch
    {
        null or YamlScalarNode { Value: null or "" } => [],
        YamlSequenceNode items => items,
        _ => throw Fault(list, "A list is expected here, with a dash before each item.", source),
    };

    private static YamlNode? Child(YamlNode node, string name) =>
        node is YamlMappingNode mapping && mapping.Children.TryGetValue(name, out YamlNode? child) ? child : null;

    private static bool IsIntent(string kind, string name, long line, CorpusSource source)
    {
        if (kind != "intent")
        {
            source.Note(
                line, "table(s) of lookups, synonyms or regexes were left out. --rules takes phrases that must be found", name.Trim());
        }

        return kind == "intent";
    }

    private static string WithoutBullet(string text) => text is ['-' or '*' or '+', .. var rest] ? rest.TrimStart() : text;

    private static InputException Fault(YamlNode node, string cause, CorpusSource source) => source.Fault(node.Start.Line, cause);

    [GeneratedRegex(@"(^|[\r\n])(nlu:[ \t]*(#|[\r\n]|$)|## *intent *:)")]
    private static partial Regex Opening();

    [GeneratedRegex("^## *(?<kind>intent|lookup|synonym|regex) *:(?<name>.*)")]
    private static partial Regex Heading();

    [GeneratedRegex("<!--.*?-->", RegexOptions.NonBacktracking)]
    private static partial Regex Remark();
}

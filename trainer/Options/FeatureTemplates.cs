using System.Text;

namespace CompiledTagger.Training;

/// <summary>A set of feature templates: a preset, or a file in this project's syntax, CRF++'s or Wapiti's.</summary>
public sealed class FeatureTemplates
{
    private FeatureTemplates(string name, List<InputLine> lines, bool isOfParser = false)
    {
        Name = name;
        Padding = ForeignTemplate.Recognize(lines.Select(line => line.Text));
        var templates = new List<Template>();
        foreach (InputLine line in lines.Where(line => !line.IsBlank && !line.Text.TrimStart().StartsWith('#')))
        {
            try
            {
                templates.AddRange(
                    Padding == Padding.None
                        ? [TemplateParser.Parse(line.Text, isOfParser)]
                        : ForeignTemplate.Parse(line.Text, Padding)?.Templates ?? []);
            }
            catch (FormatProblem problem)
            {
                throw new InputException(name, line.Number, problem.Message);
            }
        }

        // The other tools have transitions only where a template asks for them.
        HasTransitions = templates.RemoveAll(template => template is { OnTagPairs: true, Atoms: [] }) > 0 || Padding == Padding.None;
        Templates = [.. templates.Distinct()];
        if (Templates.Count is 0 or > Limits.Templates)
        {
            throw new InputException(
                name, 0, $"There are {Templates.Count} templates. A model needs from 1 to {Limits.Templates}, one a line.");
        }
    }

    /// <summary>For parts of speech.</summary>
    public static FeatureTemplates PartOfSpeech => Preset("pos")!;

    /// <summary>For named entities.</summary>
    public static FeatureTemplates Entities => Preset("entities")!;

    /// <summary>For the fields of short records, such as addresses.</summary>
    public static FeatureTemplates Fields => Preset("fields")!;

    /// <summary>The 25 features on which other CRF tools are compared.</summary>
    public static FeatureTemplates Comparison => Preset("comparison")!;

    internal string Name { get; }

    internal IReadOnlyList<Template> Templates { get; }

    internal Padding Padding { get; }

    internal bool HasTransitions { get; }

    /// <summary>Reads a file with a template a line.</summary>
    /// <exception cref="InputException">The file cannot be read, or a template is malformed.</exception>
    public static FeatureTemplates Load(string path, Encoding? encoding = null) => new(path, InputText.ReadLines(path, encoding));

    /// <summary>Reads text with a template a line.</summary>
    /// <exception cref="InputException">A template is malformed.</exception>
    public static FeatureTemplates Parse(string text) => Read("templates", new MemoryStream(Encoding.UTF8.GetBytes(text)));

    internal static FeatureTemplates? Preset(string name, bool isOfParser = false) =>
        typeof(FeatureTemplates).Assembly.GetManifestResourceStream(name) is { } stream ? Read(name, stream, isOfParser) : null;

    internal static FeatureTemplates OfLayer(LayerKind kind, string part = "") =>
        Preset($"layer {kind.Name}{part}", isOfParser: kind == LayerKind.Parser)!;

    /// <summary>Spans are entities. Tags that seldom come back later in a sentence are fields.</summary>
    internal static FeatureTemplates For(Corpus corpus)
    {
        int runs = corpus.Sum(sentence =>
            sentence.TagArray.Where((tag, index) => index == 0 || tag != sentence.TagArray[index - 1]).Count());
        return new SpanTags(corpus.TagSet()).Scheme is not null ? Entities
            : corpus[0].TagInput is null && corpus.Sum(sentence => sentence.TagArray.Distinct().Count()) > 0.9 * runs ? Fields
            : PartOfSpeech;
    }

    private static FeatureTemplates Read(string name, Stream stream, bool isOfParser = false)
    {
        using var text = new InputText(stream, name, null);
        return new FeatureTemplates(name, [.. text.Lines()], isOfParser);
    }
}

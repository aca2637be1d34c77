namespace CompiledTagger.Training;

/// <summary>Collects another tool's weights into a model that reads text exactly as given and allows any tag sequence.</summary>
internal sealed class ModelBuilder
{
    private readonly ModelDefinition _model = new() { Kind = ModelKind.Crf, Normalizes = false, StrictSpans = false };
    private readonly Dictionary<Template, Dictionary<Feature, Dictionary<int, double>>> _templates = [];
    private readonly Dictionary<string, Dictionary<int, double>> _attributes = [];
    private readonly Dictionary<int, Dictionary<int, double>> _transitions = [];

    public ModelBuilder(IReadOnlyCollection<string> labels, Func<string, InputException> fault)
    {
        if (labels.Count is 0 or > Limits.Tags || labels.Distinct().Count() < labels.Count)
        {
            throw fault($"The model has {labels.Count} labels. It needs from 1 to {Limits.Tags}, all different.");
        }

        _model.Tags.AddRange(labels);
    }

    public int TagCount => _model.Tags.Count;

    public void AddAttribute(string name, int tag, double weight) => Add(_attributes, name, tag, weight);

    public void AddTransition(int previous, int tag, double weight) => Add(_transitions, previous, tag, weight);

    /// <summary>Adds a weight. The slot is the tag or, on tag pairs, the previous tag times the number of tags, plus the tag.</summary>
    public void AddFeature(Template template, string[] values, int slot, double weight)
    {
        if (template is { OnTagPairs: true, Atoms: [] })
        {
            AddTransition(slot / TagCount, slot % TagCount, weight);
            return;
        }

        Add(
            _templates.TryGetValue(template, out Dictionary<Feature, Dictionary<int, double>>? rows) ? rows : _templates[template] = [],
            new Feature(values, slot / TagCount),
            slot % TagCount,
            weight);
    }

    public ModelDefinition WithAttributes()
    {
        _model.Attributes = Rows(_attributes, name => name);
        _model.Transitions.AddRange(Rows(_transitions, previous => new[] { previous }));
        return _model;
    }

    /// <summary>Finishes a model of templates. The tools have no tokenizer, so text is split at white space.</summary>
    public ModelDefinition WithTemplates(Padding padding)
    {
        (_model.Padding, _model.Tokenizer.Kind) = (padding, TokenizerName.WhiteSpace);
        _templates.TryAdd(new Template([]), []);
        _model.Templates.AddRange(
            _templates.Select(template => new TemplateWeights(template.Key, Rows(template.Value, feature => feature))));
        _model.Transitions.AddRange(Rows(_transitions, previous => new[] { previous }));
        return _model;
    }

    private static void Add<TKey>(Dictionary<TKey, Dictionary<int, double>> rows, TKey key, int tag, double weight)
        where TKey : notnull
    {
        Dictionary<int, double> row = rows.TryGetValue(key, out Dictionary<int, double>? found) ? found : rows[key] = [];
        row[tag] = row.GetValueOrDefault(tag) + weight;
    }

    private static List<Row<TResult>> Rows<TKey, TResult>(Dictionary<TKey, Dictionary<int, double>> rows, Func<TKey, TResult> key)
        where TKey : notnull =>
        [.. rows.Select(row => new Row<TResult>(
            key(row.Key),
            [.. row.Value
                .Where(weight => weight.Value != 0)
                .OrderBy(weight => weight.Key)
                .Select(weight => new TagScore(weight.Key, weight.Value))]))];
}

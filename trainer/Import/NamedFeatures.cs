namespace CompiledTagger.Training;

/// <summary>The weights of CRF++ and Wapiti, which store a feature as the text that its template spelt.</summary>
internal sealed class NamedFeatures(ByteLines lines, Padding tool)
{
    private readonly List<ForeignTemplate> _templates = [];

    public void AddTemplate(string line)
    {
        Guard(() => _templates.Add(
            ForeignTemplate.Parse(ByteLines.Decode(line), tool) ?? throw lines.Fault($"{Fields.Show(line)} is not a template.")));
        if (_templates.Count > Limits.Templates)
        {
            throw lines.Fault($"A model can have at most {Limits.Templates} templates.");
        }
    }

    /// <summary>The weights that a feature has: for each tag, for each pair of tags, or for both in that order.</summary>
    public long SizeOf(string name, int tagCount) => name switch
    {
        ['u' or 'U', ..] => tagCount,
        ['b' or 'B', ..] => (long)tagCount * tagCount,
        ['*', ..] => tagCount + ((long)tagCount * tagCount),
        _ => throw lines.Fault($"The feature {Fields.Show(name)} belongs to no kind of template."),
    };

    /// <summary>Gives a feature's weights, by their place in its block, to every template and values that spell its name.</summary>
    public void Add(ModelBuilder model, string name, IReadOnlyList<(int Slot, double Weight)> weights) => Guard(() =>
    {
        bool isSpelt = weights.Count == 0;
        foreach (ForeignTemplate template in weights.Count == 0 ? [] : _templates)
        {
            foreach (string[] values in template.ValuesOf(name))
            {
                isSpelt = true;
                foreach ((int slot, double weight) in weights)
                {
                    bool isSecond = template.Templates.Length == 2 && slot >= model.TagCount;
                    model.AddFeature(template.Templates[isSecond ? 1 : 0], values, isSecond ? slot - model.TagCount : slot, weight);
                }
            }
        }

        if (!isSpelt)
        {
            throw lines.Fault(
                $"None of the model's templates spells the feature {Fields.Show(ByteLines.Decode(name))}. The file is damaged.");
        }
    });

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (FormatProblem problem)
        {
            throw lines.Fault(problem.Message);
        }
    }
}

namespace CompiledTagger.Model;

internal sealed class ParserKind() : LayerKind("parser")
{
    /// <summary>The fields of a main tagger's knowledge that its parser can read.</summary>
    public static IEnumerable<string> FieldsOf(ModelDefinition main) => main.Templates.Count > 0 ? main.Knowledge?.Fields ?? [] : [];

    public override ModelDefinition Start(ModelDefinition main)
    {
        ModelDefinition layer = base.Start(main);
        layer.Parser = new();
        return layer;
    }

    public override string Describe(ModelDefinition layer) =>
        $"{layer.Templates.Count} rows of {layer.Network!.Width} a step, with {Model.Parser.RelationsIn(layer.Tags).Count} relations";

    protected override string? OwnFaultOf(ModelDefinition layer, ModelDefinition main)
    {
        if (layer.Readings.Any(reading => reading.Function is LexiconFunction or ListFunction or PositionFunction))
        {
            return "A parser has no lexicon or lists, and cannot read 'position' or 'remaining'.";
        }

        IEnumerable<string> fields = FieldsOf(main);
        if (layer.Readings.FirstOrDefault(reading => reading.Function is KnowledgeFunction && !fields.Contains(reading.Text)) is { } known)
        {
            return $"A parser reads the [knowledge] of the main tagger, and that has no field {Fields.Show(known.Text!)}.";
        }

        bool followsAnalyses = main.Layers.TakeWhile(other => other.Model != layer).Any(other => other.Kind == Analyses);
        if (!followsAnalyses && layer.Readings.Any(reading => reading.Function is ParserFunction { IsOfAnalyses: true }))
        {
            return "A parser that reads 'lemma' or 'analysis' comes after '[layer] analyses'.";
        }

        List<string> relations = Model.Parser.RelationsIn(layer.Tags);
        string? unfit = layer.Tags.Except(relations).FirstOrDefault(tag => tag == layer.Tags[0] || !JoinsTwo(tag));
        return unfit is null ? null : $"The tag {Fields.Show(unfit)} must join two other tags, neither of which is the root's.";

        bool JoinsTwo(string tag)
        {
            string[] parts = tag.Split(Model.Parser.Crossing);
            return parts.Length == 2 && parts.All(part => relations.IndexOf(part) > 0);
        }
    }
}

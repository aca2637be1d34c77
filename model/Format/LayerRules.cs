namespace CompiledTagger.Model;

/// <summary>What a model must be like to have layers, or to be one. The reader and the trainer both ask.</summary>
internal static class LayerRules
{
    /// <summary>The names as a file spells them, in the order of <see cref="LayerName"/>.</summary>
    public static string[] Names { get; } = ["analyses", "noun-phrases", "entities", "rules"];

    public static string? FaultOfMain(ModelDefinition main, LayerName name)
    {
        if (main.ColumnCount != 1 || main.Padding != Padding.None)
        {
            return "A model with layers reads only words, and has no padding.";
        }

        return name == LayerName.Analyses && main.Tags.Count > Limits.TagsWithAnalyses
            ? $"A model with analyses can have at most {Limits.TagsWithAnalyses} main tags."
            : null;
    }

    public static string? FaultOf(ModelDefinition layer, LayerName name)
    {
        TokenReading[] readings = [.. layer.Templates.SelectMany(weights => weights.Template.Atoms).Select(atom => atom.Reading)];
        if (layer.Attributes is not null || readings.Any(reading => reading.Column != 0 && reading != TokenReading.Upos))
        {
            return "A layer reads only words and 'upos', and no function can be applied to 'upos'.";
        }

        bool hasSteps = layer.Transitions.Count > 0 || layer.Templates.Any(weights => weights.Template.OnTagPairs);
        bool isLinear = layer is { Kind: ModelKind.Crf, Network: null };
        return name switch
        {
            LayerName.Analyses when !isLinear || hasSteps || !layer.Rules.IsEmpty =>
                "Analyses are chosen by templates alone, with no transitions, rules or network.",
            LayerName.Analyses when layer.Morphology!.Analyses.Count == 0 =>
                "The layer has no rows of [analyses]. The file may have been cut short.",
            LayerName.Rules when !isLinear || hasSteps || readings.Length + layer.Rules.Once.Count > 0 =>
                "The layer of rules has only [tags], [phrases] and [patterns].",
            _ => null,
        };
    }
}

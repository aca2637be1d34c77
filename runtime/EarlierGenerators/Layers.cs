namespace CompiledTagger.CompilerServices;

public sealed partial class Layers
{
    /// <summary>Takes the layers as release 0.2.0 gives them. Any may be missing.</summary>
    public Layers(AnalysisEngine? analyses, TaggerEngine? nounPhrases, TaggerEngine? entities, Func<SpanRules>? rules, string[] ruleTags)
        : this(Present(
            analyses,
            nounPhrases is null ? null : SpanLayer.NounPhrases(nounPhrases),
            entities is null ? null : SpanLayer.Entities(entities),
            rules is null ? null : new RuleLayer(rules, ruleTags)))
    {
    }

    private static Layer[] Present(params Layer?[] layers) => [.. layers.OfType<Layer>()];
}

namespace CompiledTagger.Model;

/// <summary>A further model that runs on the main tagger's words.</summary>
internal sealed record LayerDefinition(LayerKind Kind, ModelDefinition Model);

/// <summary>A kind of layer: its name in a file, and what a model must be like to be one. The reader and the trainer both ask.</summary>
internal abstract class LayerKind(string name)
{
    public static LayerKind Analyses { get; } = new AnalysesKind();

    public static LayerKind NounPhrases { get; } = new SpansKind("noun-phrases", mayRepeat: false);

    public static LayerKind Entities { get; } = new SpansKind("entities", mayRepeat: true);

    public static LayerKind Rules { get; } = new RulesKind();

    public static LayerKind Parser { get; } = new ParserKind();

    /// <summary>In their usual order, which is the only one that format 2 has.</summary>
    public static IReadOnlyList<LayerKind> All { get; } = [Analyses, NounPhrases, Entities, Rules, Parser];

    public string Name => name;

    public int Rank => All.TakeWhile(kind => kind != this).Count();

    public virtual bool MayRepeat => false;

    /// <summary>An empty model, for the reader to fill.</summary>
    public virtual ModelDefinition Start(ModelDefinition main) => new() { Kind = ModelKind.Crf, Normalizes = main.Normalizes };

    /// <summary>What it holds, in a few words.</summary>
    public abstract string Describe(ModelDefinition layer);

    /// <summary>Why a model cannot be such a layer of another, or null if it can.</summary>
    public string? FaultOf(ModelDefinition layer, ModelDefinition main)
    {
        if (main.ColumnCount != 1 || main.Padding != Padding.None)
        {
            return "A model with layers reads only words, and has no padding.";
        }

        return layer.Attributes is not null || layer.Readings.Any(reading => reading.Column != 0 && reading != TokenReading.Upos)
            ? "A layer reads only words and 'upos', and no function can be applied to 'upos'."
            : OwnFaultOf(layer, main);
    }

    /// <summary>Whether it is a linear model that scores each token alone.</summary>
    protected static bool IsClassifier(ModelDefinition layer) =>
        layer is { Kind: ModelKind.Crf, Network: null, Transitions.Count: 0 }
        && !layer.Templates.Any(weights => weights.Template.OnTagPairs);

    protected virtual string? OwnFaultOf(ModelDefinition layer, ModelDefinition main) => null;
}

internal sealed class SpansKind(string name, bool mayRepeat) : LayerKind(name)
{
    public override bool MayRepeat => mayRepeat;

    public override string Describe(ModelDefinition layer) =>
        $"{layer.Description}, with the tags {string.Join(" ", layer.Tags.Select(Fields.Write))}";
}

internal sealed class AnalysesKind() : LayerKind("analyses")
{
    public override ModelDefinition Start(ModelDefinition main)
    {
        ModelDefinition layer = base.Start(main);
        layer.Morphology = new Morphology();
        return layer;
    }

    public override string Describe(ModelDefinition layer)
    {
        Morphology own = layer.Morphology!;
        return $"{own.Analyses.Count} analyses, {own.Forms.Count} forms, {own.Endings.Count} endings";
    }

    protected override string? OwnFaultOf(ModelDefinition layer, ModelDefinition main)
    {
        if (main.Tags.Count > Limits.TagsWithAnalyses)
        {
            return $"A model with analyses can have at most {Limits.TagsWithAnalyses} main tags.";
        }

        if (!IsClassifier(layer) || !layer.Rules.IsEmpty)
        {
            return "Analyses are chosen by templates alone, with no transitions, rules or network.";
        }

        if (layer.Morphology!.PrefersKnown && layer.Morphology.Endings.Values.Any(row => row.Length > Limits.CheckedCandidates))
        {
            return $"With 'lemmas: known', an ending can have at most {Limits.CheckedCandidates} candidates.";
        }

        return layer.Morphology.Analyses.Count == 0 ? "The layer has no rows of [analyses]. The file may have been cut short." : null;
    }
}

internal sealed class RulesKind() : LayerKind("rules")
{
    public override string Describe(ModelDefinition layer) => $"{layer.Rules.Phrases.Count} phrases, {layer.Rules.PatternCount} patterns";

    protected override string? OwnFaultOf(ModelDefinition layer, ModelDefinition main) =>
        !IsClassifier(layer) || layer.Readings.Any() || layer.Rules.Once.Count > 0
            ? "The layer of rules has only [tags], phrases and patterns."
            : null;
}

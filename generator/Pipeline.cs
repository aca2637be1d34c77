using CompiledTagger.Generator.Decoders;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Layers;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Scorers;
using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>The planner and the emitter, with every kind of scorer, decoder and layer.</summary>
internal static class Pipeline
{
    private static readonly IScorer[] s_scorers =
    [
        new HmmScorer(),
        new AttributeScorer(),
        new GatedScorer(),
        new GatedNetworkScorer(),
        new TemplateScorer(),
        new NeuralScorer(),
    ];

    // The first that suits a model is taken, so the more special ones come first.
    private static readonly IDecoder[] s_decoders =
    [
        new GatedDecoder(),
        new PerTokenDecoder(),
        new IndependentDecoder(),
        new UnrolledDecoder(),
        new CandidateDecoder(),
        new SmallDecoder(),
        new DenseDecoder(),
        new PrunedDecoder(),
    ];

    private static readonly ILayer[] s_layers =
    [
        new AnalysisLayer(),
        new SpanLayer(LayerKind.NounPhrases, "NounPhrases"),
        new SpanLayer(LayerKind.Entities, "Entities"),
        new RuleLayer(),
        new ParserLayer(),
    ];

    public static Planner Planner { get; } = new(new TaggerPlanner(s_scorers, s_decoders), s_layers);

    public static TaggerEmitter Emitter { get; } = new(s_scorers, s_decoders, s_layers);
}

using CompiledTagger.Generator.Decoders;
using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Scorers;

namespace CompiledTagger.Generator;

/// <summary>The planner and the emitter, with every kind of scorer and decoder.</summary>
internal static class Pipeline
{
    private static readonly IScorer[] s_scorers =
    [
        new HmmScorer(),
        new AttributeScorer(),
        new TemplateScorer(),
        new NeuralScorer(),
    ];

    // The first that suits a model is taken, so the more special ones come first.
    private static readonly IDecoder[] s_decoders =
    [
        new PerTokenDecoder(),
        new IndependentDecoder(),
        new UnrolledDecoder(),
        new CandidateDecoder(),
        new DenseDecoder(),
        new PrunedDecoder(),
    ];

    public static Planner Planner { get; } = new(s_scorers, s_decoders);

    public static TaggerEmitter Emitter { get; } = new(s_scorers, s_decoders);
}

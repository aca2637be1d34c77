using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Plans a model: the first scorer of its kind, the first decoder that suits those scores, and then the layout.</summary>
internal sealed class Planner(IEnumerable<IScorerPlanner> scorers, IEnumerable<IDecoderPlanner> decoders)
{
    // A vector of doubles may be read from the row of zeros even where the stride is shorter.
    private const int RowPadding = 16;

    /// <exception cref="FormatProblem">The tables would pass a limit.</exception>
    public ModelPlan Plan(ModelDefinition model, CancellationToken cancellation)
    {
        (IScorerPlanner scorer, ScoreTraits? traits) = scorers
            .Select(kind => (Scorer: kind, Traits: kind.TraitsOf(model)))
            .First(offer => offer.Traits is not null);
        var transitions = new TransitionMatrix(model, cancellation);
        var problem = new DecodingProblem(model.Order, transitions, traits!.Form, NarrowestLanes.Of(model, transitions, traits.Range));

        var sections = new SectionSet(cancellation);
        DecoderPlan decoder = decoders.Select(kind => kind.TryPlan(problem, sections)).First(plan => plan is not null)!;
        ScorerPlan scores = scorer.Plan(model, decoder.Lanes, sections);
        var facts = ModelFacts.Of(model, TokenizerPlan.Of(model.Tokenizer, sections), RulePlan.Of(model, sections));
        int rowSize = (decoder.Lanes.Stride * decoder.Lanes.LaneSize) + RowPadding;
        int recordSize = (model.Knowledge?.Fields.Count ?? 0) * sizeof(uint);
        Layout layout = sections.Link(longestRow: Math.Max(rowSize, recordSize));
        return new ModelPlan(facts, scores, decoder, layout);
    }
}

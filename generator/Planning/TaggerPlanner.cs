using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Gives a tagger the first scorer of its kind, and the first decoder that suits those scores.</summary>
internal sealed class TaggerPlanner(IEnumerable<IScorerPlanner> scorers, IEnumerable<IDecoderPlanner> decoders)
{
    public Draft<TaggerPlan> Start(ModelDefinition model, string prefix, SectionSet sections)
    {
        (IScorerPlanner scorer, ScoreTraits? traits) = scorers
            .Select(kind => (Scorer: kind, Traits: kind.TraitsOf(model)))
            .First(offer => offer.Traits is not null);

        var transitions = new TransitionMatrix(model, sections.Cancellation);
        var problem = new DecodingProblem(model.Order, transitions, traits!.Form, NarrowestLanes.Of(model, transitions, traits.Range));
        DecoderPlan decoder = decoders.Select(kind => kind.TryPlan(problem, sections.Last())).First(plan => plan is not null)!;
        TemplateSource[] sources = [.. traits.Stages.Select(SourceOf)];
        return new(sources, decoder, Finish);

        TemplateSource SourceOf(Stage stage)
        {
            LanePlan lanes = stage == Stage.Gate ? decoder.Lanes : traits.SumLanes ?? decoder.Lanes;
            return new TemplateSource(model, lanes, prefix, sections) { Stage = stage };
        }

        TaggerPlan Finish(TemplatePlanner? templates)
        {
            ScorerPlan scores = scorer.Plan(model, decoder.Lanes, Array.ConvertAll(sources, source => templates!.SumsOf(source)), sections);
            return new TaggerPlan(sections.Owner, ModelFacts.Of(model, sections), scores, decoder);
        }
    }
}

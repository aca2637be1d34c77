using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>A CRF's templates: a token's scores are the sum of one row from each.</summary>
internal sealed class TemplateScorer : IScorer
{
    public string Name => "templates";

    public ScoreTraits? TraitsOf(ModelDefinition model)
    {
        if (model is not { Kind: ModelKind.Crf, Attributes: null, Network: null })
        {
            return null;
        }

        var range = ScoreRange.Of(model.Templates);
        return new ScoreTraits(HasSteps(model) ? ScoreForm.ColumnsAndSteps : ScoreForm.Columns, range) { Stages = [Stage.Whole] };
    }

    public ScorerPlan Plan(ModelDefinition model, LanePlan lanes, TemplateSums[] sums, SectionSet sections) =>
        new LinearPlan(Name, sums[0]) { GivesSteps = HasSteps(model), Tables = sums[0].Tables, Decisions = sums[0].Decisions };

    public EnginePart Emit(TaggerPlan plan)
    {
        TemplateSums sums = ((LinearPlan)plan.Scorer).Sums;
        bool givesSteps = plan.Scorer.GivesSteps;
        return new EnginePart(
            Declarations: new SumEmitter(sums, givesSteps).Emit(),
            Methods: Code.Of($$"""
                /// <summary>The score of every tag at every token.</summary>
                public static Span<{{plan.Lanes.Type()}}> Emit(scoped in Sentence sentence{{(givesSteps ? ", Span<double> steps" : "")}}, scoped ref Scratch scratch)
                {
                    {{RowCode.Read(sums)}}
                    return Sums<TRow>.Of(read{{(givesSteps ? ", steps" : "")}}, ref scratch);
                }
                """));
    }

    private static bool HasSteps(ModelDefinition model) => model.Templates.Any(weights => weights.Template.OnTagPairs);

    internal sealed record LinearPlan(string Name, TemplateSums Sums)
        : ScorerPlan(Name, "The model is a CRF that reads words.", UsesVectors: true);
}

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
    public string Name => TemplateScorerPlan.Kind;

    public ScoreTraits? TraitsOf(ModelDefinition model)
    {
        if (model.Kind != ModelKind.Crf || model.Attributes is not null)
        {
            return null;
        }

        bool hasSteps = model.Templates.Any(weights => weights.Template.OnTagPairs);
        var range = ScoreRange.Of(model.Templates.Select(weights => weights.Rows.Select(row => row.Scores)));
        return new ScoreTraits(hasSteps ? ScoreForm.ColumnsAndSteps : ScoreForm.Columns, range);
    }

    public ScorerPlan Plan(ModelDefinition model, LanePlan lanes, SectionSet sections) => TemplatePlanner.Plan(model, lanes, sections);

    public EnginePart Emit(ModelPlan plan)
    {
        var sentence = new SentenceEmitter(plan, (TemplateScorerPlan)plan.Scorer);
        var word = new WordEmitter(plan, (TemplateScorerPlan)plan.Scorer);
        return new EnginePart(Code.Paragraphs(sentence.Methods, word.Methods), Code.Paragraphs(word.Declarations, sentence.Declarations));
    }
}

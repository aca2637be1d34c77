using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>A CRF with a gate: some templates are summed at every token, and the others only where those leave doubt.</summary>
internal sealed class GatedScorer : IScorer
{
    public string Name => "gate";

    public ScoreTraits? TraitsOf(ModelDefinition model) => model is { GateMargin: not null, Network: null }
        ? new ScoreTraits(ScoreForm.Gated, ScoreRange.Of(model.Templates)) { Stages = [Stage.Gate, Stage.Open] }
        : null;

    public ScorerPlan Plan(ModelDefinition model, LanePlan lanes, TemplateSums[] sums, SectionSet sections)
    {
        var gate = new GatePlan(model, sums[0]);
        return new GatedPlan(Name, gate, sums[1])
        {
            Tables = sums[0].Tables.AddRange(sums[1].Tables),
            Decisions = gate.Decisions.AddRange(sums[1].Decisions),
        };
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        var gated = (GatedPlan)plan.Scorer;
        return gated.Gate.Emit(
            OpenSumEmitter.Emit(gated.Rest),
            "OpenSums<TRow>.Add(tokens, sentence.Length, everywhere ? gate.All(ref scratch) : gate.Open, new(columns), ref scratch);");
    }

    private sealed record GatedPlan(string Name, GatePlan Gate, TemplateSums Rest)
        : ScorerPlan(Name, "The model is a CRF with a gate.", UsesVectors: true);
}

using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>A network with a gate. Its scores replace the gate's at the tokens that are left open.</summary>
internal sealed class GatedNetworkScorer : IScorer
{
    public string Name => "gated-network";

    public ScoreTraits? TraitsOf(ModelDefinition model)
    {
        if (model is not { GateMargin: not null, Network: { } network })
        {
            return null;
        }

        ScoreRange gate = GatePlan.RangeOf(model);
        var either = new ScoreRange(Math.Min(gate.Unit, NetworkPlan.Range.Unit), Math.Max(gate.Spread, NetworkPlan.Range.Spread));
        return new ScoreTraits(ScoreForm.Gated, either)
        {
            Stages = [Stage.Gate, Stage.Network],
            SumLanes = DensePlan.SumLanesOf(network),
        };
    }

    public ScorerPlan Plan(ModelDefinition model, LanePlan lanes, TemplateSums[] sums, SectionSet sections)
    {
        var gate = new GatePlan(model, sums[0]);
        var network = new NetworkPlan(model.Network!, sums[1], sections);
        return new GatedPlan(Name, gate, network)
        {
            Tables = sums[0].Tables.AddRange(sums[1].Tables),
            Decisions = gate.Decisions.AddRange(network.Decisions),
        };
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        var gated = (GatedPlan)plan.Scorer;
        string call = $"Network.WriteAt<Shape, {plan.Lanes.Type()}>", last = NetworkPlan.LastArguments(plan.Lanes);
        return gated.Gate.Emit(gated.Network.Declarations(), Code.Of($$"""
            {{gated.Network.Locals()}}
            if (everywhere)
            {
                {{call}}(gate.All(ref scratch), columns, sums, {{last}});
            }

            {{call}}(gate.Open, columns, sums, {{last}});
            """));
    }

    private sealed record GatedPlan(string Name, GatePlan Gate, NetworkPlan Network)
        : ScorerPlan(Name, "The model is neural, with a gate.", UsesVectors: true);
}

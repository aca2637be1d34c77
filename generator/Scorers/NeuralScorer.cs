using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Emitting.Templates;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Scorers;

/// <summary>A network that scores every token.</summary>
internal sealed class NeuralScorer : IScorer
{
    public string Name => "network";

    public ScoreTraits? TraitsOf(ModelDefinition model) => model.Network is not { } network
        ? null
        : new ScoreTraits(ScoreForm.Columns, NetworkPlan.Range) { Stages = [Stage.Whole], SumLanes = DensePlan.SumLanesOf(network) };

    public ScorerPlan Plan(ModelDefinition model, LanePlan lanes, TemplateSums[] sums, SectionSet sections)
    {
        var network = new NetworkPlan(model.Network!, sums[0], sections);
        return new NeuralPlan(Name, network) { Tables = sums[0].Tables, Decisions = network.Decisions };
    }

    public EnginePart Emit(TaggerPlan plan)
    {
        NetworkPlan network = ((NeuralPlan)plan.Scorer).Network;
        string lane = plan.Lanes.Type();
        return new EnginePart(
            Declarations: network.Declarations(),
            Methods: Code.Of($$"""
                /// <summary>The score of every tag at every token.</summary>
                public static Span<{{lane}}> Emit(scoped in Sentence sentence, scoped ref Scratch scratch)
                {
                    {{RowCode.Read(network.Sums)}}

                    {{network.Locals()}}
                    return Network.Columns<Shape, {{lane}}>(sums, sentence.Length, {{NetworkPlan.LastArguments(plan.Lanes)}});
                }
                """));
    }

    private sealed record NeuralPlan(string Name, NetworkPlan Network) : ScorerPlan(Name, "The model is neural.", UsesVectors: false);
}

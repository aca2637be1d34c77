using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Layers;

/// <summary>Phrases and patterns that find entities.</summary>
internal sealed class RuleLayer : ILayer
{
    public LayerKind Kind => LayerKind.Rules;

    public Draft<LayerPlan> Start(LayerSite site, TaggerPlanner taggers) =>
        new(Sources: [], Decoder: null, _ => new Plan(site.Sections.Owner, ModelFacts.Of(site.Model, site.Sections)));

    public LayerCode Emit(LayerPlan layer, ModelPlan model)
    {
        (string name, ModelFacts facts) = (Plan)layer;
        if (facts.Rules is not { } rules)
        {
            return new(Creation: "");
        }

        string types = Code.Of($$"""
            {{ApiEmitter.GeneratedCode}}
            file static class {{name}}
            {
                {{TableCode.HashTables([rules.Phrases])}}

                public static SpanRules Create() => {{TableCode.Rules(rules)}};

                {{TableCode.Offsets(model.Layout, name)}}
            }
            """);
        return new($"new RuleLayer({name}.Create, [{string.Join(" ", Literals.Items(facts.Tags))}])", types);
    }

    private sealed record Plan(string Class, ModelFacts Facts) : LayerPlan(LayerKind.Rules.Name)
    {
        public override IEnumerable<Decision> Decisions => Facts.Rules is { } rules ? [rules.Automata] : [];
    }
}

using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Layers;

/// <summary>A tagger whose tags mark spans.</summary>
/// <param name="kind">Which spans.</param>
/// <param name="factory">The method of the runtime's <c>SpanLayer</c> for those.</param>
internal sealed class SpanLayer(LayerKind kind, string factory) : ILayer
{
    public LayerKind Kind => kind;

    public Draft<LayerPlan> Start(LayerSite site, TaggerPlanner taggers)
    {
        Draft<TaggerPlan> tagger = taggers.Start(site.Model, site.Prefix, site.Sections);
        return new(tagger.Sources, tagger.Decoder, templates => new Plan(kind.Name, tagger.Finish(templates)));
    }

    public LayerCode Emit(LayerPlan layer, ModelPlan model) => new($"SpanLayer.{factory}(new {layer.Tagger!.Class}())");

    private sealed record Plan(string Name, TaggerPlan Own) : LayerPlan(Name)
    {
        public override TaggerPlan Tagger => Own;
    }
}

using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>Plans the layers of one kind.</summary>
internal interface ILayerPlanner
{
    LayerKind Kind { get; }

    Draft<LayerPlan> Start(LayerSite site, TaggerPlanner taggers);
}

/// <summary>A layer to plan.</summary>
/// <param name="Model">The layer.</param>
/// <param name="Main">The model that has it.</param>
/// <param name="Prefix">What its generated names start with, which no other layer's do.</param>
/// <param name="Sections">Takes its tables. Their owner is the name of its class.</param>
internal sealed record LayerSite(ModelDefinition Model, ModelDefinition Main, string Prefix, SectionSet Sections);

/// <summary>A plan that waits for the templates of all layers. Those are planned together, so that a word is looked up once.</summary>
/// <param name="Sources">Its own templates, in as many groups as are summed apart.</param>
/// <param name="Decoder">Its decoder, if it has one.</param>
/// <param name="Finish">Makes the plan. The templates are null only if no layer has any.</param>
internal sealed record Draft<TPlan>(TemplateSource[] Sources, DecoderPlan? Decoder, Func<TemplatePlanner?, TPlan> Finish);

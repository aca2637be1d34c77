using CompiledTagger.Generator.Planning;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Writes the layers of one kind.</summary>
internal interface ILayerEmitter
{
    LayerKind Kind { get; }

    LayerCode Emit(LayerPlan layer, ModelPlan model);
}

/// <param name="Creation">An expression that makes the runtime's <c>Layer</c>.</param>
/// <param name="Types">The types that it needs, beside the engine of its tagger.</param>
internal sealed record LayerCode(string Creation, string Types = "");

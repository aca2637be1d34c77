using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Generator.Layers;

/// <summary>A kind of layer, from its plan to its code.</summary>
internal interface ILayer : ILayerPlanner, ILayerEmitter;

using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Generator.Decoders;

/// <summary>A way to find the best path. A new one is a file in this folder, and a line in the pipeline's list.</summary>
internal interface IDecoder : IDecoderPlanner, IPartEmitter;

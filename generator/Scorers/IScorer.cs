using CompiledTagger.Generator.Emitting;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Generator.Scorers;

/// <summary>A way for tokens to get their scores. A new one is a file in this folder, and a line in the pipeline's list.</summary>
internal interface IScorer : IScorerPlanner, IPartEmitter;

namespace CompiledTagger.Training;

/// <summary>The features of one template, numbered in order of appearance.</summary>
/// <param name="Template">The template.</param>
/// <param name="AtToken">The feature at each token of the corpus, or -1.</param>
/// <param name="FirstTokens">For each feature, a token that has it.</param>
internal sealed record FeatureColumn(Template Template, int[] AtToken, List<int> FirstTokens);

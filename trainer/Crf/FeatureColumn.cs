namespace CompiledTagger.Training;

/// <summary>The features of one template, numbered in order of appearance.</summary>
/// <param name="Template">The template.</param>
/// <param name="Offset">If it reads one word and nothing else, that word's offset. Its places are then kinds, and otherwise tokens.</param>
/// <param name="At">The feature at each place, or -1.</param>
/// <param name="FirstPlaces">For each feature, a place that has it.</param>
internal sealed record FeatureColumn(Template Template, int? Offset, int[] At, List<int> FirstPlaces);

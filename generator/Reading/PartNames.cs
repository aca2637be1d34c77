namespace CompiledTagger.Generator.Reading;

/// <summary>The names of the further classes that run one tagger of a model with layers, on that model's tables.</summary>
/// <param name="Tagger">The class for the main tagger, if one is wanted.</param>
/// <param name="Entities">The class for the layer of entities, if one is wanted.</param>
internal readonly record struct PartNames(string? Tagger, string? Entities)
{
    public const string TaggerKey = "TaggerClassName", EntitiesKey = "EntitiesClassName";
}

using System.Text.Json.Serialization;

namespace CompiledTagger;

/// <summary>An entity that owns its text, and so can be stored.</summary>
public readonly record struct FoundEntity
{
    internal FoundEntity(Entity<char> entity) =>
        (Text, Type, Start, Confidence) = (entity.Text.ToString(), entity.Type, entity.Start, entity.Confidence);

    /// <summary>The span, from its first token to its last.</summary>
    public string Text { get; init; }

    /// <inheritdoc cref="Entity{TChar}.Type"/>
    public string Type { get; init; }

    /// <inheritdoc cref="Entity{TChar}.Start"/>
    public int Start { get; init; }

    /// <inheritdoc cref="Entity{TChar}.Length"/>
    public int Length => Text?.Length ?? 0;

    /// <inheritdoc cref="Entity{TChar}.Confidence"/>
    [JsonConverter(typeof(ConfidenceConverter<float>))]
    public float Confidence { get; init; }
}

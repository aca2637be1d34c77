using System.Text.Json.Serialization;

namespace CompiledTagger;

/// <summary>An entity or a noun phrase that owns its text, from an input of any size.</summary>
public readonly record struct StoredSpan
{
    internal StoredSpan(Entity<char> span) =>
        (Text, Type, Start, FirstToken, TokenCount, Confidence) =
            (span.Text.ToString(), span.Type, span.LongStart, span.FirstToken, span.TokenCount, span.Confidence);

    /// <inheritdoc cref="FoundEntity.Text"/>
    public string Text { get; init; }

    /// <inheritdoc cref="Entity{TChar}.Type"/>
    public string Type { get; init; }

    /// <summary>How many chars of the input come before the span.</summary>
    public long Start { get; init; }

    /// <inheritdoc cref="Entity{TChar}.Length"/>
    public int Length => Text?.Length ?? 0;

    /// <inheritdoc cref="Entity{TChar}.FirstToken"/>
    public int FirstToken { get; init; }

    /// <inheritdoc cref="Entity{TChar}.TokenCount"/>
    public int TokenCount { get; init; }

    /// <inheritdoc cref="Entity{TChar}.Confidence"/>
    [JsonConverter(typeof(ConfidenceConverter<float>))]
    public float Confidence { get; init; }

    internal static StoredSpan[] AllOf(AnalyzedSpans spans)
    {
        StoredSpan[] stored = spans.Count == 0 ? [] : new StoredSpan[spans.Count];
        for (int index = 0; index < stored.Length; index++)
        {
            stored[index] = new StoredSpan(spans[index]);
        }

        return stored;
    }
}

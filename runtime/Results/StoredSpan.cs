using System.Text;
using System.Text.Json.Serialization;

namespace CompiledTagger;

/// <summary>An entity or a noun phrase that owns its text, from an input of any size.</summary>
public readonly record struct StoredSpan
{
    private readonly KeptPattern _kept;

    internal StoredSpan(Entity<char> span)
    {
        (Text, Type, Start, FirstToken, TokenCount, Confidence) =
            (span.Text.ToString(), span.Type, span.LongStart, span.FirstToken, span.TokenCount, span.Confidence);
        _kept = new KeptPattern(span.Pattern);
    }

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

    /// <summary>Its value as far as the text alone settles it. JSON is written with it, and read without.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public EntityValue Value => GetValue();

    /// <summary>The end of that value's range.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public EntityValue To => Value.GetEnd();

    /// <summary>The ISO 4217 code of an amount of money, or null where the text leaves that open.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Currency => Value.Currency is { Length: > 0 } code ? code : null;

    /// <inheritdoc cref="Entity{TChar}.GetValue"/>
    public EntityValue GetValue(ValueContext context = default) => _kept.Pattern.ValueOf(Text, context);

    /// <inheritdoc cref="Entity{TChar}.TryGetDate"/>
    public bool TryGetDate(ValueContext today, out DateOnly date) => GetValue(today).TryGetDate(out date);

    /// <inheritdoc cref="EntityValue.TryGetTime"/>
    public bool TryGetTime(out TimeOnly time) => GetValue().TryGetTime(out time);

    /// <summary>The same, also for a timestamp whose date needs today's.</summary>
    public bool TryGetTime(ValueContext today, out TimeOnly time) => GetValue(today).TryGetTime(out time);

    /// <summary>A timestamp that has its year and its offset.</summary>
    public bool TryGetTimestamp(out DateTimeOffset timestamp) => GetValue().TryGetTimestamp(out timestamp);

    /// <inheritdoc cref="EntityValue.TryGetTimestamp"/>
    public bool TryGetTimestamp(ValueContext today, out DateTimeOffset timestamp) => GetValue(today).TryGetTimestamp(out timestamp);

    /// <inheritdoc cref="EntityValue.TryGetAmount"/>
    public bool TryGetAmount(out decimal amount) => GetValue().TryGetAmount(out amount);

    /// <inheritdoc cref="Entity{TChar}.GetPart"/>
    public string GetPart(string name) => Text?[_kept.Pattern.PartOf(Text, name)] ?? "";

    internal static StoredSpan[] AllOf(AnalyzedSpans spans)
    {
        StoredSpan[] stored = spans.Count == 0 ? [] : new StoredSpan[spans.Count];
        for (int index = 0; index < stored.Length; index++)
        {
            stored[index] = new StoredSpan(spans[index]);
        }

        return stored;
    }

    // The value follows from the text, and is not printed.
    private bool PrintMembers(StringBuilder text)
    {
        text.Append(null, $"Text = {Text}, Type = {Type}, Start = {Start}, Length = {Length}, ");
        text.Append(null, $"FirstToken = {FirstToken}, TokenCount = {TokenCount}, Confidence = {Confidence}");
        return true;
    }
}

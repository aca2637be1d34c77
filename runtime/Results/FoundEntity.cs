using System.Text;
using System.Text.Json.Serialization;

namespace CompiledTagger;

/// <summary>An entity that owns its text, and so can be stored.</summary>
public readonly record struct FoundEntity
{
    private readonly KeptPattern _kept;

    internal FoundEntity(Entity<char> entity)
    {
        (Text, Type, Start, Confidence) = (entity.Text.ToString(), entity.Type, entity.Start, entity.Confidence);
        _kept = new KeptPattern(entity.Pattern);
    }

    /// <summary>The span's text.</summary>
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

    // The value follows from the text, and is not printed.
    private bool PrintMembers(StringBuilder text)
    {
        text.Append(null, $"Text = {Text}, Type = {Type}, Start = {Start}, Length = {Length}, Confidence = {Confidence}");
        return true;
    }
}

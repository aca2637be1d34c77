using System.Text.Json.Serialization;

namespace CompiledTagger;

/// <summary>What an entity stands for: a date, a time, a timestamp or an amount, or a range of them. It may be empty.</summary>
/// <remarks>Of a range, each member but <see cref="TryGetDays"/> and <see cref="GetEnd"/> gives the start.</remarks>
[JsonConverter(typeof(ValueConverter))]
public readonly record struct EntityValue
{
    private readonly ValuePoint _from, _to;
    private readonly string? _currency;

    internal EntityValue(ValuePoint from, ValuePoint to = default, string? currency = null)
    {
        if (from.Kind != ValueKind.None)
        {
            (_from, _to, _currency) = (from, to, currency);
        }
    }

    /// <summary>Whether the text settles no value.</summary>
    public bool IsEmpty => _from.Kind == ValueKind.None;

    /// <summary>The ISO 4217 code of an amount of money, or empty where that is left open.</summary>
    public string Currency => _currency ?? "";

    /// <summary>The end of a range; otherwise empty.</summary>
    public EntityValue GetEnd() => new(_to, currency: _currency);

    /// <summary>The day of a date or a timestamp. A month or a year has none.</summary>
    public bool TryGetDate(out DateOnly date) => Give(_from.Kind is ValueKind.Day or ValueKind.Timestamp, _from.FirstDay, out date);

    /// <summary>The first and the last day that a date covers, be it a day, a month, a year or a range.</summary>
    public bool TryGetDays(out DateOnly first, out DateOnly last)
    {
        bool isDate = _from.Kind is ValueKind.Year or ValueKind.Month or ValueKind.Day or ValueKind.Timestamp;
        Give(isDate, _from.FirstDay, out first);
        return Give(isDate, (_to.Kind == ValueKind.None ? _from : _to).LastDay, out last);
    }

    /// <summary>The time of day of a time or a timestamp, as it is written, in whatever zone that is.</summary>
    public bool TryGetTime(out TimeOnly time) =>
        Give(_from.Kind is ValueKind.Time or ValueKind.Timestamp, TimeOnly.FromDateTime(_from.Moment), out time);

    /// <summary>A timestamp whose offset the text or the context gives.</summary>
    public bool TryGetTimestamp(out DateTimeOffset timestamp)
    {
        timestamp = _from.Offset is { } offset ? new DateTimeOffset(_from.Moment, offset) : default;
        return _from.Offset is not null;
    }

    /// <summary>The number of an amount of money or of a percentage: 12 for <c>12%</c>, and 0.5 for <c>50 cents</c>.</summary>
    public bool TryGetAmount(out decimal amount) => Give(_from.Kind == ValueKind.Amount, _from.Amount, out amount);

    /// <summary>ISO 8601 text that is as exact as the words are, or a number, in any culture. An empty value gives no text.</summary>
    public override string ToString() => _from.ToString();

    private static bool Give<T>(bool has, T value, out T result)
        where T : struct
    {
        result = has ? value : default;
        return has;
    }
}

using System.Globalization;

namespace CompiledTagger.CompilerServices;

/// <summary>What a value is, and so how exact.</summary>
internal enum ValueKind
{
    None,
    Amount,
    Year,
    Month,
    Day,
    Time,
    Timestamp,
}

/// <summary>A value, or one end of a range.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Moment">Where a date, a time or a timestamp starts.</param>
/// <param name="Offset">The offset of a timestamp from UTC, if that is known.</param>
/// <param name="Amount">The number of an amount.</param>
internal readonly record struct ValuePoint(ValueKind Kind, DateTime Moment = default, TimeSpan? Offset = null, decimal Amount = 0)
{
    public DateOnly FirstDay => DateOnly.FromDateTime(Moment);

    public DateOnly LastDay => Kind switch
    {
        ValueKind.Year => new(Moment.Year, 12, 31),
        ValueKind.Month => new(Moment.Year, Moment.Month, DateTime.DaysInMonth(Moment.Year, Moment.Month)),
        _ => FirstDay,
    };

    /// <summary>The day with a <see cref="DateOnly.DayNumber"/>, or nothing if the calendar has none.</summary>
    public static ValuePoint OfDay(long number) => number >= 0 && number <= DateOnly.MaxValue.DayNumber
        ? new(ValueKind.Day, DateOnly.FromDayNumber((int)number).ToDateTime(default))
        : default;

    /// <summary>A year, a month or a day, or nothing if the calendar has none.</summary>
    public static ValuePoint OfDate(long year, int? month, int? day)
    {
        if (year is < 1 or > 9999 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth((int)year, month ?? 1))
        {
            return default;
        }

        return (month, day) switch
        {
            (null, null) => new(ValueKind.Year, new DateTime((int)year, 1, 1)),
            (null, _) => default,
            _ => new(day is null ? ValueKind.Month : ValueKind.Day, new DateTime((int)year, month.Value, day ?? 1)),
        };
    }

    public override string ToString() => Kind switch
    {
        ValueKind.None => "",
        ValueKind.Amount => Amount.ToString(CultureInfo.InvariantCulture),
        ValueKind.Year => Written("yyyy"),
        ValueKind.Month => Written("yyyy-MM"),
        ValueKind.Day => Written("yyyy-MM-dd"),
        ValueKind.Time => Written("HH:mm:ss.FFFFFFF"),
        _ => Written("yyyy-MM-ddTHH:mm:ss.FFFFFFF") + OffsetText(),
    };

    private string Written(string format) => Moment.ToString(format, CultureInfo.InvariantCulture);

    private string OffsetText() =>
        Offset is { } offset ? (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture) : "";
}

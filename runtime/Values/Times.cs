namespace CompiledTagger.CompilerServices;

/// <summary>Works out the time of day that was said, and puts it with a date.</summary>
internal static class Times
{
    public const int HalfDay = 12;

    private static readonly TimeSpan s_furthestOffset = TimeSpan.FromHours(14);

    public static ValuePoint Of(in Said said)
    {
        (int? hour, int? half) = (said[ValuePart.Hour], said[ValuePart.HalfDay]);
        (int minute, int second) = (said[ValuePart.Minute] ?? 0, said[ValuePart.Second] ?? 0);
        (int before, int ticks) = (said[ValuePart.MinutesBefore] ?? 0, said[ValuePart.Subsecond] ?? 0);
        bool isOfClock = hour is >= 0 and < 24 && (uint)minute < 60 && (uint)second < 60 && (uint)before < 60 && ticks >= 0;
        if (!isOfClock || half is not (null or 0 or HalfDay) || (half == 0 && hour > HalfDay))
        {
            return default;
        }

        int minutes = (60 * (half is null ? hour!.Value : (hour!.Value % HalfDay) + half.Value)) + minute - before;
        long time = (TimeSpan.TicksPerMinute * minutes) + (TimeSpan.TicksPerSecond * second) + ticks;
        return new ValuePoint(ValueKind.Time, new DateTime((time + TimeSpan.TicksPerDay) % TimeSpan.TicksPerDay));
    }

    public static ValuePoint Timestamp(ValuePoint date, in Said said, TimeSpan? usualOffset)
    {
        ValuePoint time = Of(said);
        int zoneMinute = said[ValuePart.ZoneMinute] ?? 0;
        if (date.Kind != ValueKind.Day || time.Kind == ValueKind.None || (uint)zoneMinute >= 60)
        {
            return default;
        }

        DateTime moment = date.Moment.AddTicks(time.Moment.Ticks);
        TimeSpan? offset = said[ValuePart.ZoneHour] is { } hour
            ? new TimeSpan(hour, zoneMinute, 0) * Math.Sign(said[ValuePart.Sign] ?? 1)
            : usualOffset;
        return offset is { } known && !IsPossible(moment, known) ? default : new ValuePoint(ValueKind.Timestamp, moment, offset);
    }

    // What DateTimeOffset demands.
    private static bool IsPossible(DateTime moment, TimeSpan offset) =>
        offset >= -s_furthestOffset
        && offset <= s_furthestOffset
        && offset.Ticks % TimeSpan.TicksPerMinute == 0
        && (ulong)(moment.Ticks - offset.Ticks) <= (ulong)DateTime.MaxValue.Ticks;
}

namespace CompiledTagger.CompilerServices;

/// <summary>Works out the day, the month or the year that was said. Weeks start on Monday.</summary>
internal static class Dates
{
    private const int Week = 7, FirstShortYear = 1950;

    /// <summary>A date, and for a week or a decade also its end.</summary>
    public static (ValuePoint From, ValuePoint To) Of(in Said said, in ValueContext context)
    {
        if (said[ValuePart.Decade] is { } decade)
        {
            return (ValuePoint.OfDate(10L * decade, null, null), ValuePoint.OfDate((10L * decade) + 9, null, null));
        }

        int units = said.CountOf(ValuePart.Days, ValuePart.Years);
        if (units == 0)
        {
            return (Named(said, context), default);
        }

        return units == 1 && context.Today is { } today ? Counted(said, context, today) : default;
    }

    /// <summary>The year with these last two digits that is the first from some year on.</summary>
    public static int FullYear(int digits, int from = FirstShortYear) => from + ((digits - (from % 100) + 100) % 100);

    private static (ValuePoint From, ValuePoint To) Counted(in Said said, in ValueContext context, DateOnly today)
    {
        decimal count = said.Amount.IsStarted ? said.Amount.Total : 1;
        if (count != decimal.Truncate(count) || Math.Abs(count) > DateOnly.MaxValue.DayNumber)
        {
            return default;
        }

        long times = (long)count * Math.Sign(said[ValuePart.Sign] ?? 1);
        (int? month, int? day) = MonthAndDay(said, context.DayFirst);
        if (said[ValuePart.Years] is { } years)
        {
            return (ValuePoint.OfDate(today.Year + (times * years), month, day), default);
        }

        if (said[ValuePart.Months] is { } months)
        {
            return (InMonth(today, times * months, day), default);
        }

        if (said[ValuePart.Weeks] is { } weeks)
        {
            long monday = today.DayNumber - WeekdayOf(today) + 1 + (Week * times * weeks);
            return said[ValuePart.Weekday] is { } weekday
                ? (ValuePoint.OfDay(monday + weekday - 1), default)
                : (ValuePoint.OfDay(monday), ValuePoint.OfDay(monday + Week - 1));
        }

        return (ValuePoint.OfDay(OnWeekday(said, today) + (times * said[ValuePart.Days]!.Value)), default);
    }

    private static ValuePoint Named(in Said said, in ValueContext context)
    {
        (int? month, int? day) = MonthAndDay(said, context.DayFirst);
        int? year = said.HasShortYear ? FullYear(said[ValuePart.Year]!.Value) : said[ValuePart.Year];
        if ((year ?? (month is null ? null : context.Year)) is { } known)
        {
            return ValuePoint.OfDate(known, month, day);
        }

        if (context.Today is not { } today)
        {
            return default;
        }

        return month is null && day is null
            ? (said[ValuePart.Weekday] is null ? default : ValuePoint.OfDay(OnWeekday(said, today)))
            : Nearest(said, today, month, day);
    }

    // Among the years or the months around today, the nearest that has such a date, on the right side and the right day of the week.
    private static ValuePoint Nearest(in Said said, DateOnly today, int? month, int? day)
    {
        int reach = month is null ? 2 : 1, lean = day is null ? 0 : said[ValuePart.Lean] ?? 0;
        (ValuePoint best, int least) = (default, int.MaxValue);
        for (int step = -reach; step <= reach; step++)
        {
            ValuePoint date = month is null ? InMonth(today, step, day) : ValuePoint.OfDate(today.Year + step, month, day);
            int distance = day is null ? (12 * step) + month!.Value - today.Month : date.FirstDay.DayNumber - today.DayNumber;
            bool fits = date.Kind != ValueKind.None && (said[ValuePart.Weekday] ?? WeekdayOf(date.FirstDay)) == WeekdayOf(date.FirstDay);
            if (fits && IsToward(said[ValuePart.Toward], distance) && Math.Abs(distance - lean) <= least)
            {
                (best, least) = (date, Math.Abs(distance - lean));
            }
        }

        return best;
    }

    // 1 is from today on and 2 after today; -1 and -2 are the same backwards.
    private static bool IsToward(int? toward, int distance) => toward switch
    {
        > 0 => distance >= toward - 1,
        < 0 => distance <= toward + 1,
        _ => true,
    };

    // The number of the weekday's nearest day on the right side, or of today if none was said.
    private static long OnWeekday(in Said said, DateOnly today)
    {
        if (said[ValuePart.Weekday] is not { } weekday)
        {
            return today.DayNumber;
        }

        int toward = said[ValuePart.Toward] ?? 1, ahead = (((weekday - WeekdayOf(today)) % Week) + Week) % Week;
        int distance = toward < 0 ? (ahead - Week) % Week : ahead;
        return today.DayNumber + (IsToward(toward, distance) ? distance : Math.Sign(toward) * Week);
    }

    public static (int? Month, int? Day) MonthAndDay(in Said said, bool dayFirst)
    {
        if ((said[ValuePart.MonthOrDay], said[ValuePart.DayOrMonth]) is not ({ } first, { } second))
        {
            return (said[ValuePart.Month], said[ValuePart.Day]);
        }

        return first > 12 || (dayFirst && second <= 12) ? (second, first) : (first, second);
    }

    private static ValuePoint InMonth(DateOnly today, long later, int? day)
    {
        long months = (12L * today.Year) + today.Month - 1 + later;
        return ValuePoint.OfDate(months / 12, (int)(months % 12) + 1, day);
    }

    // Monday is 1, and so was the first day of the calendar.
    private static int WeekdayOf(DateOnly day) => (day.DayNumber % Week) + 1;
}

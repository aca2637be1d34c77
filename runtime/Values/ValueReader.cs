using System.Collections.Concurrent;

namespace CompiledTagger.CompilerServices;

/// <summary>Works out a match's value from its parts. It knows arithmetic and the calendar, and no word of any language.</summary>
internal static class ValueReader
{
    private static readonly ConcurrentDictionary<int, string> s_currencies = new();

    public static EntityValue Read(MatchParts parts, ReadOnlySpan<char> match, in ValueContext context)
    {
        (Said from, Said to) = (default, default);
        (bool isRange, int currency, int guess) = (false, 0, 0);
        while (parts.MoveNext())
        {
            ref Said said = ref isRange ? ref to : ref from;
            switch (parts.Part, parts.Constant)
            {
                case (ValuePart.None, _):
                    break;
                case (ValuePart.To, _):
                    isRange = true;
                    break;
                case (ValuePart.Currency, var code):
                    currency = (int?)code ?? CurrencyCode.Of(match[parts.Range]);
                    break;
                case (ValuePart.MayBe, var code):
                    guess = IsAmong((int?)code ?? 0, context.Currencies) ? (int)code!.Value : guess;
                    break;
                case (var part, { } number):
                    said.Add(part, number);
                    break;
                case (var part, null):
                    said.Add(part, match[parts.Range]);
                    break;
            }
        }

        if (from.IsOpen || to.IsOpen)
        {
            return default;
        }

        bool hasDate = from.CountOf(ValuePart.Year, ValuePart.Years) > 0, hasTime = from.CountOf(ValuePart.Hour, ValuePart.HalfDay) > 0;
        (ValuePoint start, ValuePoint end) = (hasDate, hasTime) switch
        {
            (true, true) => (Times.Timestamp(Dates.Of(from, context).From, from, context.Offset), default),
            (true, false) => isRange ? RangeOfDates(from, to, context) : Dates.Of(from, context),
            (false, true) => isRange ? RangeOfTimes(from, to) : (Times.Of(from), default),
            _ => isRange ? RangeOfAmounts(from, to) : (AmountOf(from), default),
        };
        return isRange && end.Kind == ValueKind.None ? default : new EntityValue(start, end, NameOf(currency == 0 ? guess : currency));
    }

    private static bool IsAmong(int code, IReadOnlyList<string>? codes)
    {
        bool isAmong = false;
        for (int index = 0; code != 0 && index < codes?.Count; index++)
        {
            isAmong |= CurrencyCode.Of(codes[index]) == code;
        }

        return isAmong;
    }

    private static string? NameOf(int currency) => currency == 0 ? null : s_currencies.GetOrAdd(currency, CurrencyCode.TextOf);

    // The division takes off the zeros that scales leave after the point.
    private static ValuePoint AmountOf(in Said said) => said.Amount is { IsStarted: true, IsTooLarge: false } sum
        ? new ValuePoint(ValueKind.Amount, Amount: sum.Total * Math.Sign(said[ValuePart.Sign] ?? 1) / 1.0000000000000000000000000000m)
        : default;

    private static (ValuePoint, ValuePoint) RangeOfAmounts(Said from, Said to)
    {
        from.Amount.Share(to.Amount);
        (ValuePoint start, ValuePoint end) = (AmountOf(from), AmountOf(to));
        return start.Amount <= end.Amount ? (start, end) : default;
    }

    // An end that lacks am or pm takes the other's, unless that turns the range round, as in "11-1pm".
    private static (ValuePoint, ValuePoint) RangeOfTimes(Said from, Said to)
    {
        if (from[ValuePart.HalfDay] is null != to[ValuePart.HalfDay] is null)
        {
            int half = from[ValuePart.HalfDay] ?? to[ValuePart.HalfDay]!.Value;
            ref Said lacking = ref from[ValuePart.HalfDay] is null ? ref from : ref to;
            lacking[ValuePart.HalfDay] = half;
            lacking[ValuePart.HalfDay] = Times.Of(from).Moment <= Times.Of(to).Moment ? half : Times.HalfDay - half;
        }

        return (Times.Of(from), Times.Of(to));
    }

    // Each end takes what only the other has. Where that turns the range round, as in "28 December - 3 January", a year lies between.
    private static (ValuePoint, ValuePoint) RangeOfDates(Said from, Said to, ValueContext context)
    {
        // Where one end shows the order of day and month, the other has it too.
        bool showsDayFirst = from[ValuePart.MonthOrDay] > 12 || to[ValuePart.MonthOrDay] > 12;
        bool showsMonthFirst = from[ValuePart.DayOrMonth] > 12 || to[ValuePart.DayOrMonth] > 12;
        context = context with { DayFirst = showsDayFirst || (context.DayFirst && !showsMonthFirst) };
        (from[ValuePart.Month], to[ValuePart.Month]) =
            (from[ValuePart.Month] ?? to[ValuePart.Month], to[ValuePart.Month] ?? from[ValuePart.Month]);
        ValuePoint start, end;
        if (from[ValuePart.Year] is null && to[ValuePart.Year] is not null)
        {
            end = Dates.Of(to, context).From;
            start = InYear(from, end.Moment.Year, context);
            start = start.Moment > end.Moment ? InYear(from, end.Moment.Year - 1, context) : start;
        }
        else
        {
            start = Dates.Of(from, context).From;
            int year = start.Moment.Year;
            end = InYear(to, to.HasShortYear ? Dates.FullYear(to[ValuePart.Year]!.Value, year) : to[ValuePart.Year] ?? year, context);
            end = start.Moment > end.Moment && to[ValuePart.Year] is null ? InYear(to, year + 1, context) : end;
        }

        bool isRound = from[ValuePart.Month] == to[ValuePart.Month] && from[ValuePart.Day] > to[ValuePart.Day];
        return start.Moment <= end.Moment && !isRound ? (start, end) : default;
    }

    private static ValuePoint InYear(in Said said, int year, in ValueContext context)
    {
        (int? month, int? day) = Dates.MonthAndDay(said, context.DayFirst);
        return ValuePoint.OfDate(year, month, day);
    }
}

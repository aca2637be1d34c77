namespace CompiledTagger.CompilerServices;

/// <summary>The parts of a match from which its value is worked out. docs/values.md says what each means.</summary>
/// <remarks>Released libraries hold these numbers, so a new member only ever goes last.</remarks>
internal enum ValuePart
{
    /// <summary>A part whose name means nothing to a value.</summary>
    None,
    To,
    Open,
    Sign,
    Whole,
    Fraction,
    Digit,
    Add,
    Times,
    Unit,
    Currency,
    MayBe,
    Year,
    Decade,
    Month,
    Day,
    MonthOrDay,
    DayOrMonth,
    Weekday,
    Toward,
    Lean,
    Days,
    Weeks,
    Months,
    Years,
    Hour,
    Minute,
    MinutesBefore,
    Second,
    Subsecond,
    HalfDay,
    ZoneHour,
    ZoneMinute,
}

/// <summary>A currency's code of three letters, as the number that a table holds.</summary>
internal static class CurrencyCode
{
    public const int Length = 3;

    /// <summary>0 unless the text is three ASCII letters, in either case.</summary>
    public static int Of(ReadOnlySpan<char> text)
    {
        int code = 0;
        foreach (char letter in text)
        {
            if (text.Length != Length || (letter | 0x20) is < 'a' or > 'z')
            {
                return 0;
            }

            code = (code << 8) | (letter & ~0x20);
        }

        return code;
    }

    public static string TextOf(int code) => new([(char)(code >> 16), (char)((code >> 8) & 0xFF), (char)(code & 0xFF)]);
}

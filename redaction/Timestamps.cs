namespace CompiledTagger.Redaction;

/// <summary>A record's own time is a quarter of a log line and is never personal, so the model need not read it.</summary>
internal static class Timestamps
{
    private const string Months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec ";

    // In a form, 0 stands for any digit.
    private static readonly string[] s_openings =
        ["[", "ts=", "time=\"", "time=", "{\"ts\":\"", "{\"time\":\"", "{\"timestamp\":\"", "{\"@timestamp\":\"", "{\"@t\":\""];

    private static readonly string[] s_dates = ["0000-00-00T", "0000-00-00 ", "0000/00/00 "], s_days = ["00 ", " 0 "];
    private static readonly string[] s_clocks = ["00:00:00"], s_decimalMarks = [".0", ",0"], s_digits = ["0"];
    private static readonly string[] s_closings = [" ", "]", "\"", "Z ", "Z]", "Z\"", "+00:00 ", "-00:00 ", "+00:00\"", "-00:00\""];

    /// <summary>How many chars at a line's start are a time to the second, with its date and its key; or 0.</summary>
    public static int LengthAt(ReadOnlySpan<char> line)
    {
        ReadOnlySpan<char> rest = line;
        TryTake(ref rest, s_openings);
        if (rest is [_, _, _, ' ', ..] && Months.AsSpan().Contains(rest[..4], StringComparison.Ordinal))
        {
            rest = rest[4..];
            TryTake(ref rest, s_days);
        }

        TryTake(ref rest, s_dates);
        if (!TryTake(ref rest, s_clocks))
        {
            return 0;
        }

        // More digits than nanoseconds have could be another number.
        bool hasFraction = TryTake(ref rest, s_decimalMarks);
        for (int digits = 1; hasFraction && digits < 9; digits++)
        {
            hasFraction = TryTake(ref rest, s_digits);
        }

        return TryTake(ref rest, s_closings) ? line.Length - rest.Length : 0;
    }

    private static bool TryTake(ref ReadOnlySpan<char> text, string[] forms)
    {
        foreach (string form in forms)
        {
            int length = 0;
            while (length < Math.Min(form.Length, text.Length) && Fits(text[length], form[length]))
            {
                length++;
            }

            if (length == form.Length)
            {
                text = text[length..];
                return true;
            }
        }

        return false;
    }

    private static bool Fits(char next, char form) => form == '0' ? char.IsAsciiDigit(next) : next == form;
}

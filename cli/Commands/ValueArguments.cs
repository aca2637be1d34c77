using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

/// <summary>The options that say what a text leaves open of its dates and amounts.</summary>
internal sealed class ValueArguments(ToolCommand command)
{
    private readonly Option<string> _today = command.Value<string>(
        "--today", "The day that the text was written, as 2024-03-14. Without it, 'tomorrow' and a date with no year have no value.");
    private readonly Option<bool> _dayFirst = command.Value<bool>("--day-first", "Take 03/04/2024 for the third of April.");
    private readonly Option<string[]> _currencies = command.Value<string[]>(
        "--currency", "The currencies to take for signs and names that several share, as in CAD,JPY.");

    /// <summary>The first of them that was given, or null.</summary>
    public Option? FirstGiven(ParseResult parsed) => ToolCommand.FirstGiven(parsed, [_today, _dayFirst, _currencies]);

    public ValueContext Read(ParseResult parsed)
    {
        string[]? currencies = parsed.GetValue(_currencies)?.SelectMany(codes => codes.Split(',', StringSplitOptions.TrimEntries))
            .ToArray();
        if (currencies?.FirstOrDefault(code => CurrencyCode.Of(code) == 0) is { } wrong)
        {
            throw new InputException($"--currency takes codes of three letters, such as USD, and not {Fields.Show(wrong)}.");
        }

        DateOnly? today = parsed.GetValue(_today) is { } text
            ? Document.DayOf(text) ?? throw new InputException($"--today takes a date such as 2024-03-14, and not {Fields.Show(text)}.")
            : null;
        return new ValueContext { Today = today, DayFirst = parsed.GetValue(_dayFirst), Currencies = currencies };
    }
}

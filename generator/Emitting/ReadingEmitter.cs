using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Writes the straight-line code that computes readings from one string, each function once.</summary>
/// <remarks>The string is the local <c>word</c>, in buffer 0. Every text made from it lies in a buffer too.</remarks>
internal sealed class ReadingEmitter(CodeWriter code)
{
    private readonly Dictionary<Reading, string> _texts = [], _traits = [];
    private int _buffers = 1;

    /// <summary>An upper bound on the buffers that readings of one string use.</summary>
    public static int BufferCount(IEnumerable<ReadingPlan> readings) => 1 + readings
        .SelectMany(plan => plan.Reading.Chain)
        .Select(step => step.Function == Function.AnyCaseTags ? new Reading(Function.Lower, step.Input) : step)
        .Distinct()
        .Count(step => step.Function is Function.Lower or Function.AsciiLower or Function.Shape or Function.ShortShape or Function.Match);

    public static string LocalOf(ReadingPlan plan) => "id" + plan.Name;

    /// <summary>Declares the number of each reading's value; for a list, that of the word.</summary>
    /// <remarks>All texts come first and then all lookups, in two halves, so that no branch keeps their cache misses apart.</remarks>
    public void Declare(ReadingPlan[] readings)
    {
        (string Table, string Text)? LookupOf(ReadingPlan plan) => plan.Keys.Table is null ? null : (plan.Keys.Name, TextOf(KeyOf(plan.Reading)));

        List<(string Table, string Text)> lookups = [.. readings.Select(LookupOf).OfType<(string, string)>().Distinct()];
        string?[] computed = Array.ConvertAll(readings, plan => Compute(plan.Reading));
        code.Gap();
        code.Lines(lookups.Select((lookup, index) => $"uint found{index} = {lookup.Table}.Locate(data, {lookup.Text});"));
        code.Lines(lookups.Select((lookup, index) => $"found{index} = WordTable.NumberAt(data, found{index}, {lookup.Text});"));
        code.Gap();
        code.Lines(readings.Select((plan, index) => $"uint {LocalOf(plan)} = " + (
            LookupOf(plan) is not { } lookup ? computed[index] ?? "0"
            : plan.Lexicon is var (_, field) ? $"data.Read<uint>(found{lookups.IndexOf(lookup)}{Literals.Plus(field * sizeof(int))})"
            : $"found{lookups.IndexOf(lookup)}") + ";"));
    }

    private string? Compute(Reading reading) => reading.Function switch
    {
        Function.Trait => $"(uint)({ValueSet.First} + (({TraitsOf(reading.Input!)} >> {reading.Number}) & 1))",
        Function.Length => $"(uint)({ValueSet.First} + BufferedWord.Length({TextOf(reading.Input!)}))",
        Function.Test => $"(uint)({ValueSet.First} + BufferedWord.Test({TextOf(reading.Input!)}, {Literals.Of(reading.Text!)}))",
        _ => null,
    };

    private static Reading KeyOf(Reading reading) =>
        reading.GivesText ? reading : reading.Function == Function.AnyCaseTags ? new Reading(Function.Lower, reading.Input) : reading.Input!;

    private string TraitsOf(Reading reading) => Local(_traits, reading, "int", "traits", () => $"BufferedWord.Traits({TextOf(reading)})");

    private string TextOf(Reading reading) => reading.Input is null ? "word" : Local(_texts, reading, "ReadOnlySpan<char>", Keywords.Of(reading.Function), () =>
        $"BufferedWord.{reading.Function}({TextOf(reading.Input)}, " + reading.Function switch
        {
            Function.Prefix or Function.Suffix or Function.Stem => $"{reading.Number})",
            Function.Match => $"{Literals.Of(reading.Text!)}, buffers[{_buffers++}])",
            _ => $"buffers[{_buffers++}])",
        });

    private string Local(Dictionary<Reading, string> locals, Reading reading, string type, string stem, Func<string> compute)
    {
        if (!locals.TryGetValue(reading, out string? name))
        {
            string value = compute();
            name = stem + (reading.Function is Function.Prefix or Function.Suffix or Function.Stem ? reading.Number : "");
            locals[reading] = name = locals.ContainsValue(name) ? $"{name}_{locals.Count}" : name;
            code.Line($"{type} {name} = {value};");
        }

        return name;
    }
}

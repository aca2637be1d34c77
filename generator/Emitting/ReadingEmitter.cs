using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Writes the straight-line code that computes readings from one string, each function once.</summary>
/// <param name="code">Where to write.</param>
/// <param name="isShort">Whether the string, the local <c>word</c>, is a <c>ShortWord</c>. Otherwise it is a span, and has buffers.</param>
internal sealed class ReadingEmitter(CodeWriter code, bool isShort)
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

    public static string Assign(string token, ReadingPlan plan, string value) => $"{token}.{plan.Name} = {(plan.IsWide ? "" : "(ushort)")}{value};";

    /// <summary>Declares the number of each reading's value; for a list, that of the word. Returns the table of each lookup.</summary>
    /// <remarks>A short word's lookups are made together, in the tables that the caller must list as <c>ShortWordTables</c>.</remarks>
    public string[] Declare(ReadingPlan[] readings)
    {
        (string Table, string Text)? LookupOf(ReadingPlan plan) => plan.Keys.Table is null ? null : (plan.Keys.Name, TextOf(KeyOf(plan.Reading)));

        List<(string Table, string Text)> lookups = [.. readings.Select(LookupOf).OfType<(string, string)>().Distinct()];
        string?[] computed = Array.ConvertAll(readings, plan => Compute(plan.Reading));
        code.Gap();
        if (isShort)
        {
            code.Line($"Span<uint> found = stackalloc uint[{lookups.Count}];");
            code.Line($"WordTable.FindEach(data, ShortWordTables, [{string.Join(", ", lookups.Select(lookup => lookup.Text))}], found);\n");
        }
        else
        {
            code.Lines(lookups.Select(lookup => $"uint {Found(lookup)} = data.Read<uint>({lookup.Table}.Find(data, {lookup.Text}));"));
        }

        string Found((string Table, string Text) lookup) => isShort ? $"found[{lookups.IndexOf(lookup)}]" : $"found{lookups.IndexOf(lookup)}";
        code.Lines(readings.Select((plan, index) => $"uint {LocalOf(plan)} = " + (
            LookupOf(plan) is not { } lookup ? computed[index] ?? "0"
            : plan.Lexicon is var (_, field) ? $"data.Read<uint>({Found(lookup)}{Literals.Plus(field * sizeof(int))})"
            : Found(lookup)) + ";"));
        return [.. lookups.Select(lookup => lookup.Table)];
    }

    private string? Compute(Reading reading) => reading.Function switch
    {
        Function.Trait => $"(uint)({ValueSet.First} + (({TraitsOf(reading.Input!)} >> {reading.Number}) & 1))",
        Function.Length => $"(uint)({ValueSet.First} + {Call("Length", reading.Input!)})",
        Function.Test => $"(uint)({ValueSet.First} + {Call("Test", reading.Input!, Literals.Of(reading.Text!))})",
        _ => null,
    };

    private string Call(string function, Reading input, params string[] arguments) =>
        isShort ? $"{TextOf(input)}.{function}({string.Join(", ", arguments)})" : $"AnyWord.{function}({string.Join(", ", arguments.Prepend(TextOf(input)))})";

    private static Reading KeyOf(Reading reading) =>
        reading.GivesText ? reading : reading.Function == Function.AnyCaseTags ? new Reading(Function.Lower, reading.Input) : reading.Input!;

    private string TraitsOf(Reading reading) => Local(_traits, reading, "int", "traits", () => Call("Traits", reading));

    private string TextOf(Reading reading) => reading.Input is not { } input ? "word"
        : Local(_texts, reading, isShort ? "ShortWord" : "ReadOnlySpan<char>", Keywords.Of(reading.Function), () => reading.Function switch
        {
            Function.Prefix or Function.Suffix or Function.Stem => Call($"{reading.Function}", input, Literals.Of(reading.Number)),
            Function.Match => Call("Match", input, Literals.Of(reading.Text!), $"buffers[{_buffers++}]"),
            Function.AsciiLower when isShort => Call("Lower", input),
            _ => Call($"{reading.Function}", input, isShort ? [] : [$"buffers[{_buffers++}]"]),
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

using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Writes the straight-line code that computes readings from one string, each function once.</summary>
/// <remarks>The string is the local <c>word</c>, in buffer 0. Every text made from it lies in a buffer too.</remarks>
internal sealed class ReadingEmitter(CodeWriter code)
{
    private readonly Dictionary<Reading, string> _texts = [], _traits = [], _records = [];
    private int _buffers = 1;

    /// <summary>An upper bound on the buffers that readings of one string use.</summary>
    public static int BufferCount(IEnumerable<ReadingPlan> readings) => 1 + readings
        .SelectMany(plan => plan.Reading.Chain)
        .Select(step => step.Function == Function.AnyCaseTags ? new Reading(Function.Lower, step.Input) : step)
        .Distinct()
        .Count(step => step.Function is Function.Lower or Function.AsciiLower or Function.Shape or Function.ShortShape or Function.Match);

    public static string LocalOf(ReadingPlan plan) => "id" + plan.Name;

    /// <summary>Declares the number of a reading's value; for a list, that of the word.</summary>
    public void Declare(ReadingPlan plan)
    {
        Reading reading = plan.Reading;
        string number = reading.Function switch
        {
            Function.Trait => $"(uint)({ValueSet.First} + (({TraitsOf(reading.Input!)} >> {reading.Number}) & 1))",
            Function.Length => $"(uint)({ValueSet.First} + WordFeatures.Length({TextOf(reading.Input!)}))",
            Function.Test => $"(uint)({ValueSet.First} + WordFeatures.Test({TextOf(reading.Input!)}, {Literals.Of(reading.Text!)}))",
            _ when plan.Lexicon is var (_, field) => $"data.Read<uint>({RecordOf(plan)}{Literals.Plus(field * sizeof(int))})",
            _ => Lookup(plan),
        };
        code.Line($"uint {LocalOf(plan)} = {number};");
    }

    private static Reading KeyOf(Reading reading) =>
        reading.GivesText ? reading : reading.Function == Function.AnyCaseTags ? new Reading(Function.Lower, reading.Input) : reading.Input!;

    private string Lookup(ReadingPlan plan) => $"{plan.Keys.Name}.NumberOf(data, {TextOf(KeyOf(plan.Reading))})";

    private string RecordOf(ReadingPlan plan) => Local(_records, new Reading(Function.Tags, KeyOf(plan.Reading), Text: plan.Keys.Name), "nuint", "record", () => Lookup(plan));

    private string TraitsOf(Reading reading) => Local(_traits, reading, "int", "traits", () => $"WordFeatures.Traits({TextOf(reading)})");

    private string TextOf(Reading reading) => reading.Input is null ? "word" : Local(_texts, reading, "ReadOnlySpan<char>", Keywords.Of(reading.Function), () =>
        $"WordFeatures.{reading.Function}({TextOf(reading.Input)}, " + reading.Function switch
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

using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Reading;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>
/// Writes a word program as straight-line code. For a word, it has three steps, between which a local <c>pending</c> holds its state.
/// </summary>
internal static class WordProgramCode
{
    /// <summary>The fields of that state.</summary>
    public static IEnumerable<string> Fields(WordProgram program) => program.Texts.Select(text => $"public ulong {FingerprintOf(text)};")
        .Concat(program.Lookups.Select((_, index) => Code.Of($"public uint Entry{index};")))
        .Concat(program.Numbers.Select(call => $"public int {FieldOf(call)};"));

    /// <summary>The first step, for a <c>ShortWord</c>, each of whose forms is its own key.</summary>
    public static string OnShortWord(WordProgram program) => Code.Of($$"""
        {{Calls(program, "ShortWord")}}
        {{Hold(program, text => text + ".Fingerprint")}}
        """).TrimEnd();

    /// <summary>For a <c>WideWord</c>. It returns whether every form of the word has a key.</summary>
    public static string OnWideWord(WordProgram program) => Code.Of($$"""
        {{Calls(program, "WideWord")}}
        {{program.Texts.Select(text => $"ShortWord {text}Key = {text}.Key;")}}
        {{Hold(program, text => text + "Key.Fingerprint")}}
        return {{string.Join(" & ", program.Texts.Select(text => text + "Key.IsKey").DefaultIfEmpty("true"))}};
        """);

    /// <summary>For a span of chars that has been loaded into the local <c>buffers</c>.</summary>
    public static string OnAnyWord(WordProgram program) => Code.Of($$"""
        {{CallsOnAnyWord(program)}}
        {{Hold(program, text => $"RecordTable.FingerprintOf({text})")}}
        """).TrimEnd();

    /// <summary>The second step starts every lookup.</summary>
    public static IEnumerable<string> Locate(WordProgram program) => program.Lookups.Select((lookup, index) =>
        Code.Of($"pending.Entry{index} = {lookup.Table}.Locate(data, pending.{FingerprintOf(lookup.Input)});"));

    /// <summary>The third finishes them, and gives the numbers to the locals <c>token</c> and <c>other</c>.</summary>
    public static string Finish(WordProgram program) => Code.Of($$"""
        {{program.Lookups.Select(FinishOne)}}
        {{program.Values.Select(value => Keep(value, "token", call => "pending." + FieldOf(call)))}}
        """).TrimEnd();

    /// <summary>All of it at once, for a string in another column.</summary>
    public static string OnCell(WordProgram program, string token) => Code.Of($$"""
        {{CallsOnAnyWord(program)}}
        {{program.Lookups.Select((lookup, index) => $"nuint record{index} = {lookup.Table}.Find(data, {lookup.Input});")}}
        {{program.Values.Select(value => Keep(value, token, call => call))}}
        """).TrimEnd();

    /// <summary>An expression for one of the numbers of a record.</summary>
    public static string Read(string record, RecordPlace place) =>
        Code.Of($"(data.Read<uint>({record}{Literals.Plus(place.FirstByte)}) >> {place.Shift}) & {(1 << place.Bits) - 1}");

    private static string FinishOne(TextLookup lookup, int index) =>
        Code.Of($"nuint record{index} = RecordTable.RecordAt(data, pending.Entry{index}, pending.{FingerprintOf(lookup.Input)});");

    private static string FieldOf(string call) => char.ToUpperInvariant(call[0]) + call.Substring(1);

    private static string FingerprintOf(string text) => FieldOf(text) + "Fingerprint";

    private static IEnumerable<string> Hold(WordProgram program, Func<string, string> fingerprint) => program.Texts
        .Select(text => $"pending.{FingerprintOf(text)} = {fingerprint(text)};")
        .Concat(program.Numbers.Select(call => $"pending.{FieldOf(call)} = {call};"));

    private static IEnumerable<string> CallsOnAnyWord(WordProgram program) =>
        program.Calls.Select(call => Declare(call, "ReadOnlySpan<char>", $"AnyWord.{call.Function.Method}({Join(Arguments(call))})"));

    private static IEnumerable<string> Calls(WordProgram program, string type) =>
        program.Calls.Select(call => Declare(call, type, $"{call.Input}.{call.Function.Method}({Join(Parameters(call))})"));

    private static string Declare(FunctionCall call, string textType, string result) =>
        $"{(call.Function is TextFunction ? textType : "int")} {call.Name} = {result};";

    private static string Keep(ValuePlan value, string token, Func<string, string> resultOf)
    {
        string number = value.Origin switch
        {
            CalledValue { Bit: { } bit } called => Code.Of($"FirstValue + (({resultOf(called.Call)} >> {bit}) & 1)"),
            CalledValue called => $"FirstValue + {resultOf(called.Call)}",
            FoundValue found => Read(Code.Of($"record{found.Lookup}"), found.Place),
            _ => "0",
        };

        string inToken = value.IsKept ? $"{token}.{value.Field.Name} = " : "";
        string inOther = value.IsFolded ? $"other.{value.Field.Name} = " : "";
        return value.IsKept || value.IsFolded ? $"{inToken}{inOther}({value.Field.Type()})({number});" : "";
    }

    private static string[] Parameters(FunctionCall call) => call.Function.Takes switch
    {
        Parameter.Count => [Literals.Of(call.Count)],
        Parameter.Text => [Literals.Of(call.Text!)],
        _ => [],
    };

    private static string[] Arguments(FunctionCall call) =>
        call.Buffer is { } buffer ? [call.Input, .. Parameters(call), $"buffers[{buffer}]"] : [call.Input, .. Parameters(call)];

    private static string Join(IEnumerable<string> items) => string.Join(", ", items);
}

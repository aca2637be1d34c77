using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes a word program as straight-line code, which leaves the number of each reading's value in a local.</summary>
internal static class WordProgramCode
{
    /// <summary>For a <c>ShortWord</c>. Its lookups are made together, in the tables that <c>ShortWordTables</c> lists.</summary>
    public static string OnShortWord(WordProgram program) => Code.Of($$"""
        {{program.Calls.Select(call => Declare(call, "ShortWord", $"{call.Input}.{call.Function.Method}({Join(Parameters(call))})"))}}

        Span<uint> found = stackalloc uint[{{program.Lookups.Length}}];
        WordTable.FindEach(data, ShortWordTables, [{{Join(program.Lookups.Select(lookup => lookup.Input))}}], found);

        {{program.Values.Select(value => Declare(value, lookup => $"found[{lookup}]"))}}
        """);

    /// <summary>For a span of chars that has been loaded into the local <c>buffers</c>.</summary>
    public static string OnAnyWord(WordProgram program) => Code.Of($$"""
        {{program.Calls.Select(call => Declare(call, "ReadOnlySpan<char>", $"AnyWord.{call.Function.Method}({Join(Arguments(call))})"))}}

        {{program.Lookups.Select((lookup, index) => $"uint found{index} = data.Read<uint>({lookup.Table}.Find(data, {lookup.Input}));")}}

        {{program.Values.Select(value => Declare(value, lookup => $"found{lookup}"))}}
        """);

    /// <summary>Copies to a token the numbers that it keeps.</summary>
    public static IEnumerable<string> Keep(WordProgram program, string token) =>
        from value in program.Values
        where value.Field is not null
        select $"{token}.{value.Field!.Name} = {(value.Field.IsWide ? "" : "(ushort)")}{RowCode.IdOf(value.Name)};";

    private static string Declare(FunctionCall call, string textType, string result) =>
        $"{(call.Function is TextFunction ? textType : "int")} {call.Name} = {result};";

    private static string Declare(ValuePlan value, Func<int, string> found)
    {
        string number = value switch
        {
            CalledValue { Bit: { } bit } called => $"FirstValue + (uint)(({called.Call} >> {bit}) & 1)",
            CalledValue called => $"FirstValue + (uint){called.Call}",
            FoundValue { Place: { } place } record => Read(found(record.Lookup), place),
            FoundValue plain => found(plain.Lookup),
            _ => "0",
        };
        return $"uint {RowCode.IdOf(value.Name)} = {number};";
    }

    private static string Read(string record, RecordPlace place)
    {
        string type = place.IsWide ? "uint" : "ushort";
        return $"data.Read<{type}>({record} + {place.Index} * sizeof({type}))";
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

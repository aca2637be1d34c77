using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Reading;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes a word program as straight-line code, which leaves the number of each reading's value in a local.</summary>
internal static class WordProgramCode
{
    /// <summary>For a <c>ShortWord</c>. Its lookups are made together, in the tables that <c>FeatureTables</c> lists.</summary>
    public static string OnShortWord(WordProgram program) => Code.Of($$"""
        {{program.Calls.Select(call => Declare(call, "ShortWord", $"{call.Input}.{call.Function.Method}({Join(Parameters(call))})"))}}
        Span<uint> found = stackalloc uint[{{program.Lookups.Length}}];
        WordTable.FindEach(data, FeatureTables, [{{Join(program.Lookups.Select(lookup => lookup.Input))}}], found);
        {{program.Values.Select(value => Declare(value, lookup => $"found[{lookup}]"))}}
        """);

    /// <summary>For a span of chars that has been loaded into the local <c>buffers</c>. The word's lookups too are made together.</summary>
    public static string OnAnyWord(WordProgram program, bool together) => Code.Of($$"""
        {{program.Calls.Select(call => Declare(call, "ReadOnlySpan<char>", $"AnyWord.{call.Function.Method}({Join(Arguments(call))})"))}}
        {{(together ? FindTogether(program) : FindInTurn(program))}}
        {{program.Values.Select(value => Declare(value, lookup => together ? $"found[{lookup}]" : $"found{lookup}"))}}
        """);

    /// <summary>Copies the numbers to a token, and to the local <c>other</c>, as far as each keeps them.</summary>
    public static IEnumerable<string> Keep(WordProgram program, string token)
    {
        return program.Values.Where(value => value.IsKept).Select(value => Copy(value.Field, token))
            .Concat(program.Values.Where(value => value.IsFolded).Select(value => Copy(value.Field, "other")));

        static string Copy(TokenField field, string target) => $"{target}.{field.Name} = ({field.Type()}){IdOf(field)};";
    }

    private static string IdOf(TokenField field) => Identifiers.CamelCase(field.Name) + "Id";

    private static string FindTogether(WordProgram program)
    {
        string[] texts = [.. program.Lookups.Select(lookup => lookup.Input).Distinct()];
        return Code.Of($$"""
            {{texts.Select(text => $"ShortWord {text}Key = ShortWord.KeyOf({text});")}}
            Span<uint> found = stackalloc uint[{{program.Lookups.Length}}];
            WordTable.FindEach(data, FeatureTables, [{{Join(program.Lookups.Select(lookup => lookup.Input + "Key"))}}], found);
            {{program.Lookups.Select((lookup, index) => $"{lookup.Table}.Settle(data, {lookup.Input}, {lookup.Input}Key, ref found[{index}]);")}}
            """).TrimEnd();
    }

    private static string FindInTurn(WordProgram program) => string.Join("\n", program.Lookups.Select((lookup, index) =>
        $"uint found{index} = data.Read<uint>({lookup.Table}.Find(data, {lookup.Input}));"));

    private static string Declare(FunctionCall call, string textType, string result) =>
        $"{(call.Function is TextFunction ? textType : "int")} {call.Name} = {result};";

    private static string Declare(ValuePlan value, Func<int, string> found)
    {
        string number = value.Origin switch
        {
            CalledValue { Bit: { } bit } called => $"FirstValue + (uint)(({called.Call} >> {bit}) & 1)",
            CalledValue called => $"FirstValue + (uint){called.Call}",
            FoundValue { Place: { } place } record => Read(found(record.Lookup), place),
            FoundValue plain => found(plain.Lookup),
            _ => "0",
        };

        return $"uint {IdOf(value.Field)} = {number};";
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

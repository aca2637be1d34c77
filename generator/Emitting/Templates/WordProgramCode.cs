using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Reading;

namespace CompiledTagger.Generator.Emitting.Templates;

/// <summary>Writes a word program as straight-line code, which leaves the number of each reading's value in a local.</summary>
internal static class WordProgramCode
{
    /// <summary>For a <c>ShortWord</c>, each of whose forms is its own key.</summary>
    public static string OnShortWord(WordProgram program) => Code.Of($$"""
        {{Calls(program, "ShortWord")}}
        {{FindTogether(program, text => text)}}
        {{program.Values.Select(value => Declare(value, lookup => $"found[{lookup}]"))}}
        """);

    /// <summary>For a <c>WideWord</c>. It returns false if some form of the word cannot have a key.</summary>
    public static string OnWideWord(WordProgram program) => Code.Of($$"""
        {{Calls(program, "WideWord")}}
        {{program.Texts.Select(text => $"ShortWord {text}Key = {text}.Key;")}}
        {{(program.Texts.IsEmpty ? "" : RequireKeys(program))}}

        {{FindTogether(program, text => text + "Key")}}
        {{program.Values.Select(value => Declare(value, lookup => $"found[{lookup}]"))}}
        """);

    /// <summary>The method that makes all of a word's lookups, given the key of each text.</summary>
    public static string FindAll(WordProgram program) => Code.Of($$"""
        /// <summary>All the lookups of one word are started before any is finished, so that their cache misses overlap.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static void FindAll(PackedData data, Unchecked<ShortWord> keys, Unchecked<uint> found)
        {
            {{program.Lookups.Select((lookup, index) => $"nuint entry{index} = {lookup.Table}.Locate(data, {KeyOf(program, lookup)}); // {lookup.Input}")}}
            {{program.Lookups.Select((lookup, index) => $"found[{index}] = WordTable.{(lookup.FindsRecord ? "RecordAt" : "NumberAt")}(data, entry{index}, {KeyOf(program, lookup)});")}}
        }
        """);

    /// <summary>For a span of chars that has been loaded into the local <c>buffers</c>. The word's lookups too are made together.</summary>
    public static string OnAnyWord(WordProgram program, bool together) => Code.Of($$"""
        {{program.Calls.Select(call => Declare(call, "ReadOnlySpan<char>", $"AnyWord.{call.Function.Method}({Join(Arguments(call))})"))}}
        {{(together ? FindAndSettle(program) : FindInTurn(program))}}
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

    private static string RequireKeys(WordProgram program) => Code.Of($$"""
        if (!({{string.Join(" & ", program.Texts.Select(text => text + "Key.IsKey"))}}))
        {
            return false;
        }
        """);

    private static string KeyOf(WordProgram program, TextLookup lookup) => $"keys[{program.Texts.IndexOf(lookup.Input)}]";

    private static IEnumerable<string> Calls(WordProgram program, string type) =>
        program.Calls.Select(call => Declare(call, type, $"{call.Input}.{call.Function.Method}({Join(Parameters(call))})"));

    private static string FindTogether(WordProgram program, Func<string, string> keyOf) => Code.Of($$"""
        ReadOnlySpan<ShortWord> keys = [{{Join(program.Texts.Select(keyOf))}}];
        Span<uint> found = stackalloc uint[{{program.Lookups.Length}}];
        FindAll(data, new(keys), new(found));
        """);

    private static string FindAndSettle(WordProgram program) => Code.Of($$"""
        {{FindTogether(program, text => $"ShortWord.KeyOf({text})")}}
        {{program.Lookups.Select((lookup, index) => $"{lookup.Table}.{(lookup.FindsRecord ? "SettleRecord" : "Settle")}(data, {lookup.Input}, {KeyOf(program, lookup)}, ref found[{index}]);")}}
        """).TrimEnd();

    private static string FindInTurn(WordProgram program) => string.Join("\n", program.Lookups.Select((lookup, index) =>
        lookup.FindsRecord
            ? $"uint found{index} = {lookup.Table}.Find(data, {lookup.Input});"
            : $"uint found{index} = data.Read<uint>({lookup.Table}.Find(data, {lookup.Input}));"));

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

    private static string Read(string record, RecordPlace place) =>
        Code.Of($"(data.Read<uint>({record}{Literals.Plus(place.FirstByte)}) >> {place.Shift}) & {(1 << place.Bits) - 1}");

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

using System.Collections.Immutable;
using CompiledTagger.CompilerServices;
using CompiledTagger.Generator.Reading;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Orders the work on one of a token's strings so that nothing is computed or looked up twice.</summary>
internal sealed class WordProgramBuilder
{
    private readonly List<FunctionCall> _calls = [];
    private readonly List<TextLookup> _lookups = [];
    private readonly HashSet<string> _names = [WordProgram.Word];

    public static WordProgram Build(int column, IEnumerable<NumberedReading> readings, Dictionary<TokenReading, ValueSource> sources)
    {
        var builder = new WordProgramBuilder();
        ImmutableArray<ValuePlan> values = readings
            .Select(reading => new ValuePlan(reading.AsField, reading.IsKept, reading.IsFolded, builder.OriginOf(reading, sources)))
            .ToImmutableArray();
        return new WordProgram(column, builder._calls.ToImmutableArray(), builder._lookups.ToImmutableArray(), values);
    }

    private ValueOrigin? OriginOf(NumberedReading reading, Dictionary<TokenReading, ValueSource> sources)
    {
        if (reading.Reading.Function is ChoiceFunction choice)
        {
            return new CalledValue(ResultOf(reading.Reading), choice.Bit);
        }

        if (!sources.TryGetValue(reading.Reading, out ValueSource? source))
        {
            return null;
        }

        var lookup = new TextLookup(source.Table.Name, ResultOf(source.Key));
        if (!_lookups.Contains(lookup))
        {
            _lookups.Add(lookup);
        }

        return new FoundValue(_lookups.IndexOf(lookup), source.Place);
    }

    // Functions that are bits of one method's result share its call.
    private string ResultOf(TokenReading reading)
    {
        if (reading.Function is not WordFunction function)
        {
            return WordProgram.Word;
        }

        // Lower case keeps every character in its place, so that of a part is a part of the word's, which is found only once.
        if (function == WordFunctions.Lower && reading.Input is { Function: TextFunction { NeedsBuffer: false } } part)
        {
            return ResultOf(part with { Input = reading with { Input = part.Input } });
        }

        string input = ResultOf(reading.Input!);
        FunctionCall? call = _calls.Find(made =>
            (made.Function.Method, made.Input, made.Count, made.Text) == (function.Method, input, reading.Number, reading.Text));
        if (call is null)
        {
            string own = function.Takes == Parameter.Count ? function.Method + reading.Number : function.Method;
            string name = Identifiers.Take(input == WordProgram.Word ? Identifiers.CamelCase(own) : input + own, _names);
            int? buffer = function is TextFunction { NeedsBuffer: true } ? 1 + _calls.Count(made => made.Buffer is not null) : null;
            call = new FunctionCall(name, function, input, reading.Number, reading.Text, buffer);
            _calls.Add(call);
        }

        return call.Name;
    }
}

using System.Collections.Immutable;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>How one of a token's strings gives the number of each reading's value: functions first, then lookups.</summary>
/// <param name="Column">Which string it is, from 0 for the word.</param>
/// <param name="Calls">The functions to apply, each once, and each after the one that gives its input.</param>
/// <param name="Lookups">The texts to look up, each once.</param>
/// <param name="Values">Where each reading's number then is.</param>
internal sealed record WordProgram(
    int Column, ImmutableArray<FunctionCall> Calls, ImmutableArray<TextLookup> Lookups, ImmutableArray<ValuePlan> Values)
{
    /// <summary>The name of the string itself, as the input of a call or a lookup.</summary>
    public const string Word = "word";

    /// <summary>The texts that are looked up, each in one table or more.</summary>
    public ImmutableArray<string> Texts { get; } = Lookups.Select(lookup => lookup.Input).Distinct().ToImmutableArray();

    /// <summary>The calls whose results are numbers of values.</summary>
    public IEnumerable<string> Numbers => Values.Select(value => value.Origin).OfType<CalledValue>().Select(value => value.Call).Distinct();

    /// <summary>The buffers that the calls fill, and one for the normal form.</summary>
    public int BufferCount => 1 + Calls.Count(call => call.Buffer is not null);

    /// <summary>How many times longer than the string a buffer must be.</summary>
    public int Growth => Calls.Select(call => call.Function is TextFunction text ? text.Growth : 1).Append(1).Max();

    /// <summary>Whether a short word can take the fast form of every function.</summary>
    public bool HasFastForm => Calls.All(call => call.Function.HasFastForm);
}

/// <summary>A function applied to the word or to an earlier call's result, with its parameter and perhaps a buffer to write in.</summary>
internal sealed record FunctionCall(string Name, WordFunction Function, string Input, int Count, string? Text, int? Buffer);

/// <summary>It finds the offset of a record.</summary>
internal sealed record TextLookup(string Table, string Input);

/// <summary>A reading's number. With no source it is 0, since only a folded word can have any other.</summary>
/// <param name="Field">Its name and size.</param>
/// <param name="IsKept">Whether a token keeps it.</param>
/// <param name="IsFolded">Whether it is kept for the templates that would have been folded.</param>
/// <param name="Origin">Its source.</param>
internal sealed record ValuePlan(TokenField Field, bool IsKept, bool IsFolded, ValueOrigin? Origin);

internal abstract record ValueOrigin;

/// <summary>It is the result of a call, or one bit of that.</summary>
internal sealed record CalledValue(string Call, int? Bit) : ValueOrigin;

/// <summary>It is at a place in the record that the lookup with this index finds.</summary>
internal sealed record FoundValue(int Lookup, RecordPlace Place) : ValueOrigin;

/// <summary>Where one of a record's numbers lies in it, in bits. One load of 32 bits holds any.</summary>
internal sealed record RecordPlace(int Start, int Bits)
{
    public int FirstByte => Start / 8;

    public int Shift => Start % 8;
}

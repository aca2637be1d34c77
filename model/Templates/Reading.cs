using System.Globalization;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

internal enum Function
{
    // These give text, and can be nested.
    Column,
    Lower,
    AsciiLower,
    Prefix,
    Suffix,
    Stem,
    Shape,
    ShortShape,
    Match,

    // These give one of a set of values that is known beforehand.
    Trait,
    Length,
    Test,
    Tags,
    UsualTag,
    AnyCaseTags,
    In,
    Position,
    Remaining,
}

/// <summary>Something to compute from one token, such as the last three letters of its lower case.</summary>
/// <param name="Function">The outermost function.</param>
/// <param name="Input">What it is applied to; null for a column or a position.</param>
/// <param name="Number">A column's index, an affix's length, or a trait.</param>
/// <param name="Text">A pattern, or the name of a list.</param>
internal sealed record Reading(Function Function, Reading? Input = null, int Number = 0, string? Text = null)
{
    public static Reading Word { get; } = new(Function.Column);

    public int Column => Input?.Column ?? Number;

    public bool GivesText => Function <= Function.Match;

    /// <summary>Whether the token's own string is all that the value depends on.</summary>
    public bool IsLocal => Function < Function.In;

    public bool ReadsLexicon => Function is Function.Tags or Function.UsualTag or Function.AnyCaseTags;

    /// <summary>The function as templates spell it.</summary>
    public string Name => Function switch
    {
        Function.Column => Number == 0 ? "word" : "column" + (Number + 1).ToString(CultureInfo.InvariantCulture),
        Function.Prefix or Function.Suffix or Function.Stem => Keywords.Of(Function) + Number.ToString(CultureInfo.InvariantCulture),
        Function.Trait => Keywords.Of((WordTrait)Number),
        _ => Keywords.Of(Function),
    };

    /// <summary>This reading and the ones inside it, innermost first.</summary>
    public IEnumerable<Reading> Chain => Input is null ? [this] : Input.Chain.Append(this);

    /// <summary>The reading as templates spell it, at a place such as <c>[-1]</c>.</summary>
    public string ToString(string place) =>
        Input is null || (Input == Word && Text is null) ? Name + place : $"{Name}({(Text is null ? "" : Fields.Quote(Text) + ", ")}{Input.ToString(place)})";

    public override string ToString() => ToString("");
}

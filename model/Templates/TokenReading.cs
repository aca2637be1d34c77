using System.Globalization;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Something to compute from one token, such as the last three letters of its lower case.</summary>
/// <param name="Function">The outermost function.</param>
/// <param name="Input">What it is applied to; null for a column or a position.</param>
/// <param name="Number">A column's index, or the count that the function takes.</param>
/// <param name="Text">A pattern, or the name of a list or a field.</param>
internal sealed record TokenReading(FeatureFunction Function, TokenReading? Input = null, int Number = 0, string? Text = null)
{
    public static TokenReading Word { get; } = new(Functions.Column);

    public static TokenReading Upos { get; } = new(Functions.Upos, Number: Functions.UposColumn);

    /// <summary>Where several layers are read together, the one whose lexicon, knowledge or list this reads; otherwise 0.</summary>
    public int Layer { get; init; }

    public int Column => Input?.Column ?? Number;

    public bool GivesText => Function is TextFunction or ColumnFunction;

    /// <summary>Whether its values are whole words, in some letter case.</summary>
    public bool GivesWords =>
        Column == 0 && (Function is ColumnFunction || Function == WordFunctions.Lower || Function == WordFunctions.AsciiLower);

    /// <summary>Whether the token's own string is all that the value depends on.</summary>
    public bool IsLocal => Function is not (ListFunction or PositionFunction or ParserFunction);

    public bool ReadsLexicon => Function is LexiconFunction;

    /// <summary>The function as templates spell it.</summary>
    public string Name => Function switch
    {
        _ when Function == Functions.Column && Number > 0 => "column" + (Number + 1).ToString(CultureInfo.InvariantCulture),
        { Takes: Parameter.Count } => Function.Name + Number.ToString(CultureInfo.InvariantCulture),
        _ => Function.Name,
    };

    /// <summary>This reading and the ones inside it, innermost first.</summary>
    public IEnumerable<TokenReading> Chain => Input is null ? [this] : Input.Chain.Append(this);

    /// <summary>The reading as templates spell it, at a place such as <c>[-1]</c>.</summary>
    public string ToString(string place) =>
        Input is null || (Input == Word && Text is null)
            ? Name + place
            : $"{Name}({(Text is null ? "" : Fields.Quote(Text) + ", ")}{Input.ToString(place)})";

    public override string ToString() => ToString("");
}

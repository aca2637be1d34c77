using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>The functions of templates: those of a word's characters, which the runtime declares, and those that need more.</summary>
internal static class Functions
{
    /// <summary>Positions from here on are not told apart.</summary>
    public const int LastPosition = 9;

    /// <summary>The column that holds the UPOS, counting from 0 for the word.</summary>
    public const int UposColumn = 2;

    public static ColumnFunction Column { get; } = new("word", "The token's word; its other strings are `column2` and on");

    public static ColumnFunction Upos { get; } = new("upos", "In a layer, the token's main tag; elsewhere the same as `column3`");

    public static LexiconFunction Tags { get; } = new("tags", "The word's labels in the lexicon, sorted and joined by bars", Sorted);

    public static LexiconFunction AnyCaseTags { get; } =
        new("anycasetags", "The same for the word in any letter case", Sorted, ignoresCase: true);

    public static LexiconFunction UsualTag { get; } = new("usualtag", "The word's first label in the lexicon", labels => labels[0]);

    public static KnowledgeFunction Known { get; } = new();

    public static ListFunction In { get; } = new();

    public static PositionFunction Position { get; } = new("position", "The number of tokens before, up to 9", fromEnd: false);

    public static PositionFunction Remaining { get; } = new("remaining", "The number of tokens after, up to 9", fromEnd: true);

    public static ParserFunction Lemma { get; } = new(ParseField.Lemma, "In a parser, the word's lemma");

    public static ParserFunction Analysis { get; } = new(ParseField.Analysis, "In a parser, the name of the word's analysis");

    public static ParserFunction Relation { get; } = new(ParseField.Relation, "In a parser, the tag of the arc that the word has got");

    public static ParserFunction Distance { get; } = new(
        ParseField.Distance, "In a parser, how far before `b0` the word was when it was last `s0`, up to 12", Parsing.LongestDistance);

    public static ParserFunction Lefts { get; } =
        new(ParseField.Lefts, "In a parser, the word's dependents on the left so far, up to 4", Parsing.MostDependents);

    public static ParserFunction Rights { get; } = new(ParseField.Rights, "The same on the right", Parsing.MostDependents);

    /// <summary>Every function, by name. Declaring one as a property, here or in the runtime, is all that it takes.</summary>
    public static IEnumerable<FeatureFunction> All => typeof(Functions).GetProperties()
        .Concat(typeof(WordFunctions).GetProperties())
        .Where(property => typeof(FeatureFunction).IsAssignableFrom(property.PropertyType))
        .Select(property => (FeatureFunction)property.GetValue(null))
        .OrderBy(function => function.Name, StringComparer.Ordinal);

    private static string Sorted(string[] labels) =>
        labels.Length == 1 ? labels[0] : string.Join("|", labels.OrderBy(label => label, StringComparer.Ordinal));
}

/// <summary>One of the strings that a token comes with.</summary>
internal sealed class ColumnFunction(string name, string meaning) : FeatureFunction(name, meaning);

/// <summary>What the model's lexicon says of a word, or nothing.</summary>
internal sealed class LexiconFunction(string name, string meaning, Func<string[], string> ofLabels, bool ignoresCase = false)
    : FeatureFunction(name, meaning)
{
    /// <summary>Whether words are looked up in lower case.</summary>
    public bool IgnoresCase => ignoresCase;

    public string ValueOf(string[] labels) => ofLabels(labels);
}

/// <summary>One field of the model's knowledge, for a word in any letter case.</summary>
internal sealed class KnowledgeFunction()
    : FeatureFunction("known", "What a field of the model's knowledge says of the word", Parameter.Text);

/// <summary>A token's part in a phrase. The values are in the order of <see cref="SpanRole"/>.</summary>
internal sealed class ListFunction() : FeatureFunction(
    "in", "`B`, `I`, `E`, `S` or `O`: the token's part in the longest phrase of a list", Parameter.Text, ["O", "B", "I", "E", "S"]);

/// <summary>How far a token is from an end of the sentence. It reads no string, and so takes no place.</summary>
internal sealed class PositionFunction(string name, string meaning, bool fromEnd)
    : FeatureFunction(name, meaning, Parameter.None, ChoiceFunction.NumbersUpTo(Functions.LastPosition))
{
    public bool FromEnd => fromEnd;

    public string ValueAt(int position, int length) =>
        Values![Math.Min(fromEnd ? length - 1 - position : position, Functions.LastPosition)];
}

/// <summary>Something that a parser keeps of a word. It reads no string.</summary>
internal sealed class ParserFunction(ParseField own, string meaning, int? largest = null)
    : FeatureFunction(Keywords.Of(own), meaning, Parameter.None, largest is { } last ? ChoiceFunction.NumbersUpTo(last) : null)
{
    public ParseField Field => own;

    /// <summary>Whether the layer of analyses gives it.</summary>
    public bool IsOfAnalyses => own is ParseField.Lemma or ParseField.Analysis;
}

using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Translates what a pattern of spaCy's asks of one token, with the meaning that it has for English.</summary>
internal static partial class SpacyAttributes
{
    private const int Longest = 9999;

    // With anchors, .NET 8 takes a regular expression of at most 200 characters and classes.
    private const int LongestChoice = 150;

    private const string Uncased = @"[^\p{Lu}\p{Ll}\p{Lt}]", Capitalized = @"[\p{Lu}\p{Lt}]\p{Ll}*";
    private const string Title = $"^{Uncased}*{Capitalized}({Uncased}+{Capitalized})*{Uncased}*$";
    private const string Digits = @"[+\-±~]?([,.]*\d[\d,.]*|\d+/\d+|\d+(st|nd|rd|th))";

    private const string NumberWords = """
        zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen
        twenty thirty forty fifty sixty seventy eighty ninety hundred thousand million billion trillion quadrillion gajillion bazillion
        first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth
        seventeenth eighteenth nineteenth twentieth thirtieth fortieth fiftieth sixtieth seventieth eightieth ninetieth
        hundredth thousandth millionth billionth trillionth quadrillionth gajillionth bazillionth
        """;

    private static readonly string[] s_numberWords = NumberWords.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);

    // Any one token passes this, and none that were joined at a hyphen, since those must match as a whole.
    private static readonly TokenTest s_oneToken = Matching("^");

    // The tokens whose norm is another word.
    private static readonly Dictionary<string, string[]> s_norms = new()
    {
        ["not"] = ["n't", "nt"],
        ["am"] = ["'m"],
        ["are"] = ["'re"],
        ["have"] = ["'ve"],
        ["will"] = ["'ll", "wo"],
        ["can"] = ["ca"],
        ["shall"] = ["sha"],
        ["going"] = ["gon"],
        ["to"] = ["na", "ta"],
        ["them"] = ["'em"],
        ["because"] = ["'cause", "cos", "coz", "cuz"],
        ["$"] = ["€", "£", "¥", "฿", "₹", "₩", "US$", "C$", "A$"],
    };

    /// <summary>The tests that a token must pass.</summary>
    /// <exception cref="FormatException">The attribute cannot be compiled.</exception>
    public static TokenTest[] TestsOf(JsonProperty attribute, bool isNegated)
    {
        string name = attribute.Name.ToUpperInvariant();
        bool isFlag = attribute.Value.ValueKind is JsonValueKind.True or JsonValueKind.False;
        if (isFlag && FlagOf(name, attribute.Value.GetBoolean() != isNegated) is { } flag)
        {
            return flag;
        }

        TestKind kind = name switch
        {
            "TEXT" or "ORTH" => TestKind.Text,
            "LOWER" or "NORM" => TestKind.Lower,
            "SHAPE" => TestKind.Shape,
            "LENGTH" => TestKind.Length,
            _ => throw new FormatException(
                $"{Fields.Show(attribute.Name)} needs another of spaCy's components, so it cannot be compiled. "
                + "Use TEXT, LOWER, SHAPE, LENGTH, IS_ or LIKE_, or remove the pattern."),
        };
        IEnumerable<TokenTest> tests = attribute.Value.ValueKind == JsonValueKind.Object
            ? JsonFields.Properties(attribute.Value)
                .Select(comparison => TestOf(kind, comparison.Name.ToUpperInvariant(), comparison.Value))
            : [TestOf(kind, "==", attribute.Value)];
        TokenTest[] all = [.. name == "NORM" ? tests.Select(WithSameNorm) : tests];
        return !isNegated ? all
            : all is [var only] ? [new TokenTest(only.Kind, !only.IsNegated, only.Values)]
            : throw new FormatException(SpacyPatterns.OneNegated);
    }

    private static TokenTest[]? FlagOf(string name, bool holds) => name switch
    {
        "LIKE_NUM" when holds => [s_oneToken, Matching($"(?i)^([a-z]+|{Digits})$"), .. NumberWordTests()],
        "LIKE_NUM" => [new(TestKind.Regex, true, [$"(?i)^{Digits}$"]), new(TestKind.Lower, true, s_numberWords)],
        "IS_TITLE" => holds ? [s_oneToken, Matching(Title)] : [new(TestKind.Regex, true, [Title])],
        _ when name.Split('_') is ["IS" or "LIKE", var trait]
            && trait.All(char.IsLetter)
            && Enum.TryParse(trait, true, out TokenTrait known) =>
            [new(TestKind.Is, !holds, [Keywords.Of(known)])],
        _ => null,
    };

    // The words are too many for one test. So each says of some letters that a token which starts with one is a number word.
    private static IEnumerable<TokenTest> NumberWordTests()
    {
        (string letters, string choices) = ("", "");
        for (char letter = 'a'; letter <= 'z'; letter++)
        {
            string words = string.Concat(s_numberWords.Where(word => word[0] == letter).Select(word => "|" + word));
            if (choices.Length + words.Length > LongestChoice)
            {
                yield return Matching($"(?i)^([^{letters}].*{choices})$");
                (letters, choices) = ("", "");
            }

            (letters, choices) = (letters + letter, choices + words);
        }

        yield return Matching($"(?i)^([^{letters}].*{choices})$");
    }

    private static TokenTest Matching(string regex) => new(TestKind.Regex, false, [regex]);

    private static TokenTest WithSameNorm(TokenTest test) => test.Kind == TestKind.Lower
        ? new TokenTest(test.Kind, test.IsNegated, [.. test.Values.SelectMany(word => s_norms.GetValueOrDefault(word, []).Prepend(word))])
        : test;

    private static TokenTest TestOf(TestKind kind, string comparison, JsonElement value)
    {
        int number = JsonFields.Number(value) ?? 0;
        return (comparison, kind) switch
        {
            ("==" or "!=", _) => new(kind, comparison == "!=", [value.ToString()]),
            ("IN" or "NOT_IN", _) when JsonFields.Strings(value) is { Length: > 0 } values => new(kind, comparison == "NOT_IN", values),
            ("REGEX", TestKind.Text or TestKind.Lower) when JsonFields.Text(value) is { } regex =>
                new(TestKind.Regex, false, [(kind == TestKind.Lower ? "(?i)" : "") + InDotNet(regex)]),
            (">=" or ">", TestKind.Length) =>
                new(kind, false, [FormattableString.Invariant($"{number + (comparison == ">" ? 1 : 0)}..{Longest}")]),
            ("<=" or "<", TestKind.Length) => new(kind, false, [FormattableString.Invariant($"0..{number - (comparison == "<" ? 1 : 0)}")]),
            _ => throw new FormatException(
                $"The comparison {Fields.Show(comparison)} cannot be compiled. "
                    + "Use IN, NOT_IN, REGEX or a comparison of LENGTH, or remove the pattern."),
        };
    }

    private static string InDotNet(string regex) => Fitted(PythonOnly().Replace(regex, match => match.Value switch
    {
        @"\Z" => @"\z",
        ['{', ',', ..] => "{0" + match.Value[1..],
        ['(', ..] => "(",
        ['[', .. var members] => "[" + Bracket().Replace(members, inner => inner.Value == "[" ? @"\[" : inner.Value),
        var escape => escape,
    }));

    // A space or a bare > would end the test.
    private static string Fitted(string regex) => Unfit().Replace(regex, match => match.Value switch
    {
        " " or "\\ " => @"\x20",
        ">" => @"\>",
        var escape => escape,
    });

    // An escape, a class, in which .NET would take -[ for a subtraction, a group's name, and a count with no least.
    [GeneratedRegex(@"\\.|\[\^?\]?(\\.|[^\\\]])*\]|\(\?P<\w+>|\{,[0-9]*\}")]
    private static partial Regex PythonOnly();

    [GeneratedRegex(@"\\.|\[")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"\\.|[ >]")]
    private static partial Regex Unfit();
}

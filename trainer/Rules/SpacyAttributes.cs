using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Translates what a pattern of spaCy's asks of one token, with the meaning that it has for English.</summary>
internal static partial class SpacyAttributes
{
    private const int Longest = 9999;

    // These say what a token must not have, since a test that is negated never takes several tokens for one.
    private const string Cased = @"\p{Lu}\p{Ll}\p{Lt}", Capital = @"\p{Lu}\p{Lt}";
    private const string NotTitle = $@"[{Cased}][{Capital}]|(^|[^{Cased}])\p{{Ll}}|^[^{Capital}]*$";

    private const string NotNumberSigns = @"^\D*$|[^\d,./+\-±~stndrh]|.[+\-±~]", NotFraction = @"/.*[/a-z]|^\D*/|/\D*$";
    private const string NotOrdinal = "[a-z].{2}|[a-z][^a-z]|[^a-z][a-z]$|s[^t]|t[^h]|[nr][^d]|[dh].";
    private const string NotNumber = $"(?i){NotNumberSigns}|{NotFraction}|{NotOrdinal}";

    private static readonly string[] s_numberWords = [.. NumberWords()];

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

    /// <summary>The sets of tests, of which a token must pass one.</summary>
    /// <exception cref="FormatException">The attribute cannot be compiled.</exception>
    public static TokenTest[][] TestsOf(JsonProperty attribute)
    {
        string name = attribute.Name.ToUpperInvariant();
        if (attribute.Value.ValueKind is JsonValueKind.True or JsonValueKind.False && FlagOf(name, attribute.Value.GetBoolean()) is { } flag)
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
            ? JsonFields.Properties(attribute.Value).Select(comparison => TestOf(kind, comparison.Name.ToUpperInvariant(), comparison.Value))
            : [TestOf(kind, "==", attribute.Value)];
        return [[.. name == "NORM" ? tests.Select(WithSameNorm) : tests]];
    }

    private static TokenTest[][]? FlagOf(string name, bool holds)
    {
        if (name == "LIKE_NUM")
        {
            TokenTest digits = new(TestKind.Regex, holds, [NotNumber]), words = new(TestKind.Lower, !holds, s_numberWords);
            return holds ? [[digits], [words]] : [[digits, words]];
        }

        if (name == "IS_TITLE")
        {
            return [[new TokenTest(TestKind.Regex, holds, [NotTitle])]];
        }

        return name.Split('_') is ["IS" or "LIKE", var trait] && trait.All(char.IsLetter) && Enum.TryParse(trait, ignoreCase: true, out TokenTrait known)
            ? [[new TokenTest(TestKind.Is, !holds, [Keywords.Of(known)])]]
            : null;
    }

    private static IEnumerable<string> NumberWords()
    {
        string[] scales = ["hundred", "thousand", .. "m b tr quadr quint sext sept oct non dec gaj baz".Split(' ').Select(start => start + "illion")];
        string[] regular = [.. "four six seven ten eleven".Split(' '), .. "thir four fif six seven eigh nine".Split(' ').Select(start => start + "teen"), .. scales];
        string[] tens = "twen thir for fif six seven eigh nine".Split(' ');
        return "zero one first two second three third five fifth eight eighth nine ninth twelve twelfth".Split(' ')
            .Concat(regular.SelectMany(word => new[] { word, word + "th" }))
            .Concat(tens.SelectMany(start => new[] { start + "ty", start + "tieth" }));
    }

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
            (">=" or ">", TestKind.Length) => new(kind, false, [FormattableString.Invariant($"{number + (comparison == ">" ? 1 : 0)}..{Longest}")]),
            ("<=" or "<", TestKind.Length) => new(kind, false, [FormattableString.Invariant($"0..{number - (comparison == "<" ? 1 : 0)}")]),
            _ => throw new FormatException(
                $"The comparison {Fields.Show(comparison)} cannot be compiled. Use IN, NOT_IN, REGEX or a comparison of LENGTH, or remove the pattern."),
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

using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Translates the patterns of spaCy's EntityRuler, as far as they look at nothing but the text.</summary>
internal static partial class SpacyPatterns
{
    private const int Longest = 9999;

    /// <exception cref="FormatException">The pattern cannot be compiled.</exception>
    public static void Add(JsonElement record, string? defaultType, SpanRuleSet rules)
    {
        JsonElement? pattern = record.Field("pattern");
        if ((record.Field("label").Text() ?? defaultType) is not { Length: > 0 } type || pattern?.ValueKind is not (JsonValueKind.String or JsonValueKind.Array))
        {
            throw new FormatException("A line of spaCy's patterns has a label, and a pattern that is a string or a list of tokens.");
        }

        PatternStep[] steps = pattern.Text() is { } phrase
            ? [.. Cells.AtSpaces(phrase).Select(word => new PatternStep([new TokenTest(TestKind.Text, false, [word])], ""))]
            : [.. pattern.Items().SelectMany(StepsOf)];
        steps = steps.Length == 0 ? throw new FormatException("The pattern is empty.") : RuleSections.PatternOf([.. steps.Select(step => new Field(step.ToString(), IsQuoted: false, 0, 0))]);
        if (steps.All(step => step is { IsOptional: false, Repeats: false, Tests: [{ Kind: TestKind.Lower, IsNegated: false, Values.Length: 1 }] }))
        {
            rules.Phrases.Add((type, Array.ConvertAll(steps, step => step.Tests[0].Values[0])));
        }
        else
        {
            rules.Patterns.Add((type, steps));
        }
    }

    private static IEnumerable<PatternStep> StepsOf(JsonElement token)
    {
        string repeat = token.Field("OP").Text() ?? "";
        TokenTest[] tests = [.. JsonFields.Properties(token).Where(attribute => !attribute.Name.Equals("OP", StringComparison.OrdinalIgnoreCase)).SelectMany(TestsOf)];
        tests = tests.Length > 0 ? tests : [new TokenTest(TestKind.Any, false, [])];
        if (repeat == "!" && tests is [var only])
        {
            return [new PatternStep([new TokenTest(only.Kind, !only.IsNegated, only.Values)], "")];
        }

        if (Counted().Match(repeat) is not { Success: true } counted)
        {
            return repeat is "" or "?" or "*" or "+" ? [new PatternStep(tests, repeat)] : throw new FormatException($"The operator {Fields.Show(repeat)} cannot be compiled here.");
        }

        int least = NumberOf("least") ?? 0;
        int? most = counted.Groups["comma"].Success ? NumberOf("most") : least;
        IEnumerable<string> more = most is null ? ["*"] : Enumerable.Repeat("?", Math.Max(0, most.Value - least));
        return Enumerable.Repeat("", least).Concat(more).Select(each => new PatternStep(tests, each));

        int? NumberOf(string group) => counted.Groups[group].Length > 0 ? int.Parse(counted.Groups[group].Value, CultureInfo.InvariantCulture) : null;
    }

    private static IEnumerable<TokenTest> TestsOf(JsonProperty attribute)
    {
        string name = attribute.Name.ToUpperInvariant();
        string trait = name == "LIKE_NUM" ? nameof(TokenTrait.Number) : name.Split('_') is ["IS" or "LIKE", var rest] ? rest : "";
        if (Enum.TryParse(trait, ignoreCase: true, out TokenTrait known) && attribute.Value.ValueKind is JsonValueKind.True or JsonValueKind.False)
        {
            return [new TokenTest(TestKind.Is, !attribute.Value.GetBoolean(), [Keywords.Of(known)])];
        }

        TestKind kind = name switch
        {
            "TEXT" or "ORTH" => TestKind.Text,
            "LOWER" or "NORM" => TestKind.Lower,
            "SHAPE" => TestKind.Shape,
            "LENGTH" => TestKind.Length,
            _ => throw new FormatException($"{Fields.Show(attribute.Name)} needs another of spaCy's components, so it cannot be compiled. Use TEXT, LOWER, SHAPE, LENGTH, IS_ or LIKE_, or remove the pattern."),
        };
        return attribute.Value.ValueKind == JsonValueKind.Object
            ? JsonFields.Properties(attribute.Value).Select(comparison => TestOf(kind, comparison.Name.ToUpperInvariant(), comparison.Value))
            : [TestOf(kind, "==", attribute.Value)];
    }

    private static TokenTest TestOf(TestKind kind, string comparison, JsonElement value)
    {
        int number = JsonFields.Number(value) ?? 0;
        return (comparison, kind) switch
        {
            ("==" or "!=", _) => new(kind, comparison == "!=", [value.ToString()]),
            ("IN" or "NOT_IN", _) when JsonFields.Strings(value) is { Length: > 0 } values => new(kind, comparison == "NOT_IN", values),
            ("REGEX", TestKind.Text or TestKind.Lower) when JsonFields.Text(value) is { } regex => new(TestKind.Regex, false, [(kind == TestKind.Lower ? "(?i)" : "") + InDotNet(regex)]),
            (">=" or ">", TestKind.Length) => new(kind, false, [FormattableString.Invariant($"{number + (comparison == ">" ? 1 : 0)}..{Longest}")]),
            ("<=" or "<", TestKind.Length) => new(kind, false, [FormattableString.Invariant($"0..{number - (comparison == "<" ? 1 : 0)}")]),
            _ => throw new FormatException($"The comparison {Fields.Show(comparison)} cannot be compiled. Use IN, NOT_IN, REGEX or a comparison of LENGTH, or remove the pattern."),
        };
    }

    // A group needs no name, and a space or a bare > would end the test.
    private static string InDotNet(string regex) => Unfit().Replace(regex, match => match.Value switch
    {
        " " or "\\ " => "\\x20",
        ">" => "\\>",
        ['(', ..] => "(",
        var escape => escape,
    });

    [GeneratedRegex(@"\\.|\(\?P<\w+>|[ >]")]
    private static partial Regex Unfit();

    [GeneratedRegex(@"^\{(?<least>[0-9]{0,2})(?<comma>,)?(?<most>[0-9]{0,2})\}$")]
    private static partial Regex Counted();
}

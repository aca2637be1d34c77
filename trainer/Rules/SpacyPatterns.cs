using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Translates the patterns of spaCy's EntityRuler, as far as they look at nothing but the text.</summary>
internal static partial class SpacyPatterns
{
    public const string OneNegated = "The operator '!' can be compiled only for a token with one test.";

    /// <exception cref="FormatException">The pattern cannot be compiled.</exception>
    public static (string Type, PatternStep[] Steps) Read(JsonElement record, string? defaultType)
    {
        JsonElement? pattern = record.Field("pattern");
        string type = record.Field("label").Text() ?? defaultType ?? "";
        if (type.Length == 0 || pattern?.ValueKind is not (JsonValueKind.String or JsonValueKind.Array))
        {
            throw new FormatException("A line of spaCy's patterns has a label, and a pattern that is a string or a list of tokens.");
        }

        IEnumerable<PatternStep> steps = pattern.Text() is { } phrase
            ? Cells.AtSpaces(phrase).Select(word => new PatternStep([new TokenTest(TestKind.Text, false, [word])], ""))
            : pattern.Items().SelectMany(StepsOf);
        return (type, Rule.Checked([.. steps]));
    }

    private static IEnumerable<PatternStep> StepsOf(JsonElement token)
    {
        string repeat = token.Field("OP").Text() ?? "";
        JsonProperty[] attributes = [.. JsonFields.Properties(token)
            .Where(each => !each.Name.Equals("OP", StringComparison.OrdinalIgnoreCase))];
        bool isNegated = repeat == "!";
        if (isNegated && attributes.Length > 1)
        {
            throw new FormatException(OneNegated);
        }

        TokenTest[] tests = [.. attributes.SelectMany(attribute => SpacyAttributes.TestsOf(attribute, isNegated))];
        tests = tests.Length > 0 ? tests : [new TokenTest(TestKind.Any, isNegated, [])];
        return RepeatsOf(isNegated ? "" : repeat).Select(each => new PatternStep(tests, each));
    }

    // One for each step that an operator stands for.
    private static IEnumerable<string> RepeatsOf(string repeat)
    {
        if (Counted().Match(repeat) is not { Success: true } counted)
        {
            return repeat is "" or "?" or "*" or "+"
                ? [repeat]
                : throw new FormatException($"The operator {Fields.Show(repeat)} cannot be compiled here.");
        }

        int least = NumberOf("least") ?? 0;
        int? most = counted.Groups["comma"].Success ? NumberOf("most") : least;
        IEnumerable<string> more = most is null ? ["*"] : Enumerable.Repeat("?", Math.Max(0, most.Value - least));
        return Enumerable.Repeat("", least).Concat(more);

        int? NumberOf(string group) =>
            counted.Groups[group].Length > 0 ? int.Parse(counted.Groups[group].Value, CultureInfo.InvariantCulture) : null;
    }

    [GeneratedRegex(@"^\{(?<least>[0-9]{0,2})(?<comma>,)?(?<most>[0-9]{0,2})\}$")]
    private static partial Regex Counted();
}

using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Translates the patterns of spaCy's EntityRuler, as far as they look at nothing but the text.</summary>
internal static partial class SpacyPatterns
{
    /// <exception cref="FormatException">The pattern cannot be compiled.</exception>
    public static (string Type, PatternStep[][] Patterns) Read(JsonElement record, string? defaultType)
    {
        JsonElement? pattern = record.Field("pattern");
        string type = record.Field("label").Text() ?? defaultType ?? "";
        if (type.Length == 0 || pattern?.ValueKind is not (JsonValueKind.String or JsonValueKind.Array))
        {
            throw new FormatException("A line of spaCy's patterns has a label, and a pattern that is a string or a list of tokens.");
        }

        IEnumerable<PatternStep[][]> places = pattern.Text() is { } phrase
            ? Cells.AtSpaces(phrase).Select(word => Runs([[new TokenTest(TestKind.Text, false, [word])]], ""))
            : pattern.Items().SelectMany(PlacesOf);
        return (type, Alternatives.Expand(places));
    }

    private static IEnumerable<PatternStep[][]> PlacesOf(JsonElement token)
    {
        string repeat = token.Field("OP").Text() ?? "";
        TokenTest[][] choices = [[]];
        foreach (JsonProperty attribute in JsonFields.Properties(token).Where(each => !each.Name.Equals("OP", StringComparison.OrdinalIgnoreCase)))
        {
            choices = [.. choices.SelectMany(_ => SpacyAttributes.TestsOf(attribute), (tests, more) => (TokenTest[])[.. tests, .. more])];
        }

        choices = choices is [[]] ? [[new TokenTest(TestKind.Any, false, [])]] : choices;
        if (repeat == "!" && choices.All(tests => tests.Length == 1))
        {
            return [Runs([[.. choices.Select(tests => new TokenTest(tests[0].Kind, !tests[0].IsNegated, tests[0].Values))]], "")];
        }

        return RepeatsOf(repeat).Select(each => Runs(choices, each));
    }

    // One for each step that an operator stands for.
    private static IEnumerable<string> RepeatsOf(string repeat)
    {
        if (Counted().Match(repeat) is not { Success: true } counted)
        {
            return repeat is "" or "?" or "*" or "+" ? [repeat] : throw new FormatException($"The operator {Fields.Show(repeat)} cannot be compiled here.");
        }

        int least = NumberOf("least") ?? 0;
        int? most = counted.Groups["comma"].Success ? NumberOf("most") : least;
        IEnumerable<string> more = most is null ? ["*"] : Enumerable.Repeat("?", Math.Max(0, most.Value - least));
        return Enumerable.Repeat("", least).Concat(more);

        int? NumberOf(string group) => counted.Groups[group].Length > 0 ? int.Parse(counted.Groups[group].Value, CultureInfo.InvariantCulture) : null;
    }

    // Where a step with two choices repeats, its tokens can change from one to the other three times, as in "2 million 5 hundred".
    private static PatternStep[][] Runs(TokenTest[][] choices, string repeat)
    {
        int length = choices.Length > 1 && repeat is "*" or "+" ? 4 : 1;
        return [.. choices.Select((_, first) => Enumerable.Range(0, length)
            .Select(step => new PatternStep(choices[(first + step) % choices.Length], step == 0 ? repeat : "*"))
            .ToArray())];
    }

    [GeneratedRegex(@"^\{(?<least>[0-9]{0,2})(?<comma>,)?(?<most>[0-9]{0,2})\}$")]
    private static partial Regex Counted();
}

using System.Globalization;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Reads a line of <c>[terms]</c> or <c>[matches]</c> from the left: names, patterns between slashes, and settings.</summary>
internal sealed class PatternRow(Field line, IReadOnlyDictionary<string, Expression> terms)
{
    private static readonly Regex s_pattern = new(@"\G/((?>\\.|\[\^?\]?(?>\\.|[^\\\]])*\]|[^\\/\[])*)/(i?)(?=\s|$)");
    private static readonly Regex s_setting = new(@"\G(!?)([a-z_]+)(?:\[(-?[0-9]{1,3})(?:\.\.(-?[0-9]{1,3}))?\])?=");
    private static readonly Regex s_word = new(@"\G\S+"), s_space = new(@"\G\s*");
    private static readonly string[] s_conditions = ["lead", "inside", "before", "after", "check", "judge"];

    private int _index;

    public List<Condition> Conditions { get; } = [];

    public List<Mark> Constants { get; } = [];

    public Expression? Lead { get; private set; }

    public bool? HoldsInside { get; private set; }

    /// <summary>What a clue's value is compared as.</summary>
    public static string Spelt(NeighbourClue clue, string value) => clue is NeighbourClue.Word or NeighbourClue.Ending
        ? Words.Lower(Words.Normalize(value))
        : value;

    public Field ReadWord(string what)
    {
        Match word = Take(s_word) ?? throw Here($"Expected {what} here.");
        SkipSpace();
        return FieldOf(word);
    }

    public Expression ReadPattern()
    {
        Match pattern = Take(s_pattern)
            ?? throw Here(@"A pattern stands between slashes, as in /\d+/ or /abc/i. A slash in it is written \/.");
        SkipSpace();
        try
        {
            return ExpressionParser.Parse(pattern.Groups[1].Value, pattern.Groups[2].Length > 0 ? RegexOptions.IgnoreCase : default, terms);
        }
        catch (FormatException error)
        {
            throw FieldOf(pattern).Problem(ProblemKind.Syntax, error.Message);
        }
    }

    /// <summary>Reads the rest of the line into the conditions and the constants.</summary>
    public void ReadSettings()
    {
        while (_index < line.Length)
        {
            GroupCollection setting = Take(s_setting)?.Groups ?? throw Here("Expected a setting here, such as check=luhn or month=3.");
            (bool isNegated, Field name) = (setting[1].Length > 0, FieldOf(setting[2]));
            if (setting[3].Success)
            {
                Conditions.Add(new Condition(ConditionKind.Vote, isNegated) { Vote = ReadListed(name, setting[3], setting[4]) });
            }
            else if (name.Text == "lead")
            {
                Lead = isNegated || Lead is not null
                    ? throw name.Problem(ProblemKind.Syntax, "A row has one lead, which cannot be turned round. Use 'before' for more.")
                    : ReadPattern();
            }
            else if (name.Text == "inside" && !isNegated)
            {
                HoldsInside = Keywords.Choose(ReadWord("yes or no"), ProblemKind.Syntax, "no", "yes") == 1;
            }
            else if (!isNegated && Mark.Parts.TryGetValue(name.Text, out ValuePart part))
            {
                Field values = ReadWord("a value");
                Constants.AddRange(values.Text.Split('|').Select(value =>
                    new Mark(MarkRole.GivesConstant, name.Text, ConstantOf(part, values with { Text = value }))));
            }
            else
            {
                Conditions.Add(ReadCondition(name, isNegated));
            }
        }
    }

    /// <summary>The offset of a token near a match.</summary>
    public static int OffsetOf(Field digits) =>
        int.Parse(digits.Text, CultureInfo.InvariantCulture) is >= -Neighbours.Furthest and <= Neighbours.Furthest and var offset
            ? offset
            : throw digits.Problem(ProblemKind.Limit, $"A condition can look at most {Neighbours.Furthest} tokens away.");

    private static decimal ConstantOf(ValuePart part, Field value)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (part is ValuePart.Currency or ValuePart.MayBe)
        {
            return CurrencyCode.Of(value.Text.AsSpan()) is > 0 and var code
                ? code
                : throw value.Problem(ProblemKind.Syntax, "A currency is a code of three letters, such as EUR.");
        }

        return decimal.TryParse(value.Text, Plain, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : throw value.Problem(ProblemKind.Syntax, $"{Fields.Show(value.Text)} is not a number such as 3, -1 or 0.01.");
    }

    private Condition ReadCondition(Field name, bool isNegated) => name.Text switch
    {
        "before" => new(ConditionKind.Before, isNegated) { Context = ReadPattern() },
        "after" => new(ConditionKind.After, isNegated) { Context = ReadPattern() },
        "check" => new(ConditionKind.Luhn + Keywords.Choose(ReadWord("a check"), ProblemKind.Syntax, "luhn", "mod97"), isNegated),
        "judge" => new(ConditionKind.Vote, isNegated) { Judge = ReadWord("a judge's name").Text },
        _ => throw name.Problem(
            ProblemKind.Syntax,
            $"'{name.Text}' is neither a condition, as word[-3..-1] is, nor a part of a value."
                + Suggestion.For(name.Text, s_conditions.Concat(Mark.Parts.Keys))),
    };

    // Any one of the values at any of the offsets wins the vote.
    private Vote ReadListed(Field name, Group from, Group to)
    {
        NeighbourClue clue = Keywords.Parse<NeighbourClue>(name, ProblemKind.Syntax);
        (int first, int last) = (OffsetOf(FieldOf(from)), OffsetOf(FieldOf(to.Success ? to : from)));
        string[] values = ReadWord("some words with | between them").Text.Split('|');
        IEnumerable<Sighting> sightings =
            from offset in Enumerable.Range(Math.Min(first, last), Math.Abs(last - first) + 1)
            from value in values
            select new Sighting(clue, offset, Spelt(clue, value));
        return new Vote(Bias: 0, sightings.Distinct().ToDictionary(seen => seen, _ => 1));
    }

    private Field FieldOf(Capture text) => new(text.Value, IsQuoted: true, line.Start + text.Index, text.Length);

    private FormatProblem Here(string message) => new(ProblemKind.Syntax, message, line.Start + _index, line.Length - _index);

    private void SkipSpace() => Take(s_space);

    private Match? Take(Regex regex)
    {
        Match match = regex.Match(line.Text, _index);
        _index += match.Length;
        return match.Success ? match : null;
    }
}

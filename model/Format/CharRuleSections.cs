using System.Globalization;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Reads <c>[terms]</c>, <c>[matches] TYPE</c> and <c>[judge] NAME</c>, in a model or in a file of rules.</summary>
/// <param name="text">The file.</param>
/// <param name="rules">Takes what is read.</param>
/// <param name="typeOf">Checks the name of a type.</param>
internal sealed class CharRuleSections(ModelText text, CharRuleSet rules, Func<Field, string> typeOf)
{
    private static readonly Regex s_name = new("^[A-Za-z][A-Za-z0-9_-]*$"), s_clue = new(@"^([a-z]+)\[(-?[0-9]{1,3})\]$");

    public static string[] Names { get; } = ["terms", "matches", "judge"];

    /// <summary>The rows of a judge's section.</summary>
    public static IEnumerable<string> RowsOf(Vote judge) => judge.Weights
        .Select(row =>
            FormattableString.Invariant($"{Keywords.Of(row.Key.Clue)}[{row.Key.Offset}] {Fields.Write(row.Key.Value)}\t{row.Value}"))
        .Prepend(FormattableString.Invariant($"bias\t{judge.Bias}"));

    public void Read(Section section)
    {
        if (section.Name.Text == "judge")
        {
            ReadJudge(section);
            return;
        }

        rules.Sections.Add((text.WholeOf(section.Heading).Text, [.. section.Rows.Select(row => text.WholeOf(row).Text)]));
        if (section.Name.Text == "terms")
        {
            ReadTerms(section);
        }
        else
        {
            ReadMatches(section);
        }
    }

    private static string NameOf(Field field) => s_name.IsMatch(field.Text)
        ? field.Text
        : throw field.Problem(ProblemKind.Syntax, "Expected a name here: a letter, and then letters, digits, '-' or '_'.");

    private static int WeightOf(Field field) =>
        int.TryParse(field.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int weight)
        && weight is >= -Limits.SegmentWeight and <= Limits.SegmentWeight
            ? weight
            : throw field.Problem(ProblemKind.Score, $"A judge's weight is a whole number within ±{Limits.SegmentWeight}.");

    private static Expression WithConstants(Expression expression, IEnumerable<Mark> constants) =>
        constants.Any() ? new Sequence([expression, .. constants]) : expression;

    // The rows of a term are its choices. It takes the place of any that an earlier section gave that name.
    private void ReadTerms(Section section)
    {
        if (section.Argument.Length > 0)
        {
            throw section.Argument.Problem(ProblemKind.Section, "The rows of [terms] start on the next line.");
        }

        var done = new HashSet<string>();
        var choices = new List<Expression>();
        string? current = null;
        text.ForEach(section.Rows, line =>
        {
            var row = new PatternRow(text.WholeOf(line), rules.Terms);
            Field name = row.ReadWord("a name");
            if (NameOf(name) != current)
            {
                Close();
                current = done.Add(name.Text) ? name.Text : throw name.Problem(ProblemKind.Duplicate, "The rows of a term stand together.");
            }

            Expression choice = row.ReadPattern();
            row.ReadSettings();
            choices.Add(row is { Conditions.Count: 0, Lead: null, HoldsInside: null }
                ? WithConstants(choice, row.Constants)
                : throw name.Problem(ProblemKind.Syntax, "A term has no conditions. Put them beside the pattern that uses it."));
        });
        Close();

        void Close()
        {
            if (choices.Count > 0)
            {
                rules.Terms[current!] = choices.Count == 1 ? choices[0] : new Choice([.. choices]);
                choices.Clear();
            }
        }
    }

    // The settings in the heading hold for every row.
    private void ReadMatches(Section section)
    {
        var heading = new PatternRow(section.Argument, rules.Terms);
        string type = typeOf(heading.ReadWord("a type, as in '[matches] PHONE',"));
        heading.ReadSettings();
        long size = rules.Patterns.Sum(pattern => pattern.Size);
        text.ForEach(section.Rows, line =>
        {
            var row = new PatternRow(text.WholeOf(line), rules.Terms);
            Expression expression = row.ReadPattern();
            row.ReadSettings();
            expression = WithConstants(expression, heading.Constants.Concat(row.Constants));
            rules.Patterns.Add(new CharPattern(type, expression, [.. heading.Conditions, .. row.Conditions])
            {
                Lead = row.Lead ?? heading.Lead,
                HoldsInside = row.HoldsInside ?? heading.HoldsInside ?? false,
            });
            size += rules.Patterns[rules.Patterns.Count - 1].Size;
            if (rules.Patterns.Count > Limits.CharPatterns || size > Limits.AllPatternNodes)
            {
                throw text.WholeOf(line).Problem(
                    ProblemKind.Limit,
                    $"A model can have at most {Limits.CharPatterns} patterns of chars, with {Limits.AllPatternNodes} steps in all.");
            }
        });
    }

    private void ReadJudge(Section section)
    {
        string name = NameOf(section.Argument);
        if (rules.Judges.ContainsKey(name))
        {
            throw section.Argument.Problem(ProblemKind.Duplicate, "This judge already has a section. Merge the two.");
        }

        int bias = 0;
        var weights = new Dictionary<Sighting, int>();
        text.ForEach(section.Rows, line =>
        {
            List<Field> fields = text.FieldsOf(line);
            if (fields.Count == 2 && fields[0].Is("bias"))
            {
                bias = WeightOf(fields[1]);
                return;
            }

            if (fields.Count != 3 || s_clue.Match(fields[0].Text) is not { Success: true, Groups: var read })
            {
                throw fields[0].Problem(ProblemKind.Syntax, "A judge's row is like 'bias -2' or 'word[-1] since 30'.");
            }

            NeighbourClue clue = Keywords.Parse<NeighbourClue>(fields[0] with { Text = read[1].Value }, ProblemKind.Syntax);
            var seen = new Sighting(
                clue, PatternRow.OffsetOf(fields[0] with { Text = read[2].Value }), PatternRow.Spelt(clue, fields[1].Word));
            weights[seen] = weights.ContainsKey(seen)
                ? throw fields[1].Problem(ProblemKind.Duplicate, "The judge already has this row. Remove one.")
                : WeightOf(fields[2]);
        });
        rules.Judges[name] = new Vote(bias, weights);
    }
}

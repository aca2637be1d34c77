using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>
/// Reads <c>[phrases] TYPE</c>, <c>[patterns] TYPE</c> and <c>[once]</c>, and hands on the sections of patterns of chars.
/// </summary>
internal static class RuleSections
{
    public static void Read(Section section, ModelText text, ModelDefinition model)
    {
        string name = section.Name.Text;
        bool isOfChars = CharRuleSections.Names.Contains(name);
        int version = isOfChars ? 3 : 2;
        if (text.Version < version || (name == "once" && model.Order > 1))
        {
            string demand = text.Version < version ? $"starts with 'tagger: {version}'" : "has order 1";
            throw section.Name.Problem(ProblemKind.Section, $"A model with [{name}] {demand}.");
        }

        var spans = new SpanScheme(model.Tags);
        if (isOfChars)
        {
            new CharRuleSections(text, model.Rules.Chars, TypeOf).Read(section);
            return;
        }

        if (name == "once")
        {
            text.ForEach(section.Rows, line => model.Rules.Once.AddRange(text.FieldsOf(line).Select(TypeOf)));
            return;
        }

        List<Field> argument = text.FieldsOf(section.Heading with { Start = section.Argument.Start });
        string type = argument.Count == 1
            ? TypeOf(argument[0])
            : throw section.Name.Problem(ProblemKind.Section, $"[{name}] is followed by one type, as in '[{name}] PRODUCT'.");
        text.ForEach(section.Rows, line =>
        {
            List<Field> fields = text.FieldsOf(line);
            if (name == "phrases")
            {
                model.Rules.Phrases.Add((type, [.. fields.Select(field => field.Word)]));
            }
            else
            {
                model.Rules.Patterns.Add((type, PatternOf(fields)));
            }
        });

        if (model.Rules.Patterns.Count(pattern => !SpanRuleSet.IsPlain(pattern.Steps)) > Limits.Patterns)
        {
            throw section.Name.Problem(
                ProblemKind.Limit, $"A model can have at most {Limits.Patterns} patterns with tests. Phrases have no limit.");
        }

        string TypeOf(Field field) => spans.FirstOf(field.Word) >= 0
            ? field.Text
            : throw field.Problem(
                ProblemKind.Section,
                $"No tag has the type {Fields.Show(field.Text)}.{Suggestion.For(field.Text, Enumerable.Range(0, model.Tags.Count).Select(spans.TypeOf))} Add its tags to [tags].");
    }

    public static PatternStep[] PatternOf(List<Field> fields)
    {
        PatternStep[] steps = [.. fields.Select(StepOf)];
        return steps.Length > PatternStep.MostSteps || steps.All(step => step.IsOptional)
            ? throw fields[0].Problem(
                ProblemKind.Syntax, $"A pattern has at most {PatternStep.MostSteps} steps, and one that is not optional.")
            : steps;
    }

    /// <exception cref="FormatException">A value does not suit its test.</exception>
    public static void Check(PatternStep step)
    {
        foreach (TokenTest test in step.Tests)
        {
            foreach (string value in test.Values)
            {
                Check(test.Kind, value);
            }
        }
    }

    private static PatternStep StepOf(Field field)
    {
        try
        {
            PatternStep step = field.IsMarker
                ? PatternStep.Parse(field.Text)
                : new([new TokenTest(TestKind.Text, false, [field.Text])], "");
            Check(step);
            return step;
        }
        catch (FormatException error)
        {
            throw field.Problem(ProblemKind.Syntax, error.Message);
        }
    }

    private static void Check(TestKind kind, string value)
    {
        if (value.Length == 0 || value.Any(character => Characters.IsSpace(character) || char.IsControl(character)))
        {
            throw new FormatException("A token of a pattern is not empty, and has no white space.");
        }

        if (kind is TestKind.Length or TestKind.Value)
        {
            _ = PatternStep.RangeOf(value);
        }
        else if (kind == TestKind.Is)
        {
            _ = PatternStep.NameOf<TokenTrait>(value);
        }
        else if (kind == TestKind.Regex)
        {
            _ = ExpressionParser.Parse(value);
        }
    }
}

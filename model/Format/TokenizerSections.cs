using System.Globalization;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Reads the sections that say how raw text is split: listed words, multi-word tokens, and what a segmenter has learnt.</summary>
internal static class TokenizerSections
{
    private const string Stem = "*";

    public static void Read(Section section, ModelText text, TokenizerRules rules)
    {
        string name = section.Name.Text;
        if (name == "language")
        {
            RequireWords(section, rules);
            ReadLanguage(section, text, rules.Language);
            return;
        }

        if (name is not ("multiwords" or "vocabulary" or "segment"))
        {
            ReadList(section, text, rules.Lists.First(list => list.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Entries);
            return;
        }

        if (text.Version < 2)
        {
            throw section.Name.Problem(ProblemKind.Section, $"A model with [{name}] starts with 'tagger: 2'.");
        }

        RequireWords(section, rules);
        if (name == "segment")
        {
            ReadTemplate(section, text, rules.Segmenting);
        }
        else if (name == "multiwords")
        {
            var patterns = new HashSet<string>();
            text.ForEach(section.Rows, line => rules.Multiwords.Add(Multiword(text.FieldsOf(line), patterns)));
        }
        else
        {
            text.ForEach(
                section.Rows, line => rules.Vocabulary.AddRange(text.FieldsOf(line).Select(field => Rule(field, field.Text.Length))));
        }
    }

    private static void RequireWords(Section section, TokenizerRules rules)
    {
        if (rules.Kind > TokenizerName.Neutral)
        {
            throw section.Name.Problem(ProblemKind.Section, $"[{section.Name.Text}] needs 'tokenizer: english' or 'tokenizer: neutral'.");
        }
    }

    private static void ReadList(Section section, ModelText text, List<string> entries) => text.ForEach(section.Rows, line =>
    {
        List<Field> fields = text.FieldsOf(line);
        if (section.Name.Text == "splits")
        {
            entries.Add(string.Join(" ", fields.Select(field => Rule(field, fields.Sum(piece => piece.Text.Length)))));
            return;
        }

        WordRule listed = section.Name.Text == "abbreviations" ? WordRule.Abbreviation : WordRule.None;
        entries.AddRange(fields.Select(field => Entry(field, listed)));
    });

    private static void ReadLanguage(Section section, ModelText text, List<string> rows)
    {
        if (text.Version < 3)
        {
            throw section.Name.Problem(ProblemKind.Section, "A model with [language] starts with 'tagger: 3'.");
        }

        string[] names = [LanguageRows.Habits, .. LanguageRows.Roles.Keys];
        text.ForEach(section.Rows, line =>
        {
            List<Field> fields = text.FieldsOf(line);
            string name = names[Keywords.Choose(fields[0], ProblemKind.Syntax, names)];
            rows.Add(string.Join(" ", fields.Skip(1).Select(field => LanguageEntry(name, field)).Prepend(name)));
        });
    }

    private static string LanguageEntry(string row, Field field)
    {
        if (row == LanguageRows.Habits)
        {
            return LanguageRows.HabitNames[Keywords.Choose(field, ProblemKind.Syntax, LanguageRows.HabitNames)];
        }

        return Entry(field, (WordRule)LanguageRows.Roles[row]);
    }

    private static string Entry(Field field, WordRule rule)
    {
        string entry = Rule(field, field.Text.Length);
        return LanguageRows.FaultOf(entry, rule) is { } fault ? throw field.Problem(ProblemKind.Syntax, fault) : entry;
    }

    private static string Rule(Field field, int length) =>
        field.Word.Length == 0 || field.Text.Any(Characters.IsSpace) || length > Limits.TokenizerRuleChars
            ? throw field.Problem(
                ProblemKind.Syntax, $"A tokenizer rule is 1 to {Limits.TokenizerRuleChars} characters with no white space.")
            : field.Text;

    private static string Multiword(List<Field> fields, HashSet<string> patterns)
    {
        string[] words = [.. fields.Select(field => Words.Lower(Words.Normalize(Rule(field, field.Text.Length))))];
        if (words.Length is < 3 or > 1 + Limits.WordsInToken || words.Contains(""))
        {
            throw fields[0].Problem(ProblemKind.Syntax, $"A row of [multiwords] is a token and then its 2 to {Limits.WordsInToken} words.");
        }

        int stems = words.Skip(1).Count(word => word == Stem);
        if (stems > 1 || words[0].Count(character => character == Stem[0]) != stems || words[0] == Stem)
        {
            throw fields[0].Problem(
                ProblemKind.Syntax, "A * stands once in the token, beside other text, and once as a word: *-lhe * lhe.");
        }

        return patterns.Add(words[0])
            ? string.Join(" ", words)
            : throw fields[0].Problem(
                ProblemKind.Duplicate, $"{Fields.Show(words[0])} already has a row, in some letter case. Remove one.");
    }

    private static void ReadTemplate(Section section, ModelText text, List<SegmentTemplate> templates)
    {
        Field argument = section.Argument;
        Field[] names = [.. text.FieldsOf(section.Heading with { Start = argument.Start })];
        if (names.Length is < 2 or > 1 + SegmentKeys.MostClues)
        {
            throw section.Name.Problem(
                ProblemKind.Template,
                $"[segment] is followed by token, sentence or multiword, and then 1 to {SegmentKeys.MostClues} clues.");
        }

        Clue[] clues = [.. names.Skip(1).Select(name => Keywords.Parse<Clue>(name, ProblemKind.Template))];
        if (clues.Contains(Clue.StemEnd) && text.Version < 3)
        {
            throw argument.Problem(ProblemKind.Template, "A model with the clue 'stemend' starts with 'tagger: 3'.");
        }

        var template = new SegmentTemplate(Keywords.Parse<Question>(names[0], ProblemKind.Template), clues, []);
        if (templates.Any(other => other.Name == template.Name))
        {
            throw argument.Problem(ProblemKind.Duplicate, "There is already a [segment] with these clues. Merge the two.");
        }

        if (templates.Count == SegmentKeys.MostTemplates)
        {
            throw argument.Problem(ProblemKind.Limit, $"A model can have at most {SegmentKeys.MostTemplates} [segment] sections.");
        }

        templates.Add(template);
        var keys = new HashSet<ulong>();
        text.ForEach(section.Rows, line =>
        {
            List<Field> fields = text.FieldsOf(line);
            if (fields.Count != clues.Length + 1)
            {
                throw fields[0].Problem(
                    ProblemKind.Syntax, $"A row has a value for each of the {clues.Length} clue(s), and then a weight.");
            }

            string[] values = [.. fields.Take(clues.Length).Select(field => field.Word)];
            if (!keys.Add(SegmentKeys.OfRow(0, values)))
            {
                throw fields[0].Problem(ProblemKind.Duplicate, "These values already have a row. Remove one.");
            }

            template.Rows.Add((values, Weight(fields[clues.Length])));
        });
    }

    private static int Weight(Field field) =>
        int.TryParse(field.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int weight)
            && weight is >= -Limits.SegmentWeight and <= Limits.SegmentWeight
            ? weight
            : throw field.Problem(ProblemKind.Score, $"{Fields.Show(field.Text)} is not a whole number within ±{Limits.SegmentWeight}.");
}

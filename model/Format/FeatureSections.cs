namespace CompiledTagger.Model;

/// <summary>Reads the sections that give a CRF its features: templates, the lexicon and word lists.</summary>
internal sealed class FeatureSections(ModelText text, ModelDefinition model, TableReader tables, NetworkSections? network)
{
    private readonly Dictionary<(Template, bool IsOfUnits), int> _lineOfTemplate = [];

    public void ReadTemplate(Section section)
    {
        Template template = Parse(section.Argument);
        var weights = new TemplateWeights(template, []) { IsInGate = section.Name.Text == "gate" };
        bool isOfUnits = model.GivesUnits(weights);
        if (_lineOfTemplate.TryGetValue((template, isOfUnits), out int earlier))
        {
            throw section.Argument.Problem(ProblemKind.Duplicate, $"This template already began on line {earlier}. Merge the two.");
        }

        if (_lineOfTemplate.Count == Limits.Templates)
        {
            throw section.Argument.Problem(ProblemKind.Limit, $"A model can have at most {Limits.Templates} templates.");
        }

        if (template.OnTagPairs && model.Tags.Count > Limits.TagsWithPairTemplates)
        {
            throw section.Argument.Problem(
                ProblemKind.Limit, $"A model with templates on tag pairs can have at most {Limits.TagsWithPairTemplates} tags.");
        }

        string[] lists = [.. text.Sections.Where(other => other.Name.Text == "list").Select(other => other.Argument.Text)];
        if (template.Atoms
            .Select(atom => atom.Reading)
            .FirstOrDefault(reading => reading.Function is ListFunction && !lists.Contains(reading.Text)) is { Text: { } name })
        {
            throw section.Argument.Problem(
                ProblemKind.Template, $"There is no [list] named {Fields.Show(name)}.{Suggestion.For(name, lists)}");
        }

        CheckGate(section, template);
        if (model.Parser is null)
        {
            KnowledgeSection.CheckFields(template, section.Argument, text);
        }

        _lineOfTemplate[(template, isOfUnits)] = section.Heading.Number;
        int first = template.OnTagPairs ? 1 : 0;
        IReadOnlyList<string>?[] choices = [.. template.Atoms.Select(atom => atom.Reading.Function.Values)];
        model.Templates.Add(weights);
        if (isOfUnits)
        {
            network!.ReadTemplate(section, weights, ReadFeature);
        }
        else
        {
            tables.Read(section, first + template.Atoms.Length, ReadFeature, weights.Rows);
        }

        Feature ReadFeature(List<Field> fields)
        {
            string?[] values = new string?[choices.Length];
            for (int index = 0; index < values.Length; index++)
            {
                Field field = fields[first + index];
                values[index] = field.IsMarker && field.Is(template.Atoms[index].BoundaryName) ? null : field.Word;
                if (values[index] is not null && choices[index] is { } known && !known.Contains(field.Text))
                {
                    throw field.Problem(
                        ProblemKind.Template,
                        $"{template.Atoms[index]} is never {Fields.Show(field.Text)}. It is one of: {string.Join(", ", known)}.");
                }
            }

            return new Feature(values, template.OnTagPairs ? tables.Tag(fields[0]) : 0);
        }
    }

    public void ReadLexicon(Section section)
    {
        var lineOfWord = new Dictionary<string, int>(section.Rows.Count);
        text.ForEach(section.Rows, line =>
        {
            List<Field> fields = text.FieldsOf(line);
            if (lineOfWord.TryGetValue(fields[0].Word, out int earlier))
            {
                throw fields[0].Problem(
                    ProblemKind.Duplicate, $"Line {earlier} already has a row for {Fields.Show(fields[0].Text)}. Merge the two.");
            }

            lineOfWord[fields[0].Text] = line.Number;
            model.Lexicon.Add((fields[0].Text, [.. fields.Skip(1).Select(field => field.Word)]));
        });
    }

    public void ReadList(Section section)
    {
        string name = section.Argument.Text;
        if (name.Length == 0)
        {
            throw section.Name.Problem(ProblemKind.Section, "A list needs a name, as in '[list] cities'.");
        }

        if (model.Lists.Count == Limits.Templates)
        {
            throw section.Argument.Problem(ProblemKind.Limit, $"A model can have at most {Limits.Templates} lists.");
        }

        if (model.Lists.Any(list => list.Name == name))
        {
            throw section.Argument.Problem(ProblemKind.Duplicate, $"There is already a list named {Fields.Show(name)}. Merge the two.");
        }

        var phrases = new List<string[]>();
        model.Lists.Add((name, phrases));
        text.ForEach(section.Rows, line => phrases.Add([.. text.FieldsOf(line).Select(field => field.Word)]));
    }

    private void CheckGate(Section section, Template template)
    {
        if (section.Name.Text == "gate" && model.GateMargin is null)
        {
            throw section.Name.Problem(ProblemKind.Section, "A model with [gate] needs 'gate-margin:' in its header.");
        }

        if (template.OnTagPairs && model.GateMargin is not null)
        {
            throw section.Argument.Problem(ProblemKind.Template, $"A model with a gate cannot read {Template.PreviousTag}.");
        }
    }

    private Template Parse(Field field)
    {
        try
        {
            return TemplateParser.Parse(field.Text, isOfParser: model.Parser is not null);
        }
        catch (FormatProblem problem)
        {
            throw new FormatProblem(problem.Kind, problem.Message, field.Start + problem.Start, problem.Length);
        }
    }
}

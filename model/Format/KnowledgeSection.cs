namespace CompiledTagger.Model;

/// <summary>Reads <c>[knowledge] FIELD...</c>, whose rows are a value for each field and then the words that have those values.</summary>
internal static class KnowledgeSection
{
    public static void Read(Section section, ModelText text, ModelDefinition model)
    {
        string[] names = FieldsOf(section);
        if (text.Version < 2)
        {
            throw section.Name.Problem(ProblemKind.Section, "A model with [knowledge] starts with 'tagger: 2'.");
        }

        if (names.Length is 0 or > Limits.KnowledgeFields || !names.All(WordKnowledge.IsName) || names.Distinct().Count() < names.Length)
        {
            throw section.Name.Problem(
                ProblemKind.Section,
                $"[knowledge] is followed by 1 to {Limits.KnowledgeFields} different names of letters, digits, '-' and '_'.");
        }

        WordKnowledge knowledge = model.Knowledge = new WordKnowledge(names);
        text.ForEach(section.Rows, line =>
        {
            List<Field> fields = text.FieldsOf(line);
            if (fields.Count <= names.Length)
            {
                throw fields[0].Problem(
                    ProblemKind.Syntax, $"A row has a value for each of the {names.Length} field(s), and then its words.");
            }

            string[] values = new string[names.Length];
            for (int index = 0; index < values.Length; index++)
            {
                values[index] = fields[index].Word;
            }

            WordGroup group = knowledge.GroupWith(values);
            for (int index = values.Length; index < fields.Count; index++)
            {
                string word = fields[index].Word;
                if (!knowledge.TryAdd(Words.Lower(model.Normalizes ? Words.Normalize(word) : word), group))
                {
                    throw fields[index].Problem(
                        ProblemKind.Duplicate, $"{Fields.Show(word)} is already known, in some letter case. Remove one.");
                }
            }
        });
    }

    /// <summary>Checks that the file has the fields that a template reads.</summary>
    public static void CheckFields(Template template, Field place, ModelText text)
    {
        foreach (Atom atom in template.Atoms.Where(atom => atom.Reading.Function is KnowledgeFunction))
        {
            string name = atom.Reading.Text!;
            string[] names = [.. text.Sections.Where(section => section.Name.Text == "knowledge").SelectMany(FieldsOf)];
            if (!names.Contains(name))
            {
                throw place.Problem(ProblemKind.Template, $"[knowledge] has no field {Fields.Show(name)}.{Suggestion.For(name, names)}");
            }
        }
    }

    private static string[] FieldsOf(Section section) => section.Argument.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}

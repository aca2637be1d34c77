namespace CompiledTagger.Training;

/// <summary>Gives a new model a table's words and names, and templates that read them if it has none.</summary>
internal static class KnowledgeSetUp
{
    // With less of the corpus known than this, the table is for another script or was made from the wrong files.
    private const double LeastCoverage = 0.1;

    public static void Add(ModelDefinition model, Corpus corpus, CrfOptions options)
    {
        if (options.Knowledge is { } table)
        {
            if (model.Attributes is not null)
            {
                throw new InputException("Knowledge is about words, and this corpus holds attributes.");
            }

            if (!options.IsTrial)
            {
                CheckCoverage(corpus, table);
            }

            if (!TextsRead(model, Functions.Known).Any())
            {
                bool marksSpans = new SpanTags(model.Tags).Scheme is not null;
                IEnumerable<string> ofFields = model.Network is null
                    ? DefaultTemplates(table, options.UsesVectors)
                    : table.FieldNames.Select(field => Known(field, 0));
                IEnumerable<string> ofNames = table.Lists
                    .Where(_ => marksSpans)
                    .Select(list => $"in({Fields.Quote(list.Name)}, lower[0]) iscapitalized[0]");
                IEnumerable<Template> added = ofFields.Concat(ofNames).Select(TemplateParser.Parse);
                model.Templates.AddRange(
                    [.. added.Except(model.Templates.Select(weights => weights.Template)).Select(each => new TemplateWeights(each, []))]);
            }

            SetWords(model, table);
            AddLists(model, table, KnowledgePruning.RoomForNames(options.MaxSize));
        }

        IReadOnlyList<string> fields = options.Knowledge?.FieldNames ?? model.Knowledge?.Fields ?? [];
        if (TextsRead(model, Functions.Known).Except(fields).FirstOrDefault() is { } missing)
        {
            throw new InputException($"A template reads the field {Fields.Show(missing)}. "
                + (fields.Count == 0 ? "Give a table with --knowledge." : $"The table has only: {string.Join(", ", fields)}."));
        }
    }

    /// <summary>Gives a model the table's words, with the fields that its templates read.</summary>
    public static void SetWords(ModelDefinition model, Knowledge table) =>
        model.Knowledge = WordsOf(table, [.. table.FieldNames.Intersect(TextsRead(model, Functions.Known))]);

    public static string Known(string field, int offset) => FormattableString.Invariant($"known({Fields.Quote(field)}, word[{offset}])");

    /// <summary>The share of a corpus's words with letters that a table has.</summary>
    public static double Coverage(Corpus corpus, Knowledge table)
    {
        const int Sample = 100_000;
        IEnumerable<string> words = corpus.SelectMany(sentence => sentence.WordArray).Where(word => word.Any(char.IsLetter)).Take(Sample);
        Dictionary<string, int> counts = words.Select(Knowledge.KeyOf).Counts();
        return table.Entries.Sum(entry => (double)counts.GetValueOrDefault(entry.Word)) / Math.Max(1, counts.Values.Sum());
    }

    /// <summary>The names of the lists or fields that templates give to a function.</summary>
    public static IEnumerable<string> TextsRead(ModelDefinition model, CompilerServices.FeatureFunction function) => model.Readings
        .Where(reading => reading.Function == function)
        .Select(reading => reading.Text!);

    public static bool Covers(Knowledge table, Corpus corpus) => Coverage(corpus, table) >= LeastCoverage;

    public static void CheckCoverage(Corpus corpus, Knowledge table)
    {
        if (Coverage(corpus, table) is < LeastCoverage and var share)
        {
            throw new InputException(
                table.Name, 0, $"The table knows only {100 * share:F0}% of the corpus's words. Is it for another language?");
        }
    }

    // Each reads one word, so they are summed at build time. Vectors tell enough of the words further off.
    private static IEnumerable<string> DefaultTemplates(Knowledge table, bool hasVectors)
    {
        foreach (string field in table.FieldNames)
        {
            (string prefix, string role) = KnowledgeUnion.Split(field);
            string[] classes = [.. table.FieldNames
                .Select(KnowledgeUnion.Split)
                .Where(other => other.Prefix == prefix && Knowledge.IsClassField(other.Name))
                .Select(other => other.Name)];
            bool isFinest = classes.Length > 1 && role == classes[^1], isCoarsest = classes.Length > 0 && role == classes[0];
            bool needsCase = role is Knowledge.CaseField or Knowledge.ListsField;
            yield return Known(field, 0);
            if (!isFinest)
            {
                yield return $"{Known(field, 0)} shortshape[0]";
            }

            yield return needsCase ? $"{Known(field, -1)} iscapitalized[-1]" : Known(field, -1);
            yield return needsCase ? $"{Known(field, 1)} iscapitalized[1]" : Known(field, 1);
            if (isCoarsest && !hasVectors)
            {
                yield return Known(field, -2);
                yield return Known(field, 2);
            }
        }
    }

    private static WordKnowledge? WordsOf(Knowledge table, string[] fields)
    {
        var knowledge = new WordKnowledge(fields);
        int[] columns = Array.ConvertAll(fields, field => Array.IndexOf(table.FieldNames, field));
        foreach (KnownWord entry in table.Entries)
        {
            string[] values = Array.ConvertAll(columns, column => entry.Values[column]);
            if (Array.Exists(values, value => value.Length > 0))
            {
                knowledge.TryAdd(entry.Word, knowledge.GroupWith(values));
            }
        }

        return fields.Length > 0 ? knowledge : null;
    }

    // The most frequent names that fit are chosen before training, so that the model learns how far to trust just those.
    private static void AddLists(ModelDefinition model, Knowledge table, long room)
    {
        string[] wanted = [.. TextsRead(model, Functions.In).Except(model.Lists.Select(list => list.Name))];
        PhraseSet[] lists = [.. table.Lists.Where(list => wanted.Contains(list.Name))];
        ILookup<string, string[]> chosen = lists
            .SelectMany(list => list.Phrases.Select((phrase, rank) => (list.Name, phrase.Words, phrase.Count, rank)))
            .OrderByDescending(phrase => phrase.Count)
            .ThenBy(phrase => phrase.rank)
            .TakeWhile(phrase => (room -= KnowledgePruning.SizeOf(phrase.Words)) >= 0)
            .ToLookup(phrase => phrase.Name, phrase => phrase.Words);
        model.Lists.AddRange(lists.Select(list => (list.Name, chosen[list.Name].ToList())));
    }
}

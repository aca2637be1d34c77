using CompiledTagger.CompilerServices;
using static System.FormattableString;

namespace CompiledTagger.Training;

/// <summary>A model with no weights yet, and its corpus as features.</summary>
/// <param name="Model">The tags, tokenizer, templates, lists, knowledge and lexicon.</param>
/// <param name="Features">The features of the sentences.</param>
/// <param name="Sentences">The training sentences, then the dev ones.</param>
/// <param name="TrainingCount">How many are for training.</param>
internal sealed record FeatureSetUp(ModelDefinition Model, FeatureSet Features, LabeledSentence[] Sentences, int TrainingCount)
{
    public static FeatureSetUp Of(Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        corpus = LightCorpora.Distrust(corpus);
        ModelDefinition model = options.Initial?.Copy()
            ?? ModelSetUp.New(corpus, options, ModelKind.Crf, Describe(options), cancellation);
        if (options.Initial is not null)
        {
            model.AddTags([.. corpus.TagSet().Except(model.Tags)]);
            model.Tokenizer = TokenizerLearner.AsChosen(model.Tokenizer, options);
            model.Notes.RemoveAll(note => note.Name == ChosenRecipe.Note);
            ModelSetUp.AddNotes(model, corpus, options, Describe(options.Choice?.Given ?? options));
        }
        else if (options.Templates is { } templates)
        {
            model.Padding = templates.Padding;
            model.Network = options.Network is null ? null : new Network();
            model.Templates.AddRange(templates.Templates.Select(template => new TemplateWeights(template, [])));
        }
        else
        {
            model.Attributes = [];
        }

        // A wrong name is refused before the long work.
        _ = WeightExport.BiasesOf(model.Tags, options);
        AddLists(model, options);
        KnowledgeSetUp.Add(model, corpus, options);
        if (options.Recase > 0 && model.Attributes is null)
        {
            corpus = new Corpus(
                Recasing.AddCopies(
                    corpus, options.Recase, options.Iterations ?? CrfTrainer.PassesFor(corpus), new SeededRandom(options.Seed)));
        }

        Corpus dev = options.Dev is null ? new([]) : options.Dev.For(model.Padding).InSchemeOf(model.Tags);
        LabeledSentence[] sentences = [.. corpus, .. dev];
        Check(model, sentences);
        FeatureSet features = model.Attributes is not null
            ? new AttributeFeatures(sentences, corpus.Count, options.MinCount)
            : new TemplateFeatures(model, Extract(model, sentences, corpus, options), corpus, options);
        return new FeatureSetUp(model, features, sentences, corpus.Count);
    }

    private static FeatureExtractor Extract(ModelDefinition model, LabeledSentence[] sentences, Corpus corpus, CrfOptions options)
    {
        (string Word, string[] Labels)[] inherited = [.. model.Lexicon];
        HashSet<string> tags = [.. model.Tags];
        bool ownLexicon = options.Lexicon is null && inherited.All(entry => entry.Labels.All(tags.Contains));
        IEnumerable<(string, string[])> LexiconOf(IEnumerable<LabeledSentence> part) =>
            inherited.Length == 0 ? WordCount.Lexicon(part, options.Redact)
                : inherited
                    .Concat(WordCount.Lexicon(part, options.Redact))
                    .GroupBy(entry => entry.Word, (word, same) => (word, same.SelectMany(entry => entry.Labels).Distinct().ToArray()));

        model.Lexicon.Clear();
        model.Lexicon.AddRange(
            ownLexicon
                ? LexiconOf(corpus.Where(sentence => sentence.IsTrusted))
                : options.Lexicon?.Select(entry => (entry.Key, entry.Value.ToArray())) ?? inherited);
        return new FeatureExtractor(model, sentences, corpus.Count, ownLexicon ? LexiconOf : null, options);
    }

    private static void AddLists(ModelDefinition model, CrfOptions options)
    {
        foreach ((string name, IReadOnlyList<IReadOnlyList<string>> phrases) in (options.Lists
            ?? new Dictionary<string, IReadOnlyList<IReadOnlyList<string>>>()).OrderBy(list => list.Key, StringComparer.Ordinal))
        {
            if (!WordKnowledge.IsName(name) || model.Attributes is not null)
            {
                throw new InputException(
                    $"The list {Fields.Show(name)} needs a corpus of words, and a name of letters, digits, '-' and '_'.");
            }

            model.Lists.RemoveAll(list => list.Name == name);
            model.Lists.Add((name, [.. phrases.Where(phrase => phrase.Count > 0).Select(phrase => phrase.ToArray())]));
            if (!ListsRead(model).Contains(name))
            {
                var reading = new TokenReading(Functions.In, new TokenReading(WordFunctions.Lower, TokenReading.Word), Text: name);
                model.Templates.AddRange(
                    Enumerable.Range(-1, 3).Select(offset => new TemplateWeights(new Template([new Atom(reading, offset)]), [])));
            }
        }
    }

    private static IEnumerable<string> ListsRead(ModelDefinition model) => KnowledgeSetUp.TextsRead(model, Functions.In);

    private static void Check(ModelDefinition model, LabeledSentence[] sentences)
    {
        int columnCount = model.ColumnCount;
        Array.ForEach(sentences, sentence => sentence.Require(columnCount));
        var spans = new SpanTags(model.Tags);
        string? fault = ListsRead(model).Except(model.Lists.Select(list => list.Name)).FirstOrDefault() is { } missing
                ? $"A template reads the list {Fields.Show(missing)}. Give it with --list {missing}=FILE."
            : model.Readings.Any(reading => reading.Column == sentences[0].TagInput)
                ? "A template reads the very column that holds the tags."
            : model.Tags.Count > Limits.TagsWithPairTemplates && model.Templates.Any(weights => weights.Template.OnTagPairs)
                ? $"Templates on tag pairs allow at most {Limits.TagsWithPairTemplates} tags."
            : model.StrictSpans
                && spans.Scheme is not null
                && sentences.Any(sentence => sentence.TagArray.All(model.Tags.Contains) && !spans.IsLegal(sentence.TagArray))
                ? "The corpus marks spans in another scheme than the model. Convert it with --scheme."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private static string Describe(CrfOptions options) =>
        (options.Templates is null ? "" : $"--templates {Path.GetFileName(options.Templates.Name)} ")
        + (options.Network is { } network ? Describe(network, options) : DescribeLinear(options))
        + (options.Knowledge is { } knowledge ? $" {knowledge.Flags}" : "")
        + (options.Recase > 0 ? Invariant($" --recase {options.Recase}") : "")
        + string.Concat(options.Bias?.Select(bias => Invariant($" --bias {bias.Key}={bias.Value}")) ?? [])
        + (options.Transitions ? "" : " --no-transitions") + (options.MaxSize is { } size ? $" --max-size {size}" : "");

    private static string DescribeLinear(CrfOptions options) =>
        $"--algorithm {OptionNames.Of(options.Algorithm)}"
        + Flag("iterations", options.Iterations) + Flag("c1", options.C1) + Flag("c2", options.C2) + Flag("dropout", options.Dropout)
        + Flag("min-count", options.MinCount) + Flag("grid", options.Grid) + Flag("seed", options.Seed);

    private static string Flag(string name, object? value) => value is null ? "" : Invariant($" --{name} {value}");

    private static string Describe(NetworkOptions network, CrfOptions options) =>
        Invariant($"--kind neural --network {OptionNames.Of(network.Form)} --width {network.Width} --hidden {network.Hidden}")
        + Invariant($" --iterations {options.Iterations} --dropout {options.Dropout} --min-count {options.MinCount} --seed {options.Seed}");
}

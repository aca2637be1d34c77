using CompiledTagger.CompilerServices;
using static System.FormattableString;

namespace CompiledTagger.Training;

/// <summary>Trains a CRF: sets the model up, extracts its features, runs an optimiser, and writes the weights back.</summary>
internal static class CrfTrainer
{
    public static ModelDefinition Train(Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        options.Check();
        bool ofWords = corpus[0].Items is null;
        options = options with
        {
            Templates = ofWords && options.Initial is null ? options.Templates ?? FeatureTemplates.For(corpus) : null,
            Iterations = options.Iterations ?? (options.Algorithm == CrfAlgorithm.Lbfgs ? 100 : PassesFor(corpus)),
            Dropout = options.Dropout ?? (ofWords && options.Algorithm == CrfAlgorithm.Sgd ? 0.25 : 0),
            Grid = options.Grid ?? (ofWords ? 16 : 0),
        };

        return Threads.Unwrap(() =>
        {
            (ModelDefinition model, CrfProblem problem) = SetUp(corpus, options, cancellation);
            float[] weights = Optimize(problem, options, cancellation);
            LightCorpora.AddWordsToFold(model, corpus, options);
            return new WeightExport(model, problem, weights, options).Fit();
        });
    }

    public static (ModelDefinition Model, CrfProblem Problem) SetUp(Corpus corpus, CrfOptions options, CancellationToken cancellation = default)
    {
        corpus = LightCorpora.Distrust(corpus);
        ModelDefinition model = options.Initial?.Copy() ?? Trainer.NewModel(corpus, options, ModelKind.Crf, Describe(options), cancellation);
        if (options.Initial is not null)
        {
            model.AddTags([.. corpus.TagSet().Except(model.Tags)]);
            model.Tokenizer = TokenizerLearner.AsChosen(model.Tokenizer, options);
            Trainer.AddNotes(model, corpus, options, Describe(options));
        }
        else if (options.Templates is { } templates)
        {
            model.Padding = templates.Padding;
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
            corpus = new Corpus(Recasing.AddCopies(corpus, options.Recase, options.Iterations ?? PassesFor(corpus), new SeededRandom(options.Seed)));
        }

        Corpus dev = options.Dev is null ? new([]) : Evaluation.InSchemeOf(model.Tags, options.Dev.For(model.Padding));
        LabeledSentence[] sentences = [.. corpus, .. dev];
        Check(model, sentences);
        FeatureSet features = model.Attributes is not null
            ? new AttributeFeatures(sentences, corpus.Count, options.MinCount)
            : new TemplateFeatures(model, Extract(model, sentences, corpus, options), corpus, options);
        bool transitions = options.Transitions && (options.Templates?.HasTransitions ?? (options.Initial is null || model.Transitions.Count > 0));
        return (model, new CrfProblem(model, features, sentences, corpus.Count, transitions, wholeRowBudget: options.Algorithm == CrfAlgorithm.Lbfgs ? 1 << 20 : 6 << 20));
    }

    // A small corpus needs more passes to settle, and a huge one has settled after a few.
    private static int PassesFor(Corpus corpus)
    {
        double tokens = corpus.Sum(sentence => sentence.Length * sentence.Weight), sentences = corpus.Sum(sentence => sentence.Weight);
        return (int)Math.Min(Math.Clamp(50_000 / sentences, 15, 50), Math.Max(4, 40e6 / tokens));
    }

    private static FeatureExtractor Extract(ModelDefinition model, LabeledSentence[] sentences, Corpus corpus, CrfOptions options)
    {
        (string Word, string[] Labels)[] inherited = [.. model.Lexicon];
        HashSet<string> tags = [.. model.Tags];
        bool ownLexicon = options.Lexicon is null && inherited.All(entry => entry.Labels.All(tags.Contains));
        IEnumerable<(string, string[])> LexiconOf(IEnumerable<LabeledSentence> part) => inherited.Length == 0 ? WordCount.Lexicon(part, options.Redact)
            : inherited.Concat(WordCount.Lexicon(part, options.Redact)).GroupBy(entry => entry.Word, (word, same) => (word, same.SelectMany(entry => entry.Labels).Distinct().ToArray()));

        model.Lexicon.Clear();
        model.Lexicon.AddRange(ownLexicon ? LexiconOf(corpus.Where(sentence => sentence.IsTrusted)) : options.Lexicon?.Select(entry => (entry.Key, entry.Value.ToArray())) ?? inherited);
        return new FeatureExtractor(model, sentences, corpus.Count, ownLexicon ? LexiconOf : null, options);
    }

    private static float[] Optimize(CrfProblem problem, CrfOptions options, CancellationToken cancellation)
    {
        IOptimizer optimizer = options.Algorithm switch
        {
            CrfAlgorithm.Lbfgs => new Lbfgs(problem, options),
            CrfAlgorithm.Perceptron => new AveragedPerceptron(problem, options, options.Dropout!.Value),
            _ => new DualAveraging(problem, options, options.Dropout!.Value),
        };
        int patience = options.Algorithm == CrfAlgorithm.Lbfgs ? 20 : 5;
        (float[]? Weights, double Score, int Pass) best = (null, -1, 0);
        bool goesOn = true;
        for (int pass = 1; goesOn && pass <= options.Iterations && (best.Weights is null || pass - best.Pass <= patience); pass++)
        {
            goesOn = optimizer.Pass(out double loss, cancellation);
            double? score = options.Dev is null ? null : DevScore(problem, optimizer.Weights);

            // Of equally good passes the last is kept, but only a better one buys more patience.
            best = score >= best.Score ? ([.. optimizer.Weights], score.Value, score > best.Score ? pass : best.Pass) : best;
            options.Progress?.Report(new TrainingProgress(pass, options.Iterations.Value, loss, score));
        }

        return best.Weights ?? optimizer.Weights;
    }

    private static double DevScore(CrfProblem problem, float[] weights)
    {
        var lattice = new SentenceLattice(problem);
        var matches = new Matches();
        for (int sentence = problem.TrainingCount; sentence < problem.FirstToken.Length - 1; sentence++)
        {
            lattice.Load(sentence, weights);
            int[] gold = problem.Gold[problem.FirstToken[sentence]..problem.FirstToken[sentence + 1]];
            matches = matches.Plus(Matches.Of(Units(gold), Units(lattice.BestPath())));
        }

        return matches.F1;

        List<(int, int, string)> Units(int[] path)
        {
            if (!problem.Spans.HasPrefixes || path.Contains(-1))
            {
                return [.. path.Select((tag, position) => (position, tag, ""))];
            }

            var spans = new List<(int, int, string)>();
            for (int start = 0; problem.Spans.NextSpan(path, ref start, out int end); start = end)
            {
                spans.Add((start, end, problem.Spans.TypeOf(path[start])));
            }

            return spans;
        }
    }

    private static void AddLists(ModelDefinition model, CrfOptions options)
    {
        foreach ((string name, IReadOnlyList<IReadOnlyList<string>> phrases) in (options.Lists ?? new Dictionary<string, IReadOnlyList<IReadOnlyList<string>>>()).OrderBy(list => list.Key, StringComparer.Ordinal))
        {
            if (!WordKnowledge.IsName(name) || model.Attributes is not null)
            {
                throw new InputException($"The list {Fields.Show(name)} needs a corpus of words, and a name of letters, digits, '-' and '_'.");
            }

            model.Lists.RemoveAll(list => list.Name == name);
            model.Lists.Add((name, [.. phrases.Where(phrase => phrase.Count > 0).Select(phrase => phrase.ToArray())]));
            if (!ListsRead(model).Contains(name))
            {
                var reading = new TokenReading(Functions.In, new TokenReading(WordFunctions.Lower, TokenReading.Word), Text: name);
                model.Templates.AddRange(Enumerable.Range(-1, 3).Select(offset => new TemplateWeights(new Template([new Atom(reading, offset)]), [])));
            }
        }
    }

    private static IEnumerable<string> ListsRead(ModelDefinition model) => KnowledgeSetUp.TextsRead(model, Functions.In);

    private static void Check(ModelDefinition model, LabeledSentence[] sentences)
    {
        int columnCount = model.ColumnCount;
        Array.ForEach(sentences, sentence => sentence.Require(columnCount));
        var spans = new SpanTags(model.Tags);
        string? fault = ListsRead(model).Except(model.Lists.Select(list => list.Name)).FirstOrDefault() is { } missing ? $"A template reads the list {Fields.Show(missing)}. Give it with --list {missing}=FILE."
            : model.Templates.Any(weights => weights.Template.Atoms.Any(atom => atom.Reading.Column == sentences[0].TagInput)) ? "A template reads the very column that holds the tags."
            : model.Tags.Count > Limits.TagsWithPairTemplates && model.Templates.Any(weights => weights.Template.OnTagPairs) ? $"Templates on tag pairs allow at most {Limits.TagsWithPairTemplates} tags."
            : model.StrictSpans && spans.Scheme is not null && sentences.Any(sentence => sentence.TagArray.All(model.Tags.Contains) && !spans.IsLegal(sentence.TagArray))
                ? "The corpus marks spans in another scheme than the model. Convert it with --scheme."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private static string Describe(CrfOptions options) =>
        (options.Templates is null ? "" : $"--templates {Path.GetFileName(options.Templates.Name)} ")
        + Invariant($"--algorithm {OptionNames.Of(options.Algorithm)} --iterations {options.Iterations} --c1 {options.C1} --c2 {options.C2} --dropout {options.Dropout}")
        + Invariant($" --min-count {options.MinCount} --grid {options.Grid} --seed {options.Seed}")
        + (options.Knowledge is { } knowledge ? $" --knowledge {Path.GetFileName(knowledge.Name)}" : "")
        + (options.Recase > 0 ? Invariant($" --recase {options.Recase}") : "")
        + string.Concat(options.Bias?.Select(bias => Invariant($" --bias {bias.Key}={bias.Value}")) ?? [])
        + (options.Transitions ? "" : " --no-transitions") + (options.MaxSize is { } size ? $" --max-size {size}" : "");
}

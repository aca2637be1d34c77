namespace CompiledTagger.Training;

/// <summary>Trains a CRF: sets the model up, extracts its features, runs an optimiser, and writes the weights back.</summary>
internal static class CrfTrainer
{
    public static ModelDefinition Train(Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        options = Complete(corpus, options);
        var training = new GatedTraining(options, (some, own) => Fit(some, own, cancellation), cancellation);
        return Threads.Unwrap(() => training.Train(corpus));
    }

    /// <summary>Scores, on held-out sentences, the weights that some options give. It makes no model.</summary>
    public static Matches Try(Corpus corpus, Corpus heldOut, CrfOptions options, CancellationToken cancellation)
    {
        options = Complete(corpus, options) with { Dev = null, Progress = null, GateLoss = null, LearnsTokenizer = false };
        (ModelDefinition model, CrfProblem problem) = SetUp(corpus, options with { Dev = heldOut }, cancellation);
        return PassesOf(problem, options).DevMatches(Optimize(model, problem, options, cancellation));
    }

    public static (ModelDefinition Model, CrfProblem Problem) SetUp(
        Corpus corpus, CrfOptions options, CancellationToken cancellation = default)
    {
        (ModelDefinition model,
            FeatureSet features,
            LabeledSentence[] sentences,
            int trainingCount) = FeatureSetUp.Of(corpus, options, cancellation);
        bool transitions = options.Transitions
            && (options.Templates?.HasTransitions ?? (options.Initial is null || model.Transitions.Count > 0));
        int wholeRowBudget = options.Algorithm == CrfAlgorithm.Lbfgs ? 1 << 20 : 6 << 20;
        WordSpace? space = options.UsesVectors ? options.Knowledge!.Space!.Value : null;
        return (model, new CrfProblem(model, features, sentences, trainingCount, transitions, wholeRowBudget, space));
    }

    // A small corpus needs more passes to settle, and a huge one has settled after a few.
    public static int PassesFor(Corpus corpus)
    {
        double tokens = corpus.Sum(sentence => sentence.Length * sentence.Weight), sentences = corpus.Sum(sentence => sentence.Weight);
        return (int)Math.Min(Math.Clamp(50_000 / sentences, 15, 50), Math.Max(4, 40e6 / tokens));
    }

    private static CrfOptions Complete(Corpus corpus, CrfOptions options)
    {
        options.Check();
        bool ofWords = corpus[0].Items is null;
        return options with
        {
            Templates = ofWords && options.Initial is null ? options.Templates ?? FeatureTemplates.For(corpus) : null,
            Iterations = options.Iterations ?? (options.Algorithm == CrfAlgorithm.Lbfgs ? 100 : PassesFor(corpus)),
            Dropout = options.Dropout ?? (ofWords && options.Algorithm == CrfAlgorithm.Sgd ? 0.25 : 0),
            Grid = options.Grid ?? (ofWords ? 16 : 0),
        };
    }

    // The weights do not depend on the tokenizer, so it is learnt beside them, once the set-up no longer needs every thread.
    private static ModelDefinition Fit(Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        bool learnsBeside = options is { Initial: null, Threads: > 1 };
        (ModelDefinition model, CrfProblem problem) = SetUp(
            corpus, learnsBeside ? options with { LearnsTokenizer = false } : options, cancellation);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        CancellationToken stopped = stop.Token;
        Task<TokenizerRules> tokenizer = learnsBeside
            ? Task.Run(() => TokenizerLearner.Learn(LightCorpora.Distrust(corpus), options, stopped), stopped)
            : Task.FromResult(model.Tokenizer);
        try
        {
            float[] weights = Optimize(model, problem, options, cancellation);
            LightCorpora.AddWordsToFold(model, corpus, options);
            var export = new WeightExport(model, problem, weights, options);
            Knowledge? table = options.Knowledge;
            if (options.UsesVectors)
            {
                export.WriteAll();
                table = new ScoreClasses(model, problem, weights, options, cancellation).Replace();
                export.TakeNewTemplates();
            }

            model.Tokenizer = tokenizer.GetAwaiter().GetResult();
            return export.Fit(table);
        }
        finally
        {
            stop.Cancel();
        }
    }

    // Whether each feature would be in a gate; null if the model is to have none.
    private static bool[]? GateFeatures(ModelDefinition model, FeatureSet features, CrfOptions options)
    {
        if (options.GateLoss is null || GateLearner.FaultOf(model) is not null)
        {
            return null;
        }

        bool[] ofTemplate = [.. model.Templates.Select(GateLearner.IsLocal)];
        return [.. Enumerable.Range(0, features.Counts.Count).Select(feature => ofTemplate[features.TemplateOf(feature)])];
    }

    private static float[] Optimize(ModelDefinition model, CrfProblem problem, CrfOptions options, CancellationToken cancellation)
    {
        IOptimizer optimizer = options.Algorithm switch
        {
            CrfAlgorithm.Lbfgs => new Lbfgs(problem, options),
            CrfAlgorithm.Perceptron => new AveragedPerceptron(problem, options, options.Dropout!.Value),
            _ => new DualAveraging(problem, options, options.Dropout!.Value, GateFeatures(model, problem.Features, options)),
        };

        return PassesOf(problem, options).Run(optimizer, cancellation);
    }

    private static Passes PassesOf(CrfProblem problem, CrfOptions options)
    {
        var lattice = new SentenceLattice(problem);
        int patience = options.Algorithm == CrfAlgorithm.Lbfgs ? 20 : 5;
        return new Passes(problem, options, patience, BestPath);

        int[] BestPath(int sentence, float[] weights)
        {
            lattice.Load(sentence, weights);
            return lattice.BestPath();
        }
    }
}

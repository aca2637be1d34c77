namespace CompiledTagger.Training;

/// <summary>Makes a model with layers: those that a treebank teaches, and those that other models and rules bring.</summary>
internal static class LayerTrainer
{
    private static readonly ILayerTrainer[] s_trainers =
    [
        new AnalysisTrainer(),
        new NounPhraseTrainer(),
        new ParserTrainer(),
    ];

    public static bool IsWanted(Corpus corpus, TrainingOptions options) =>
        options.Joined is { Count: > 0 } || corpus.Any(sentence => sentence.HasLayers);

    /// <summary>Whether a joined model is taken as the main tagger, and not as a layer of entities.</summary>
    public static bool IsTagger(TaggerModel model) => !new SpanTags(model.Tags).HasPrefixes;

    /// <param name="corpus">The sentences; none to only join.</param>
    /// <param name="options">The options.</param>
    /// <param name="trainMain">Trains the main tagger, unless one is joined.</param>
    /// <param name="warnings">Takes what the user should know.</param>
    /// <param name="cancellation">Stops training.</param>
    public static ModelDefinition Train(
        Corpus corpus,
        TrainingOptions options,
        Func<TrainingOptions, ModelDefinition> trainMain,
        List<string> warnings,
        CancellationToken cancellation)
    {
        ILookup<bool, TaggerModel> bySpans = (options.Joined ?? []).ToLookup(model => !IsTagger(model));
        var treebank = new Corpus(corpus.Count == 0 ? [] : LightCorpora.Distrust(corpus).Where(sentence => sentence.HasLayers));
        LayerChecks.Check(corpus, treebank, options, [.. bySpans[false]], [.. bySpans[true]]);

        TaggerModel? joined = bySpans[false].FirstOrDefault();
        ModelDefinition main = joined?.Copy() ?? trainMain(options);
        main.Tokenizer = TokenizerLearner.AsChosen(main.Tokenizer, options);

        CrfOptions shared = ForLayers(options);
        warnings.AddRange(s_trainers.SelectMany(trainer => trainer.Prepare(main, treebank, options)));
        ILayerTrainer[] wanted = Array.FindAll(s_trainers, trainer => trainer.IsWanted(options) && trainer.CanLearnFrom(treebank));
        ILayerTrainer[] trainers = Array.FindAll(wanted, trainer => trainer.Share > 0);
        Array.ForEach(trainers, trainer => Add(main, trainer.Kind, TrainLayer(trainer, maxSize: null), "--column all"));
        AddEntities(main, bySpans[true]);
        warnings.AddRange(AddRules(main, options, cancellation));
        if (shared.MaxSize is { } size)
        {
            IEnumerable<TrainedPart> layers =
                trainers.Select(trainer => new TrainedPart(main.LayerOf(trainer.Kind)!, trainer.Share, own => TrainLayer(trainer, own)));
            var tagger = new TrainedPart(main, SizeBudget.MainShare, own => trainMain((CrfOptions)options with { MaxSize = own }));
            main = new SizeBudget(size, shared.Knowledge).Fit(main, joined is null ? [.. layers, tagger] : [.. layers]);
        }

        foreach (ILayerTrainer trainer in wanted.Except(trainers))
        {
            long? room = shared.MaxSize is { } most ? most - SizeBudget.SizeOf(main) - SizeBudget.Margin : null;
            if (room < trainer.LeastSize)
            {
                warnings.Add($"warning: The model has no {trainer.Kind.Name}, since its other parts leave too little of its size.");
                continue;
            }

            Add(main, trainer.Kind, TrainLayer(trainer, room), "--column all");
        }

        return main;

        ModelDefinition TrainLayer(ILayerTrainer trainer, long? maxSize) =>
            Threads.Unwrap(() => trainer.Train(treebank, main, shared with { MaxSize = maxSize }, cancellation));
    }

    // The other options are the main tagger's, such as its templates and penalties.
    private static CrfOptions ForLayers(TrainingOptions options)
    {
        var own = new CrfOptions { Redact = options.Redact, Credit = options.Credit, Licence = options.Licence, LearnsTokenizer = false };
        return (options as CrfOptions ?? options.OfLayers) is { } given
            ? own with { Seed = given.Seed, Threads = given.Threads, Knowledge = given.Knowledge, Dev = given.Dev, MaxSize = given.MaxSize }
            : own;
    }

    private static void Add(ModelDefinition main, LayerKind kind, ModelDefinition layer, string source)
    {
        string? fault = kind.FaultOf(layer, main);
        if (fault is not null || layer.Normalizes != main.Normalizes)
        {
            throw new InputException(source, 0, fault ?? "The models do not agree on 'normalize:', so they cannot share their words.");
        }

        layer.Tokenizer = new TokenizerRules();
        main.Layers.RemoveAll(other => other.Kind == kind && !kind.MayRepeat);
        main.AddLayer(kind, layer);
    }

    // An inherited layer goes only if the new ones have all its types.
    private static void AddEntities(ModelDefinition main, IEnumerable<TaggerModel> models)
    {
        HashSet<string> types = [.. models.SelectMany(model => TypesOf(model.Definition))];
        main.Layers.RemoveAll(layer => layer.Kind == LayerKind.Entities && types.Count > 0 && types.IsSupersetOf(TypesOf(layer.Model)));
        foreach (TaggerModel model in models)
        {
            Add(main, LayerKind.Entities, model.Copy(), model.Name);
        }

        static IEnumerable<string> TypesOf(ModelDefinition model) => new CompilerServices.SpanScheme(model.Tags).Types;
    }

    private static List<string> AddRules(ModelDefinition main, TrainingOptions options, CancellationToken cancellation)
    {
        if (options is { Rules: null or [], JudgeCorpus: null })
        {
            return [];
        }

        ModelDefinition rules = main.LayerOf(LayerKind.Rules) ?? RuleSetUp.Alone(options);
        List<string> warnings = RuleSetUp.Add(rules, main, options, cancellation);
        rules.Transitions.Clear();
        rules.Normalizes = main.Normalizes;
        Add(main, LayerKind.Rules, rules, "--rules");
        return warnings;
    }
}

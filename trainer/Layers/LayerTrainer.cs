namespace CompiledTagger.Training;

/// <summary>Makes a model with layers: those that a treebank teaches, and those that other models and rules bring.</summary>
internal static class LayerTrainer
{
    public static bool IsWanted(Corpus corpus, TrainingOptions options) =>
        options.Joined is { Count: > 0 } || corpus.Any(sentence => sentence.HasLayers);

    /// <param name="corpus">The sentences; none to only join.</param>
    /// <param name="options">The options.</param>
    /// <param name="trainMain">Trains the main tagger, unless one is joined.</param>
    /// <param name="cancellation">Stops training.</param>
    public static TaggerModel Train(Corpus corpus, TrainingOptions options, Func<ModelDefinition> trainMain, CancellationToken cancellation)
    {
        ILookup<bool, TaggerModel> bySpans = (options.Joined ?? []).ToLookup(model => new SpanTags(model.Tags).HasPrefixes);
        var treebank = new Corpus(corpus.Count == 0 ? [] : LightCorpora.Distrust(corpus).Where(sentence => sentence.HasLayers));
        Check(corpus, treebank, options, [.. bySpans[false]], [.. bySpans[true]]);

        ModelDefinition main = bySpans[false].FirstOrDefault()?.Copy() ?? trainMain();
        main.Tokenizer = TokenizerLearner.AsChosen(main.Tokenizer, options);
        var own = new CrfOptions { Redact = options.Redact, Credit = options.Credit, Licence = options.Licence, LearnsTokenizer = false };
        own = options is CrfOptions given ? own with { Seed = given.Seed, Threads = given.Threads } : own;
        if (treebank.Count > 0)
        {
            Add(main, LayerName.Analyses, Threads.Unwrap(() => AnalysisTrainer.Train(treebank, main, own, cancellation)));
            Trainer.AddNotes(main.Layers[LayerName.Analyses], treebank, own, "--column all");
        }

        if (treebank.Any(sentence => sentence.IsTrusted && sentence.NounPhrases?.Any(tag => tag != "O") == true))
        {
            Add(main, LayerName.NounPhrases, TrainNounPhrases(treebank, own, cancellation));
        }

        foreach (TaggerModel entities in bySpans[true])
        {
            Add(main, LayerName.Entities, entities.Copy(), entities.Name);
        }

        List<string> warnings = AddRules(main, options);
        return TaggerModel.Of(main, warnings: warnings);
    }

    // All that can be refused is, before the long work.
    private static void Check(Corpus corpus, Corpus treebank, TrainingOptions options, TaggerModel[] taggers, TaggerModel[] entities)
    {
        if (taggers.Length > 1 || entities.Length > 1)
        {
            throw new InputException("At most one tagger and one entity model can be joined.");
        }

        if (taggers.Length == 0 && corpus.Count == 0)
        {
            throw new InputException(
                "An entity model is joined to a tagger. Name a corpus to train one on, or join one too, such as english.");
        }

        if (taggers.Length > 0 && treebank.Count < corpus.Count)
        {
            throw new InputException(
                taggers[0].Name,
                0,
                "This tagger would take the place of the one that the corpus trains. "
                    + "To learn lemmas and features for it, add --column all.");
        }

        if (options.Once is { Count: > 0 })
        {
            throw new InputException("--once does not apply to a model with layers. Give it when training the entity model.");
        }

        if (entities is [{ Definition: { ColumnCount: not 1 } or { Padding: not Padding.None } or { Layers.Count: > 0 } } unfit])
        {
            throw new InputException(
                unfit.Name, 0, "A model to be joined for its entities reads only words, and has no padding and no layers.");
        }
    }

    private static void Add(ModelDefinition main, LayerName name, ModelDefinition layer, string source = "--column all")
    {
        string? fault = LayerRules.FaultOfMain(main, name) ?? LayerRules.FaultOf(layer, name);
        if (fault is not null || layer.Normalizes != main.Normalizes)
        {
            throw new InputException(source, 0, fault ?? "The models do not agree on 'normalize:', so they cannot share their words.");
        }

        layer.Tokenizer = new TokenizerRules();
        main.Layers[name] = layer;
    }

    private static ModelDefinition TrainNounPhrases(Corpus treebank, CrfOptions options, CancellationToken cancellation)
    {
        IEnumerable<LabeledSentence> sentences = treebank
            .Where(sentence => sentence is { IsTrusted: true, NounPhrases: not null })
            .Select(sentence => sentence with { TagArray = sentence.NounPhrases!, TagInput = -1 });
        options = options with { Templates = FeatureTemplates.OfLayer(LayerName.NounPhrases), C1 = 0.4, Lexicon = [] };
        return CrfTrainer.Train(new Corpus(sentences), options, cancellation);
    }

    private static List<string> AddRules(ModelDefinition main, TrainingOptions options)
    {
        if (options.Rules is not { Count: > 0 })
        {
            return [];
        }

        ModelDefinition rules = main.Layers.GetValueOrDefault(LayerName.Rules) ?? RuleSetUp.Alone(options);
        List<string> warnings = RuleSetUp.Add(rules, main.Tokenizer, options);
        rules.Transitions.Clear();
        rules.Normalizes = main.Normalizes;
        Add(main, LayerName.Rules, rules, "--rules");
        return warnings;
    }
}

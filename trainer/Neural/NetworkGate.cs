using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Training;

/// <summary>The gate of a network is a small linear model, which reads what the network reads and is trained by itself.</summary>
internal static class NetworkGate
{
    // Short values such as shapes and classes are few, so their rows are cheap, and they tell of a neighbour what matters.
    private const int MostValuesOfClass = 300;

    private const double ShareOfSize = 0.2;
    private const long LeastRoom = 1000, UsualRoom = 2_500_000;
    private const string NoRoom = "The size leaves no room for a gate.";

    private static readonly string[] s_ofNeighbours =
    [
        "bias", "lower[-1]", "lower[1]", "lower[-1] lower[0]", "lower[0] lower[1]",
        "usualtag[-2] usualtag[-1] lower[0]", "lower[0] usualtag[1]", "lower[0] usualtag[1] usualtag[2]",
        "usualtag[-1] tags[0] usualtag[1]",
    ];

    /// <summary>Trains a network, and gives it a gate if there are enough dev sentences to choose one on.</summary>
    public static ModelDefinition TrainBoth(Corpus corpus, CrfOptions options, List<string> warnings, CancellationToken cancellation)
    {
        if (options.GateLoss is null || options.Dev?.Judged() is not { TokenCount: >= GateLearner.FewestTokens })
        {
            bool isAskedFor = options.GateLoss is not (null or CrfOptions.UsualGateLoss);
            warnings.AddRange(isAskedFor ? [$"A network gets a gate only with {GateLearner.FewestTokens} labelled dev tokens."] : []);
            return NeuralTrainer.Train(corpus, options, cancellation);
        }

        var own = new CrfOptions { Seed = options.Seed, Threads = options.Threads, Recase = options.Recase, Redact = options.Redact };
        own = own with { Lexicon = options.Lexicon, Dev = options.Dev, GateLoss = options.GateLoss, MaxSize = options.MaxSize };
        ModelDefinition? model = TrainLeavingRoom(corpus, options, cancellation);
        if ((model is null ? NoRoom : TryAdd(model, corpus, own, cancellation)) is not { } reason)
        {
            return model!;
        }

        // With no gate, the whole size is the network's.
        warnings.Add(reason);
        return options.MaxSize is null ? model! : NeuralTrainer.Train(corpus, options, cancellation);
    }

    /// <summary>The initial network as it is, with a gate that is trained on the corpus.</summary>
    public static ModelDefinition TrainGate(Corpus corpus, CrfOptions options, List<string> warnings, CancellationToken cancellation)
    {
        options.Check();
        ModelDefinition model = options.Initial!.Copy();
        bool changesNetwork = options is { Lists.Count: > 0 } or { Lexicon: not null } or { Bias.Count: > 0 } or { Transitions: false };
        if (options.GateLoss is null || changesNetwork)
        {
            throw new InputException(
                "A corpus gives a network that is already trained only a gate. "
                    + "So --no-gate, --folds, --list, --lexicon, --bias and --no-transitions do not apply.");
        }

        corpus = corpus.InSchemeOf(model.Tags);
        if (corpus.TagSet().Except(model.Tags).FirstOrDefault() is { } stray)
        {
            throw new InputException(corpus[0].File, 0, $"The network has no tag {Fields.Show(stray)}. Is the right --column chosen?");
        }

        GateLearner.Remove(model);
        model.Tokenizer = TokenizerLearner.AsChosen(model.Tokenizer, options);
        if (TaggerModel.SizeOf(model) > options.MaxSize)
        {
            throw new InputException(options.Initial.Name, 0, $"The network alone is larger than {options.MaxSize} bytes.");
        }

        string training = FormattableString.Invariant($"--init --c1 {options.C1} --gate-loss {options.GateLoss}, for the gate");
        ModelSetUp.AddNotes(model, corpus, options, training);
        string? reason = TryAdd(model, corpus, options with { Lexicon = GivenLexicon(model) }, cancellation);
        warnings.AddRange(reason is null ? [] : [reason]);
        return model;
    }

    // Null if no network fits what a gate would leave of the size.
    private static ModelDefinition? TrainLeavingRoom(Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        try
        {
            return NeuralTrainer.Train(corpus, options with { MaxSize = (long?)(options.MaxSize * (1 - ShareOfSize)) }, cancellation);
        }
        catch (InputException) when (options.MaxSize is not null)
        {
            return null;
        }
    }

    // A lexicon of the network's own tags was counted from a corpus, and the gate learns better from its own count with words held out.
    private static KeyValuePair<string, IReadOnlyList<string>>[]? GivenLexicon(ModelDefinition network) =>
        network.Lexicon.SelectMany(entry => entry.Labels).Except(network.Tags).Any()
            ? [.. network.Lexicon.Select(entry => KeyValuePair.Create<string, IReadOnlyList<string>>(entry.Word, entry.Labels))]
            : null;

    // Returns why it gave none, or null.
    private static string? TryAdd(ModelDefinition model, Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        long room = options.MaxSize is { } size ? size - TaggerModel.SizeOf(model) - LeastRoom : UsualRoom;
        if ((GateLearner.FaultOf(model) ?? (room < LeastRoom ? NoRoom : null)) is { } fault)
        {
            return fault;
        }

        ModelDefinition start = Start(model);
        CrfOptions own = options with
        {
            Initial = TaggerModel.Of(start),
            Transitions = false,
            GateLoss = null,
            Dev = null,
            MaxSize = TaggerModel.SizeOf(start) + room,
        };
        TemplateWeights[] gate = [.. CrfTrainer.Train(corpus, own, cancellation).Templates.Where(weights => weights.Rows.Count > 0)];
        return GateLearner.TryAdd(model, gate, options.Dev!, options.GateLoss!.Value, cancellation);
    }

    // The gate as a model of its own, with no weights yet. It must judge each token alone, so no span scheme may help it.
    private static ModelDefinition Start(ModelDefinition network)
    {
        var gate = new ModelDefinition
        {
            Kind = ModelKind.Crf,
            Normalizes = network.Normalizes,
            StrictSpans = false,
            Padding = network.Padding,
            Knowledge = network.Knowledge,
        };
        gate.Tags.AddRange(network.Tags);
        gate.Lists.AddRange(network.Lists);
        int room = Limits.Templates - network.Templates.Count;
        gate.Templates.AddRange(TemplatesFor(network).Distinct().Take(room).Select(template => new TemplateWeights(template, [])));
        return gate;
    }

    private static IEnumerable<Template> TemplatesFor(ModelDefinition network)
    {
        TemplateWeights[] local = [.. network.Templates.Where(weights => TemplateRows.LocalOffsetOf(weights.Template) == 0)];
        Template[] classes = [.. local.Where(weights => weights.Rows.Count <= MostValuesOfClass).Select(weights => weights.Template)];
        Atom[] shape = TemplateParser.Parse("shortshape[0]").Atoms;
        return
        [
            .. s_ofNeighbours.Select(TemplateParser.Parse),
            .. local.Select(weights => weights.Template),
            .. classes.Select(template => At(template, -1)),
            .. classes.Select(template => At(template, 1)),
            .. classes.Where(ReadsKnowledge).Select(template => new Template([.. template.Atoms, .. shape])),
        ];

        static bool ReadsKnowledge(Template template) => template.Atoms is [{ Reading.Function: KnowledgeFunction }];
    }

    private static Template At(Template template, int offset) =>
        new(Array.ConvertAll(template.Atoms, atom => atom with { Offset = offset }));
}

using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Training;

/// <summary>The gate of a network is a small linear model, which reads what the network reads and is trained by itself.</summary>
internal static class NetworkGate
{
    // Short values such as shapes and classes are few, so their rows are cheap, and they tell of a neighbour what matters.
    private const int MostValuesOfClass = 300;

    private const double ShareOfSize = 0.2;
    private const long LeastRoom = 1000, UsualRoom = 2_500_000;

    private static readonly string[] s_ofNeighbours =
    [
        "bias", "lower[-1]", "lower[1]", "lower[-1] lower[0]", "lower[0] lower[1]",
        "usualtag[-2] usualtag[-1] lower[0]", "lower[0] usualtag[1]", "lower[0] usualtag[1] usualtag[2]", "usualtag[-1] tags[0] usualtag[1]",
    ];

    /// <summary>Trains a network, and gives it a gate if there are enough dev sentences to choose one on.</summary>
    public static ModelDefinition TrainBoth(Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        if (options.GateLoss is null || options.Dev?.Judged() is not { TokenCount: >= GateLearner.FewestTokens })
        {
            return NeuralTrainer.Train(corpus, options, cancellation);
        }

        ModelDefinition model = NeuralTrainer.Train(corpus, options with { MaxSize = (long?)(options.MaxSize * (1 - ShareOfSize)) }, cancellation);
        var own = new CrfOptions { Seed = options.Seed, Threads = options.Threads, Recase = options.Recase, Redact = options.Redact };
        TryAdd(model, corpus, own with { Dev = options.Dev, GateLoss = options.GateLoss, MaxSize = options.MaxSize }, cancellation);
        return model;
    }

    /// <summary>The initial network as it is, with a gate that is trained on the corpus.</summary>
    public static ModelDefinition TrainGate(Corpus corpus, CrfOptions options, List<string> warnings, CancellationToken cancellation)
    {
        options.Check();
        ModelDefinition model = options.Initial!.Copy();
        if (options.GateLoss is null || options.Lists is { Count: > 0 } || options.Lexicon is not null)
        {
            throw new InputException("A corpus gives a network that is already trained only a gate, with the network's lists and lexicon.");
        }

        corpus = corpus.InSchemeOf(model.Tags);
        if (corpus.TagSet().Except(model.Tags).FirstOrDefault() is { } stray)
        {
            throw new InputException(corpus[0].File, 0, $"The network has no tag {Fields.Show(stray)}. Is the right --column chosen?");
        }

        GateLearner.Remove(model);
        model.Tokenizer = TokenizerLearner.AsChosen(model.Tokenizer, options);
        ModelSetUp.AddNotes(model, corpus, options, "--init, for the gate");
        warnings.AddRange(TryAdd(model, corpus, options, cancellation) is { } reason ? [reason] : []);
        return model;
    }

    // Returns why it gave none, or null.
    private static string? TryAdd(ModelDefinition model, Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        long room = options.MaxSize - TaggerModel.SizeOf(model) - LeastRoom ?? UsualRoom;
        if ((GateLearner.FaultOf(model) ?? (room < LeastRoom ? "The size leaves no room for a gate." : null)) is { } fault)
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

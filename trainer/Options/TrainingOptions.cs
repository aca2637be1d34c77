namespace CompiledTagger.Training;

/// <summary>What every kind of training can be told.</summary>
public abstract record TrainingOptions
{
    private protected TrainingOptions()
    {
    }

    /// <summary>How the model splits raw text. By default, whichever kind fits the corpus best.</summary>
    public TokenizerKind? Tokenizer { get; init; }

    /// <summary>What a single line break in raw text means. By default, what suits the corpus.</summary>
    public LineBreaks? LineBreaks { get; init; }

    /// <summary>What the model must always find. With these, the corpus may be empty.</summary>
    public IReadOnlyList<RuleFile>? Rules { get; init; }

    /// <summary>Labelled sentences, from whose spans the judges that those rules name learn which matches to keep.</summary>
    public Corpus? JudgeCorpus { get; init; }

    /// <summary>
    /// Models to put together in one with layers. Each whose tags mark spans is a layer of entities. One other can be the main tagger,
    /// with its own layers, in place of one that the corpus would train. The options for training that tagger are then not used.
    /// </summary>
    public IReadOnlyList<TaggerModel>? Joined { get; init; }

    /// <summary>Whether to learn a parser from the trees of a corpus, and to keep a joined one. By default true.</summary>
    public bool HasParser { get; init; } = true;

    /// <summary>The tags or span types that a sentence has at most once, such as the postcode of an address.</summary>
    public IReadOnlyList<string>? Once { get; init; }

    /// <summary>Whether to keep e-mail addresses, links, user names and long numbers out of the model. Their shapes still count.</summary>
    public bool Redact { get; init; }

    /// <summary>Whom to credit for the data, for the model's header.</summary>
    public string? Credit { get; init; }

    /// <summary>The licence of the data, for the model's header.</summary>
    public string? Licence { get; init; }

    /// <summary>Told of each pass over the data.</summary>
    public IProgress<TrainingProgress>? Progress { get; init; }

    /// <summary>A model whose tokenizer to take, in place of learning one.</summary>
    internal TaggerModel? TokenizerOf { get; init; }

    /// <summary>Where these options are not a CRF's, the seed, threads and dev sentences for the layers.</summary>
    internal CrfOptions? OfLayers { get; init; }

    /// <summary>False for a layer, which reads the main tagger's words.</summary>
    internal bool LearnsTokenizer { get; init; } = true;

    /// <summary>The other tool, if any, whose templates the model has.</summary>
    internal virtual Padding Padding => Padding.None;

    private protected static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new InputException(message);
        }
    }
}

/// <summary>The state of training after a pass over the data.</summary>
public sealed record TrainingProgress
{
    internal TrainingProgress(int iteration, int iterations, double loss, double? devScore = null) =>
        (Iteration, Iterations, Loss, DevScore) = (iteration, iterations, loss, devScore);

    /// <summary>The passes made.</summary>
    public int Iteration { get; }

    /// <summary>The most that will be made.</summary>
    public int Iterations { get; }

    /// <summary>The negative log likelihood; with L-BFGS, plus the penalties; with the perceptron, the number of wrong tags.</summary>
    public double Loss { get; }

    /// <summary>On the dev corpus, from 0 to 1: span F1 where the tags mark spans, and otherwise accuracy.</summary>
    public double? DevScore { get; }
}

/// <summary>Asks for each word's most frequent tag, and the commonest open-class tag for any other word.</summary>
public sealed record BaselineOptions : TrainingOptions;

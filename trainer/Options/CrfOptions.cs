namespace CompiledTagger.Training;

/// <summary>The ways to fit a CRF's weights.</summary>
public enum CrfAlgorithm
{
    /// <summary>Stochastic gradients, by AdaGrad with dual averaging. It is the quickest, and uses one core.</summary>
    Sgd,

    /// <summary>L-BFGS, orthant-wise when there is an L1 penalty. It uses all cores.</summary>
    Lbfgs,

    /// <summary>The averaged structured perceptron. It has no penalties, and its probabilities are not calibrated.</summary>
    Perceptron,
}

/// <summary>Asks for a linear-chain conditional random field.</summary>
public sealed record CrfOptions : TrainingOptions
{
    internal const double UsualGateLoss = 0.05;

    /// <summary>The features. By default, the preset that suits the tags. A corpus of attributes needs none.</summary>
    public FeatureTemplates? Templates { get; init; }

    /// <summary>
    /// Puts a small neural network between the features and the tags. The algorithm, penalties and grid are then not used.
    /// </summary>
    public NetworkOptions? Network { get; init; }

    /// <summary>Whether a tag depends on the one before. Without that, the model is a sliding-window classifier.</summary>
    public bool Transitions { get; init; } = true;

    /// <summary>Named lists of phrases, for <c>in("name", lower[0])</c>. One that no template names gets that template.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<IReadOnlyList<string>>>? Lists { get; init; }

    /// <summary>Words and their possible labels, for the <c>tags</c> functions. By default, the corpus's own.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>>? Lexicon { get; init; }

    /// <summary>
    /// What is known of words apart from the corpus, for <c>known("field", word[0])</c>. If no template reads it, some are added.
    /// </summary>
    public Knowledge? Knowledge { get; init; }

    /// <summary>
    /// How much to train on copies of the sentences in lower, upper and title case, as a share of the corpus. By default 0.
    /// </summary>
    public double Recase { get; init; }

    /// <summary>How to fit the weights.</summary>
    public CrfAlgorithm Algorithm { get; init; }

    /// <summary>
    /// The most passes over the corpus.
    /// By default 100 for L-BFGS, and otherwise 15 or, for a small corpus, more, and for a huge one, fewer.
    /// </summary>
    public int? Iterations { get; init; }

    /// <summary>The penalty on the sum of the weights' magnitudes. More of it makes a smaller model.</summary>
    public double C1 { get; init; } = 0.1;

    /// <summary>The penalty on the sum of the weights' squares.</summary>
    public double C2 { get; init; } = 0.02;

    /// <summary>
    /// The chance that a feature is hidden each time that it is met. By default 0.25 for stochastic gradients on words, and otherwise 0.
    /// </summary>
    public double? Dropout { get; init; }

    /// <summary>Features seen less often than this are left out.</summary>
    public int MinCount { get; init; } = 1;

    /// <summary>Sentences to score after each pass. Training stops when the score stops rising, and the best pass is kept.</summary>
    public Corpus? Dev { get; init; }

    /// <summary>A CRF to go on from. Its templates and lists are used, and the penalties pull towards its weights.</summary>
    public TaggerModel? Initial { get; init; }

    /// <summary>The most bytes in the model's file. The weights that matter least are dropped to fit.</summary>
    public long? MaxSize { get; init; }

    /// <summary>
    /// Weights are rounded to multiples of 1 over this power of two, which lets them compile to 16-bit lanes; 0 keeps them as
    /// they are. By default 16 for words, and 0 for attributes.
    /// </summary>
    public int? Grid { get; init; }

    /// <summary>
    /// What to add to the score of a tag, or of each tag of a span type, after training. More finds more of it, less surely.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Bias { get; init; }

    /// <summary>
    /// The points of accuracy, or of F1 for spans, that a gate may lose on held-out sentences; null for no gate. By default 0.05.
    /// </summary>
    public double? GateLoss { get; init; } = UsualGateLoss;

    /// <summary>Decides the order of sentences and the dropout.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads. It does not change the model.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether the vectors of the knowledge are features too.</summary>
    internal bool UsesVectors { get; init; }

    /// <summary>How these options were arrived at, if cross-validation chose them.</summary>
    internal ChosenRecipe? Choice { get; init; }

    /// <summary>Whether these are for one fold of a corpus that has been checked as a whole.</summary>
    internal bool IsTrial { get; init; }

    /// <summary>Whether these ask, for a network or with no corpus, only for a new gate or none.</summary>
    internal bool ChoosesOnlyGate => Initial is not null && Rules is null or [] && (Dev is not null || GateLoss is null);

    internal override Padding Padding => Templates?.Padding ?? Initial?.Definition.Padding ?? Padding.None;

    internal void Check()
    {
        Require(
            Iterations is null or >= 1 && MinCount >= 1 && Threads >= 1,
            "The iterations, the minimum count and the threads must each be at least 1.");
        Require(C1 is >= 0 and <= 1e9 && C2 is >= 0 and <= 1e9, "The penalties c1 and c2 must be from 0 to 1e9.");
        Require(Dropout is null or (>= 0 and < 1), "The dropout must be at least 0 and below 1.");
        Require(
            Dropout is null or 0 || Algorithm != CrfAlgorithm.Lbfgs,
            "L-BFGS needs the same objective in every pass, so it cannot use dropout.");
        Require(Bias?.Values.All(bias => Math.Abs(bias) <= 100) ?? true, "A bias must be within ±100.");
        Require(GateLoss is null or (>= 0 and <= 100), "The loss that a gate may have must be from 0 to 100 points.");
        Require(Recase is >= 0 and <= 10, "The share of recased copies must be from 0 to 10.");
        Require(Grid is null or 0 || WeightGrid.IsValid(Grid.Value), "The grid must be 0, or a power of two up to 1024.");
        Require(
            Initial is null || (Network is null && Initial.Definition.Layers.Count == 0),
            "A neural model, or one with layers, is always trained from the start.");
        Require(
            Initial?.Definition.Network is null || ChoosesOnlyGate,
            "A neural model is always trained from the start. With --dev, it can be given a gate.");
        Require(
            Network is null || Network.IsValid,
            $"A network's width and hidden units are multiples of {Limits.UnitStep}, "
                + $"up to {Limits.NetworkWidth} and {Limits.HiddenUnits}.");
        Require(
            Initial is null || Initial.Definition.Kind == ModelKind.Crf,
            "A CRF can only go on from another CRF. For an HMM, use --kind baum-welch.");
        Require(
            Initial is null || (Templates is null && Knowledge is null),
            "A model that goes on from another keeps its templates and knowledge, so none can be given.");
    }
}

namespace CompiledTagger.Training;

/// <summary>How an HMM gives probability to tag sequences that the corpus lacks.</summary>
public enum Smoothing
{
    /// <summary>A mix of all orders, weighted by how well each predicts a held-out event.</summary>
    DeletedInterpolation,

    /// <summary>Relative frequencies, for emissions too. What was not seen is impossible.</summary>
    None,

    /// <summary>A constant is added to every count.</summary>
    AddK,

    /// <summary>A context trusts the shorter one in proportion to how many different tags it was seen with.</summary>
    WittenBell,

    /// <summary>A constant is taken from every count and spread by the shorter context.</summary>
    AbsoluteDiscounting,

    /// <summary>Good-Turing discounts, with the shorter context used only for what was not seen.</summary>
    Katz,

    /// <summary>Absolute discounting whose shorter contexts count the contexts that a tag follows.</summary>
    KneserNey,
}

/// <summary>Asks for a hidden Markov model, estimated by counting.</summary>
public sealed record HmmOptions : TrainingOptions
{
    /// <summary>How many earlier tags a tag depends on, from 1 (bigrams) to 4.</summary>
    public int Order { get; init; } = 1;

    /// <summary>The smoothing of transitions.</summary>
    public Smoothing Smoothing { get; init; }

    /// <summary>What <see cref="Smoothing.AddK"/> adds.</summary>
    public double K { get; init; } = 1;

    internal void Check(int tagCount)
    {
        Require(
            Limits.AllowsOrder(tagCount, Order),
            $"The order must be from 1 to {Limits.Order}, "
                + $"and the {tagCount} tags at that order can make at most {Limits.Contexts} contexts.");
        Require(K is > 0 and <= 1e6, "The k of add-k must be above 0, and at most a million.");
    }
}

/// <summary>Asks for a hidden Markov model fitted to unlabelled text. It starts from either a model or a lexicon.</summary>
public sealed record BaumWelchOptions : TrainingOptions
{
    /// <summary>The HMM to start from.</summary>
    public TaggerModel? Initial { get; init; }

    /// <summary>Anchor words and the tags that each may have. Any other word may have any of those tags.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>>? Lexicon { get; init; }

    /// <summary>The order of a model that starts from a lexicon.</summary>
    public int Order { get; init; } = 1;

    /// <summary>The most passes over the text.</summary>
    public int Iterations { get; init; } = 100;

    /// <summary>Training has converged when a pass gains less than this fraction of the log likelihood.</summary>
    public double Tolerance { get; init; } = 1e-5;

    internal void Check()
    {
        Require(Initial is null != Lexicon is null, "Baum-Welch starts from either a model (--init) or a lexicon (--lexicon).");
        Require(
            Initial is null || Initial.Definition.Kind == ModelKind.Hmm, "Baum-Welch needs an HMM to start from, and this model is a CRF.");
        Require(Iterations >= 1 && Tolerance >= 0, "The iterations must be at least 1, and the tolerance at least 0.");
    }
}

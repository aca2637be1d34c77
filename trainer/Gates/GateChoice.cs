using static System.FormattableString;

namespace CompiledTagger.Training;

/// <summary>A margin, and the <see cref="GatePrior"/> of each tag.</summary>
/// <param name="Margin">The margin.</param>
/// <param name="Prior">The prior.</param>
/// <param name="Measured">What they did on held-out sentences, as the model's header says it.</param>
internal sealed record GateChoice(double Margin, Dictionary<string, double> Prior, string Measured)
{
    /// <summary>The templates that only the gate has.</summary>
    public TemplateWeights[] Own { get; init; } = [];

    public static GateChoice Of(GateTrial trial, double margin, double loss) => new(
        margin,
        trial.Prior,
        Invariant($"left {100 * trial.OpenShare(margin):F1}% of {trial.TokenCount} held-out tokens open, ")
            + Invariant($"and lost {Math.Max(0, loss):F2} points of {trial.Measure}"));
}

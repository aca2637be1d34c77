using CompiledTagger.Generator.Planning.Templates;
using static System.FormattableString;

namespace CompiledTagger.Training;

/// <summary>Gives a CRF a gate, with the narrowest margin that loses no more than a stated accuracy on held-out sentences.</summary>
/// <remarks>
/// The gate is the templates that read one word, since their sum for a known word is ready at build time,
/// and a <see cref="GatePrior"/>.
/// </remarks>
internal static class GateLearner
{
    /// <summary>With fewer held-out tokens, a loss of a few in ten thousand cannot be seen.</summary>
    public const int FewestTokens = 5000;

    private const string Note = "gate";
    private const double WidestMargin = 8, Step = 0.25;

    // With more tokens open than this, two stages take longer than one.
    private const double MostOpen = 0.4;

    public static bool Suits(ModelDefinition model) => model is { Kind: ModelKind.Crf, Network: null, Morphology: null }
        && (!model.HasStrictSpans || model.OnlySettledTag >= 0)
        && model.Templates.Exists(IsLocal)
        && !model.Templates.Exists(weights => weights.Template.OnTagPairs);

    public static void Remove(ModelDefinition model)
    {
        model.GateMargin = null;
        model.Notes.RemoveAll(note => note.Name == Note);
        Mark(model, _ => false);
    }

    /// <summary>The margin and what it did, or null if no gate would pay. The model is left without one.</summary>
    public static GateChoice? Choose(ModelDefinition model, Corpus heldOut, double mostLoss, CancellationToken cancellation)
    {
        heldOut = heldOut.For(model.Padding).Judged().InSchemeOf(model.Tags);
        if (!Suits(model) || heldOut.TokenCount < FewestTokens)
        {
            return null;
        }

        Mark(model, IsLocal);
        var trial = new GateTrial(model, heldOut, cancellation);
        Remove(model);

        // A narrow margin can do well by chance, so every wider one must have done so too.
        double whole = trial.Score(double.PositiveInfinity);
        GateChoice? choice = null;
        for (double margin = WidestMargin; margin > 0 && whole - trial.Score(margin) is var loss && loss <= mostLoss; margin -= Step)
        {
            cancellation.ThrowIfCancellationRequested();
            choice = new GateChoice(margin, trial.OpenShare(margin), Math.Max(0, loss), trial.Measure, heldOut.TokenCount, trial.Prior);
        }

        return choice?.OpenShare <= MostOpen ? choice : null;
    }

    public static void Add(ModelDefinition model, GateChoice? choice)
    {
        Remove(model);
        if (choice is not null)
        {
            GatePrior.Move(model, choice.Prior);
            Mark(model, IsLocal);
            model.GateMargin = choice.Margin;
            model.Notes.Add((Note, choice.ToString()));
        }
    }

    private static bool IsLocal(TemplateWeights weights) => TemplateRows.LocalOffsetOf(weights.Template) is not null;

    private static void Mark(ModelDefinition model, Func<TemplateWeights, bool> isInGate)
    {
        for (int index = 0; index < model.Templates.Count; index++)
        {
            model.Templates[index] = model.Templates[index] with { IsInGate = isInGate(model.Templates[index]) };
        }
    }
}

/// <summary>A margin and a prior, and what they did on so many held-out tokens.</summary>
internal sealed record GateChoice(
    double Margin, double OpenShare, double Loss, string Measure, int Tokens, Dictionary<string, double> Prior)
{
    public override string ToString() =>
        Invariant($"left {100 * OpenShare:F1}% of {Tokens} held-out tokens open, and lost {Loss:F2} points of {Measure}");
}

using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Training;

/// <summary>Gives a CRF a gate, with the narrowest margin that loses no more than a stated accuracy on held-out sentences.</summary>
/// <remarks>
/// The gate is a <see cref="GatePrior"/> and the templates that read one word, since their sum for a known word is ready at build time.
/// </remarks>
internal static class GateLearner
{
    /// <summary>With fewer held-out tokens, a loss of a few in ten thousand cannot be seen.</summary>
    public const int FewestTokens = 5000;

    /// <summary>The header line that says what was measured.</summary>
    public const string Note = "gate";

    private const int MostTokens = 50_000;
    private const double WidestMargin = 8, Step = 0.25;

    // With more tokens open than this, two stages take longer than one.
    private const double MostOpen = 0.4;

    // Labels can make a gate look good by chance, or where a bias is meant to disagree with them. So it must also stay near its model.
    private const double ChangesForEachLoss = 5;

    public static string? FaultOf(ModelDefinition model)
    {
        if (model is not { Kind: ModelKind.Crf, Network: null } || !model.Templates.Exists(IsLocal))
        {
            return "A gate needs a CRF with templates that read one word.";
        }

        if (model.Templates.Exists(weights => weights.Template.OnTagPairs))
        {
            return $"A model that reads {Template.PreviousTag} cannot have a gate.";
        }

        return model is { HasStrictSpans: true, OnlySettledTag: < 0 } ? "A gate over span tags needs the tag O." : null;
    }

    public static void Remove(ModelDefinition model)
    {
        model.GateMargin = null;
        model.Notes.RemoveAll(note => note.Name == Note);
        Mark(model, _ => false);
    }

    /// <summary>Null, with the reason, if no gate would pay. The model must be able to have one, and is left without.</summary>
    public static GateChoice? Choose(
        ModelDefinition model, Corpus heldOut, double mostLoss, out string reason, CancellationToken cancellation)
    {
        Remove(model);
        heldOut = heldOut.For(model.Padding).Judged().InSchemeOf(model.Tags).Head(MostTokens);
        if (heldOut.TokenCount < FewestTokens)
        {
            reason = $"Choosing a gate takes at least {FewestTokens} labelled dev tokens, and there are {heldOut.TokenCount}.";
            return null;
        }

        Mark(model, IsLocal);
        var trial = new GateTrial(model, heldOut, cancellation);
        Remove(model);
        GateChoice? choice = Narrowest(trial, mostLoss, cancellation);
        reason = trial.WholeScore == 0
            ? "The model gets nothing right in the dev sentences. Is the right --column chosen?"
            : "No gate would pay: one that loses so little would leave too many tokens open. A larger --gate-loss may find one.";
        return trial.WholeScore > 0 && choice is not null && trial.OpenShare(choice.Margin) <= MostOpen ? choice : null;
    }

    public static void Add(ModelDefinition model, GateChoice choice)
    {
        Remove(model);
        GatePrior.Move(model, choice.Prior);
        Mark(model, IsLocal);
        model.GateMargin = choice.Margin;
        model.Notes.Add((Note, choice.Measured));
    }

    /// <summary>Lets a model's gate see what rules out the tags from a number on, which were added after it was chosen.</summary>
    public static void Admit(ModelDefinition model, int firstTag)
    {
        if (model.GateMargin is not null && firstTag < model.Tags.Count)
        {
            GatePrior.Move(model, model.Tags.Zip(GatePrior.OfSteps(model)).Skip(firstTag).ToDictionary());
        }
    }

    // A narrow margin can do well by chance, so every wider one must have done so too.
    private static GateChoice? Narrowest(GateTrial trial, double mostLoss, CancellationToken cancellation)
    {
        GateChoice? choice = null;
        for (double margin = WidestMargin; margin > 0; margin -= Step)
        {
            (double loss, double change) = trial.Try(margin, cancellation);
            if (loss > mostLoss || change > ChangesForEachLoss * mostLoss)
            {
                break;
            }

            choice = GateChoice.Of(trial, margin, loss);
        }

        return choice;
    }

    // A row for a word further off would make every word's record longer, and seldom decides anything.
    private static bool IsLocal(TemplateWeights weights) => TemplateRows.LocalOffsetOf(weights.Template) is >= -1 and <= 1;

    private static void Mark(ModelDefinition model, Func<TemplateWeights, bool> isInGate)
    {
        for (int index = 0; index < model.Templates.Count; index++)
        {
            model.Templates[index] = model.Templates[index] with { IsInGate = isInGate(model.Templates[index]) };
        }
    }
}

using CompiledTagger.Generator.Planning.Templates;

namespace CompiledTagger.Training;

/// <summary>Gives a model a gate, with the narrowest margin that loses no more than a stated accuracy on held-out sentences.</summary>
/// <remarks>
/// A CRF's gate is a <see cref="GatePrior"/> and the templates that read one word, since their sum for a known word is ready at build
/// time. A network's has templates of its own.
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
        if (model.Kind != ModelKind.Crf || !model.Templates.Exists(IsLocal))
        {
            return "A gate needs a CRF or a network with templates that read one word.";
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
        model.Templates.RemoveAll(model.IsGateOnly);
        Mark(model, _ => false);
    }

    /// <summary>Null, with the reason, if no gate would pay. The model must be able to have one, and is left without.</summary>
    /// <param name="model">The model.</param>
    /// <param name="own">For a network, the gate's templates. A CRF has none of the gate's own.</param>
    /// <param name="heldOut">Sentences that the gate has not seen.</param>
    /// <param name="mostLoss">The points that it may lose on them.</param>
    /// <param name="reason">Why there is none.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <param name="leastMargin">The narrowest margin to try.</param>
    public static GateChoice? Choose(
        ModelDefinition model,
        TemplateWeights[] own,
        Corpus heldOut,
        double mostLoss,
        out string reason,
        CancellationToken cancellation,
        double leastMargin = 0)
    {
        Remove(model);
        heldOut = heldOut.For(model.Padding).Judged().InSchemeOf(model.Tags).Head(MostTokens);
        if (heldOut.TokenCount < FewestTokens)
        {
            reason = $"Choosing a gate takes at least {FewestTokens} labelled dev tokens, and there are {heldOut.TokenCount}.";
            return null;
        }

        Enter(model, own);
        var trial = new GateTrial(model, heldOut, cancellation);
        Remove(model);
        GateChoice? choice = Narrowest(trial, mostLoss, leastMargin, cancellation);
        reason = trial.WholeScore == 0
            ? "The model gets nothing right in the dev sentences. Is the right --column chosen?"
            : "No gate would pay: one that loses so little would leave too many tokens open. A larger --gate-loss may find one.";
        return trial.WholeScore > 0 && choice is not null ? choice with { Own = own } : null;
    }

    /// <summary>Chooses a gate and adds it, or returns why there is none.</summary>
    public static string? TryAdd(ModelDefinition model, TemplateWeights[] own, Corpus dev, double mostLoss, CancellationToken cancellation)
    {
        dev.RequireTags();
        dev.For(model.Padding).ToList().ForEach(sentence => sentence.Require(model.ColumnCount));
        if (Choose(model, own, dev, mostLoss, out string reason, cancellation) is not { } choice)
        {
            return reason;
        }

        Add(model, choice);
        return null;
    }

    /// <summary>Chooses the gate of the initial model again, or takes it away, and trains nothing.</summary>
    public static ModelDefinition ChooseAgain(CrfOptions options, List<string> warnings, CancellationToken cancellation)
    {
        options.Check();
        ModelDefinition model = options.Initial!.Copy();
        TemplateWeights[] own = [.. model.Templates.Where(model.IsGateOnly)];
        Remove(model);
        if (options is not { GateLoss: { } loss, Dev: { } dev })
        {
            return model;
        }

        string? lack = model.Network is not null && own.Length == 0 ? "A network's gate is trained on a corpus. Name one." : null;
        if ((FaultOf(model) ?? lack) is { } fault)
        {
            throw new InputException(options.Initial.Name, 0, fault);
        }

        warnings.AddRange(TryAdd(model, own, dev, loss, cancellation) is { } reason ? [reason] : []);
        return model;
    }

    public static void Add(ModelDefinition model, GateChoice choice)
    {
        Remove(model);
        GatePrior.Move(model, choice.Prior);
        Enter(model, choice.Own);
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
    private static GateChoice? Narrowest(GateTrial trial, double mostLoss, double leastMargin, CancellationToken cancellation)
    {
        GateChoice? choice = null;
        for (double margin = WidestMargin; margin >= Math.Max(Step, leastMargin); margin -= Step)
        {
            if (trial.OpenShare(margin) > MostOpen)
            {
                continue;
            }

            (double loss, double change) = trial.Try(margin, cancellation);
            if (loss > mostLoss || change > ChangesForEachLoss * mostLoss)
            {
                break;
            }

            choice = GateChoice.Of(trial, margin, loss);
        }

        return choice;
    }

    private static void Enter(ModelDefinition model, TemplateWeights[] own)
    {
        Mark(model, weights => model.Network is null && IsLocal(weights));
        model.Templates.InsertRange(0, own.Select(weights => weights with { IsInGate = true }));
    }

    // A row for a word further off would make every word's record longer, and seldom decides anything.
    public static bool IsLocal(TemplateWeights weights) => TemplateRows.LocalOffsetOf(weights.Template) is >= -1 and <= 1;

    private static void Mark(ModelDefinition model, Func<TemplateWeights, bool> isInGate)
    {
        for (int index = 0; index < model.Templates.Count; index++)
        {
            model.Templates[index] = model.Templates[index] with { IsInGate = isInGate(model.Templates[index]) };
        }
    }
}

namespace CompiledTagger.Training;

/// <summary>Trains a CRF and chooses its gate on sentences that the weights have not seen.</summary>
/// <remarks>Without dev sentences, the gate is that of a trial model, trained on most of a sample and tried on the rest.</remarks>
/// <param name="options">The options.</param>
/// <param name="train">Trains a model, and leaves any gate as it is.</param>
/// <param name="cancellation">Stops training.</param>
internal sealed class GatedTraining(CrfOptions options, Func<Corpus, CrfOptions, ModelDefinition> train, CancellationToken cancellation)
{
    private const int Parts = 5, MostSampledTokens = 120_000;

    // A smaller lead can be the noise of training, and so need not hold in the model that a trial stands for.
    private const double LeastTrialMargin = 1;

    // Sentences are dealt out in runs of about so many tokens, since those of one document share their rare words.
    private const int Run = 1000;

    // The most of a size budget that a gate may take from the weights, and about what a rare feature's row takes.
    private const double ShareOfSize = 0.05;
    private const int RowSize = 12;

    public ModelDefinition Train(Corpus corpus)
    {
        Corpus? dev = options.Dev?.Judged() is { TokenCount: >= GateLearner.FewestTokens } enough ? enough : null;
        bool mayHaveGate = dev is not null
            || (options.Initial is { } initial
                ? initial.Definition.GateMargin is not null
                : corpus.TokenCount >= Parts * GateLearner.FewestTokens);
        ModelDefinition model = train(corpus, mayHaveGate ? options : options with { GateLoss = null });
        if (options.GateLoss is not { } loss || GateLearner.FaultOf(model) is not null)
        {
            GateLearner.Remove(model);
            return model;
        }

        // The weights that a model goes on from may have seen any sentence, so without dev sentences it keeps the gate that it had.
        model.Notes.RemoveAll(note => note.Name == GateLearner.Note);
        GateChoice? choice = dev is not null
            ? GateLearner.Choose(model, [], dev, loss, out _, cancellation)
            : options.Initial is null ? ChooseByTrial(corpus, loss) : null;
        if (choice is not null)
        {
            AddWithinSize(model, choice);
        }

        return model;
    }

    private static (Corpus Taught, Corpus HeldOut) Divide(Corpus corpus)
    {
        double trustedWeight = LightCorpora.TrustedWeight(corpus);
        var trusted = new Corpus(corpus.Where(sentence => sentence.Weight >= trustedWeight));
        LabeledSentence[][] runs = [.. trusted.Chunk((int)Math.Max(1, (long)Run * trusted.Count / Math.Max(1, trusted.TokenCount)))];
        int[] order = [.. Enumerable.Range(0, runs.Length)];
        new SeededRandom(1).Shuffle(order);
        Corpus sample = new Corpus(order.SelectMany(index => runs[index])).Head(MostSampledTokens);
        Corpus heldOut = sample.Head(sample.TokenCount / Parts);
        return (new(sample.Skip(heldOut.Count)), heldOut);
    }

    private GateChoice? ChooseByTrial(Corpus corpus, double mostLoss)
    {
        (Corpus taught, Corpus heldOut) = Divide(corpus);
        if (heldOut.TokenCount < GateLearner.FewestTokens || taught.Count == 0)
        {
            return null;
        }

        List<string> tags = taught.TagSet();
        HashSet<string> names = [.. tags, .. new CompilerServices.SpanScheme(tags).Types];
        ModelDefinition trial = train(taught, options with
        {
            Bias = options.Bias?.Where(bias => names.Contains(bias.Key)).ToDictionary(),
            LearnsTokenizer = false,
            Progress = null,
            Dev = null,
            MaxSize = null,
        });

        GateChoice? choice = GateLearner.FaultOf(trial) is null
            ? GateLearner.Choose(trial, [], heldOut, mostLoss, out _, cancellation, LeastTrialMargin)
            : null;
        return choice is null ? null : choice with { Measured = choice.Measured + ", in a trial model" };
    }

    // The prior gives more transitions a score. The rarest features make room for those, or else the model stays as it was.
    private void AddWithinSize(ModelDefinition model, GateChoice choice)
    {
        (TemplateWeights[] templates, Row<int[]>[] transitions) = ([.. model.Templates], [.. model.Transitions]);
        GateLearner.Add(model, choice);
        long size = options.MaxSize ?? long.MaxValue;
        while (options.MaxSize is not null && TaggerModel.SizeOf(model) - size is > 0 and var excess)
        {
            TemplateWeights largest = model.Templates.MaxBy(weights => weights.Rows.Count)!;
            int kept = largest.Rows.Count - 1 - (int)(excess / RowSize);
            if (excess > ShareOfSize * size || kept < 1)
            {
                GateLearner.Remove(model);
                model.Templates.Clear();
                model.Templates.AddRange(templates);
                model.Transitions.Clear();
                model.Transitions.AddRange(transitions);
                return;
            }

            model.Templates[model.Templates.IndexOf(largest)] = largest with { Rows = largest.Rows[..kept] };
        }
    }
}

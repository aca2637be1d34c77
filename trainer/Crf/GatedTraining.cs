namespace CompiledTagger.Training;

/// <summary>Trains a CRF and chooses its gate on sentences that the weights have not seen.</summary>
/// <remarks>Without dev sentences, the margin is that of a trial model, trained on most of a sample and tried on the rest.</remarks>
internal static class GatedTraining
{
    private const int Parts = 5, MostSampledTokens = 120_000;

    // Sentences are dealt out in runs, since those of one document share their rare words.
    private const int Run = 50;

    public static ModelDefinition Train(
        Corpus corpus, CrfOptions options, Func<Corpus, CrfOptions, ModelDefinition> train, CancellationToken cancellation)
    {
        ModelDefinition model = train(corpus, options);
        GateLearner.Remove(model);
        if (options.GateLoss is not { } loss || !GateLearner.Suits(model))
        {
            return model;
        }

        GateChoice? choice = options.Dev is { TokenCount: >= GateLearner.FewestTokens } dev
            ? GateLearner.Choose(model, dev, loss, cancellation)
            : ChooseByTrial(loss);
        GateLearner.Add(model, choice);
        if (choice is not null && options.MaxSize is { } size && TaggerModel.SizeOf(model) > size)
        {
            GateLearner.Remove(model);
        }

        return model;

        GateChoice? ChooseByTrial(double mostLoss)
        {
            (Corpus taught, Corpus heldOut) = Divide(corpus);
            if (heldOut.TokenCount < GateLearner.FewestTokens)
            {
                return null;
            }

            ModelDefinition trial = train(taught, options with { LearnsTokenizer = false, Progress = null, Dev = null, MaxSize = null });
            return GateLearner.Choose(trial, heldOut, mostLoss, cancellation);
        }
    }

    private static (Corpus Taught, Corpus HeldOut) Divide(Corpus corpus)
    {
        double trustedWeight = LightCorpora.TrustedWeight(corpus);
        LabeledSentence[][] runs = [.. corpus.Where(sentence => sentence.Weight >= trustedWeight).Chunk(Run)];
        int[] order = [.. Enumerable.Range(0, runs.Length)];
        new SeededRandom(1).Shuffle(order);
        int tokens = 0;
        LabeledSentence[][] sample = [.. order
            .Select(index => runs[index])
            .TakeWhile(run => (tokens += run.Sum(sentence => sentence.Length)) <= MostSampledTokens)];
        int held = sample.Length / Parts;
        return (new(sample[held..].SelectMany(run => run)), new(sample[..held].SelectMany(run => run)));
    }
}

namespace CompiledTagger.Tool;

/// <summary>A tagging of a sentence.</summary>
/// <param name="Tags">The tags' numbers.</param>
/// <param name="Layers">What the model's layers make of the sentence with these tags, if it has any.</param>
/// <param name="LogProbability">The model's log probability, for one of the n best.</param>
internal sealed record TaggedPath(int[] Tags, LayerResults? Layers, double? LogProbability)
{
    /// <summary>The probability of each tag, if asked for.</summary>
    public float[]? Confidences { get; init; }

    /// <summary>The probability of them all given the words, if confidence was asked for.</summary>
    public double? Probability { get; init; }
}

/// <summary>What to ask the tagger about each sentence.</summary>
internal sealed record Search(
    bool Confidence = false, bool Posterior = false, int? Paths = null, int? Beam = null, double? Threshold = null, bool Backward = false)
{
    private const int MostPaths = 10_000;

    /// <summary>Whether to run the model's parser too.</summary>
    public bool Parses { get; init; }

    private bool UsesBeam => Beam is not null || Threshold is not null;

    public void Check()
    {
        Require(Paths is null or (>= 1 and <= MostPaths), $"--nbest must be from 1 to {MostPaths}.");
        Require(Beam is null or >= 1 && Threshold is null or >= 0, "--beam must be at least 1, and --beam-threshold at least 0.");
        Require(
            new[] { Posterior, Paths is not null, UsesBeam }.Count(chosen => chosen) <= 1,
            "Choose only one of --nbest, --beam and --posterior.");
        Require(UsesBeam || !Backward, "--right-to-left needs --beam or --beam-threshold. The best path is the same from either end.");

        static void Require(bool holds, string fault) => _ = holds ? 0 : throw new InputException(fault);
    }

    public TaggedPath[] Run(ITagger<int> tagger, Sentence sentence)
    {
        int[] tags = new int[checked(sentence.Length * (Paths ?? 1))];
        double[] scores = Paths is { } count ? new double[count] : [];
        int found = Paths is null ? 0 : tagger.NBest(sentence, tags, scores);
        if (found == 0)
        {
            // An impossible sentence has no best paths, and still gets tags.
            FindOne(tagger, sentence, tags);
            Array.Fill(scores, double.NegativeInfinity);
        }

        var paths = new TaggedPath[Math.Max(1, found)];
        for (int rank = 0; rank < paths.Length; rank++)
        {
            int[] path = Paths is null ? tags : tags[(rank * sentence.Length)..((rank + 1) * sentence.Length)];
            var layers = LayerResults.Of(tagger, sentence, path, Confidence, Parses);
            var tagged = new TaggedPath(path, layers, Paths is null ? null : scores[rank]);
            paths[rank] = Confidence ? WithConfidence(tagged, tagger, sentence) : tagged;
        }

        return paths;
    }

    private static TaggedPath WithConfidence(TaggedPath tagged, ITagger<int> tagger, Sentence sentence)
    {
        int[] path = tagged.Tags, best = new int[path.Length];
        float[] confidences = new float[path.Length];
        double probability = tagger.TagWithConfidence(sentence, best, confidences);
        if (!path.SequenceEqual(best))
        {
            float[] marginals = new float[path.Length * tagger.TagCount];
            tagger.Marginals(sentence, marginals);
            confidences = [.. path.Select((tag, position) => marginals[(position * tagger.TagCount) + tag])];
            probability = probability == 0
                ? 0
                : probability * Math.Exp(tagger.LogProbability(sentence, path) - tagger.LogProbability(sentence, best));
        }

        return tagged with { Confidences = confidences, Probability = probability };
    }

    private void FindOne(ITagger<int> tagger, Sentence sentence, int[] tags)
    {
        (int width, double threshold) = (Beam ?? int.MaxValue, Threshold ?? double.PositiveInfinity);
        if (Posterior)
        {
            tagger.TagPosterior(sentence, tags);
        }
        else if (!UsesBeam)
        {
            tagger.Tag(sentence, tags);
        }
        else if (Backward)
        {
            tagger.TagBeamBackward(sentence, tags, width, threshold);
        }
        else
        {
            tagger.TagBeam(sentence, tags, width, threshold);
        }
    }
}

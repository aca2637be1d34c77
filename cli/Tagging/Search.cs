namespace CompiledTagger.Tool;

/// <summary>A tagging of a sentence.</summary>
/// <param name="Tags">The tags' names.</param>
/// <param name="Confidences">The probability of each, if asked for.</param>
/// <param name="Probability">The probability of them all given the words, if confidence was asked for.</param>
/// <param name="LogProbability">The model's log probability, for one of the n best.</param>
internal sealed record TaggedPath(string[] Tags, float[]? Confidences = null, double? Probability = null, double? LogProbability = null);

/// <summary>What to ask the tagger about each sentence.</summary>
internal sealed record Search(bool Confidence, bool Posterior, int? Paths, int? Beam, double? Threshold)
{
    private const int MostPaths = 10_000;

    private bool UsesBeam => Beam is not null || Threshold is not null;

    public void Check()
    {
        string? fault = Paths is < 1 or > MostPaths ? $"--nbest must be from 1 to {MostPaths}."
            : Beam < 1 || Threshold is not (null or >= 0) ? "--beam must be at least 1, and --beam-threshold at least 0."
            : new[] { Posterior, Paths is not null, UsesBeam }.Count(chosen => chosen) > 1 ? "Choose only one of --nbest, --beam and --posterior."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    public TaggedPath[] Run(ITagger<int> tagger, LabeledSentence tokens)
    {
        Sentence sentence = tokens.ToSentence();
        int[] tags = new int[checked(sentence.Length * (Paths ?? 1))];
        double[] scores = new double[Paths ?? 0];
        int found = Paths is null ? 0 : tagger.NBest(sentence, tags, scores);
        if (Posterior)
        {
            tagger.TagPosterior(sentence, tags);
        }
        else if (UsesBeam)
        {
            tagger.TagBeam(sentence, tags, Beam ?? int.MaxValue, Threshold ?? double.PositiveInfinity);
        }
        else if (found == 0)
        {
            // An impossible sentence has no best paths, and still gets tags.
            tagger.Tag(sentence, tags);
            Array.Fill(scores, double.NegativeInfinity);
        }

        TaggedPath[] paths = new TaggedPath[Math.Max(1, found)];
        for (int rank = 0; rank < paths.Length; rank++)
        {
            int[] path = tags[(rank * sentence.Length)..((rank + 1) * sentence.Length)];
            paths[rank] = new TaggedPath(Array.ConvertAll(path, tagger.NameOf), LogProbability: Paths is null ? null : scores[rank]);
            paths[rank] = Confidence ? WithConfidence(paths[rank], path, tagger, sentence) : paths[rank];
        }

        return paths;
    }

    private static TaggedPath WithConfidence(TaggedPath tagged, int[] path, ITagger<int> tagger, Sentence sentence)
    {
        int[] best = new int[path.Length];
        float[] confidences = new float[path.Length];
        double probability = tagger.TagWithConfidence(sentence, best, confidences);
        if (!path.SequenceEqual(best))
        {
            float[] marginals = new float[path.Length * tagger.TagCount];
            tagger.Marginals(sentence, marginals);
            confidences = [.. path.Select((tag, position) => marginals[(position * tagger.TagCount) + tag])];
            probability = probability == 0 ? 0 : probability * Math.Exp(tagger.LogProbability(sentence, path) - tagger.LogProbability(sentence, best));
        }

        return tagged with { Confidences = confidences, Probability = probability };
    }
}

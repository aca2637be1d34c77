namespace CompiledTagger.CompilerServices;

/// <summary>The questions beyond the best path, each with its own working memory. The arguments have been checked.</summary>
internal static class Inference
{
    public static double Confidences(
        TaggerEngine engine, in Sentence sentence, ReadOnlySpan<int> path, Span<float> confidences, SharedReading? shared = null)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize], shared);
        SentenceScores scores = engine.ScoresOf(sentence, ref scratch);
        Span<float> marginals = scratch.Take<float>(scores.Emissions.Length);
        double logTotal = CompilerServices.Marginals.Compute(scores, marginals, ref scratch);
        for (int position = 0; position < path.Length; position++)
        {
            confidences[position] = Math.Min(1, marginals[(position * scores.TagCount) + path[position]]);
        }

        double probability = Math.Exp(Conditional(scores.Of(path), logTotal));
        scratch.Dispose();
        return Math.Min(1, probability);
    }

    /// <summary>Writes, at the first token of each span, the probability that it has these tags and goes on in neither direction.</summary>
    public static void SpanConfidences(
        TaggerEngine engine, in Sentence sentence, ReadOnlySpan<int> path, Span<float> confidences, SharedReading? shared)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize], shared);
        var sums = new ForwardBackward(new Lattice(engine.ScoresOf(sentence, ref scratch), allTags: false, ref scratch), ref scratch);
        Span<int> tags = scratch.Take<int>(path.Length);
        for (int start = 0; engine.Spans.NextSpan(path, ref start, out int end); start = end)
        {
            confidences[start] = (float)Math.Clamp(ProbabilityOf(start..end, engine, sums, path, tags), 0, 1);
        }

        scratch.Dispose();
    }

    public static void Marginals(TaggerEngine engine, in Sentence sentence, Span<float> probabilities)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        CompilerServices.Marginals.Compute(engine.ScoresOf(sentence, ref scratch), probabilities, ref scratch);
        scratch.Dispose();
    }

    public static void Posterior(TaggerEngine engine, in Sentence sentence, Span<int> path)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        SentenceScores scores = engine.ScoresOf(sentence, ref scratch);
        Span<float> marginals = scratch.Take<float>(scores.Emissions.Length);
        bool isPossible = CompilerServices.Marginals.Compute(scores, marginals, ref scratch) > double.NegativeInfinity;
        for (int position = 0; position < path.Length; position++)
        {
            path[position] = Likeliest(marginals.Slice(position * scores.TagCount, scores.TagCount));
        }

        scratch.Dispose();
        if (!isPossible)
        {
            engine.Tag(sentence, path);
        }
    }

    public static void Beam(TaggerEngine engine, in Sentence sentence, Span<int> path, Beam beam)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        SentenceScores scores = engine.ScoresOf(sentence, ref scratch);
        if (!BeamSearch.Run(new Lattice(scores, allTags: false, ref scratch), beam, path, ref scratch))
        {
            BeamSearch.Run(new Lattice(scores, allTags: true, ref scratch), beam, path, ref scratch);
        }

        scratch.Dispose();
    }

    public static bool Constrained(TaggerEngine engine, in Sentence sentence, ReadOnlySpan<TagConstraint<int>> constraints, Span<int> path)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        SentenceScores scores = engine.ScoresOf(sentence, ref scratch);
        Span<double> allowed = scratch.Take<double>(constraints.Length);
        for (int index = 0; index < constraints.Length; index++)
        {
            allowed[index] = scores.At(constraints[index].Position)[constraints[index].Tag];
        }

        foreach (TagConstraint<int> constraint in constraints)
        {
            scores.At(constraint.Position).Fill(double.NegativeInfinity);
        }

        for (int index = 0; index < constraints.Length; index++)
        {
            scores.At(constraints[index].Position)[constraints[index].Tag] = allowed[index];
        }

        Span<int> found = scratch.Take<int>(path.Length);
        var lattice = new Lattice(scores, allTags: false, ref scratch);
        bool isPossible = BeamSearch.Run(lattice, CompilerServices.Beam.Unlimited, found, ref scratch);
        if (isPossible)
        {
            engine.KeepOnce(scores, found, ref scratch);
            found.CopyTo(path);
        }

        scratch.Dispose();
        return isPossible;
    }

    public static int NBest(TaggerEngine engine, in Sentence sentence, Span<int> paths, Span<double> logProbabilities)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        var lattice = new Lattice(engine.ScoresOf(sentence, ref scratch), allTags: false, ref scratch);
        int count = new NBestSearch(lattice, logProbabilities.Length, ref scratch).Run(paths, logProbabilities);
        double logTotal = engine.IsHmm ? 0 : ForwardBackward.Forward(lattice, scratch.Take<double>(lattice.StateCount));
        foreach (ref double score in logProbabilities[..count])
        {
            score -= logTotal;
        }

        scratch.Dispose();
        return count;
    }

    public static double LogProbability(TaggerEngine engine, in Sentence sentence, ReadOnlySpan<int> path)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        SentenceScores scores = engine.ScoresOf(sentence, ref scratch);
        double score = engine.IsHmm ? scores.Of(path) : Conditional(scores.Of(path), LogTotal(scores, ref scratch));
        scratch.Dispose();
        return score;
    }

    public static double LogLikelihood(TaggerEngine engine, in Sentence sentence)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        double logTotal = LogTotal(engine.ScoresOf(sentence, ref scratch), ref scratch);
        scratch.Dispose();
        return logTotal;
    }

    // By inclusion and exclusion over the tags that would lengthen the span; -1 is "any tag".
    private static double ProbabilityOf(Range span, TaggerEngine engine, in ForwardBackward sums, ReadOnlySpan<int> path, Span<int> tags)
    {
        (int start, int end) = (span.Start.Value, span.End.Value);
        path[span].CopyTo(tags[start..]);
        double probability = 0;
        for (int before = -1; before < (start > 0 ? engine.TagNames.Length : 0); before++)
        {
            for (int after = -1; after < (end < path.Length ? engine.TagNames.Length : 0); after++)
            {
                if ((before < 0 || engine.Spans.Continues(before, path[start]))
                    && (after < 0 || engine.Spans.Continues(path[end - 1], after)))
                {
                    int first = before < 0 ? start : start - 1, last = after < 0 ? end - 1 : end;
                    (tags[first], tags[last]) = (before < 0 ? path[first] : before, after < 0 ? path[last] : after);
                    probability += (before < 0 == after < 0 ? 1 : -1) * sums.Of(first, tags[first..(last + 1)]);
                }
            }
        }

        return probability;
    }

    // Marginals that differ only by rounding are a tie, which the earlier tag wins.
    private static int Likeliest(ReadOnlySpan<float> marginals)
    {
        int best = 0;
        for (int tag = 1; tag < marginals.Length; tag++)
        {
            best = marginals[tag] > marginals[best] * 1.000002f ? tag : best;
        }

        return best;
    }

    private static double LogTotal(SentenceScores scores, scoped ref Scratch scratch)
    {
        var lattice = new Lattice(scores, allTags: false, ref scratch);
        return ForwardBackward.Forward(lattice, scratch.Take<double>(lattice.StateCount));
    }

    private static double Conditional(double score, double logTotal) => double.IsNegativeInfinity(score) ? score : score - logTotal;
}

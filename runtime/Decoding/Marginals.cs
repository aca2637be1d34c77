namespace CompiledTagger.CompilerServices;

/// <summary>The probability of each tag at each token, by the fastest method that is right for the sentence.</summary>
internal static class Marginals
{
    // Rounding adds up to a millionth to the odds of two paths at each token where they differ.
    private const int LongestDoubt = 128;
    private const float Certain = 0.9999f;

    /// <summary>Writes tokens by tags, and returns the logarithm of the sum over all paths.</summary>
    public static double Compute(SentenceScores scores, Span<float> marginals, scoped ref Scratch scratch)
    {
        if (scores is { Transitions.Order: 1, Steps.IsEmpty: true, Length: > 0 }
            && TryScaled(scores, marginals, ref scratch, out double logTotal))
        {
            return logTotal;
        }

        var sums = new ForwardBackward(new Lattice(scores, allTags: false, ref scratch), ref scratch);
        sums.Marginals(marginals);
        return sums.LogTotal;
    }

    private static bool TryScaled(SentenceScores scores, Span<float> marginals, scoped ref Scratch scratch, out double logTotal)
    {
        int tagCount = scores.TagCount, stride = ScaledForwardBackward.StrideOf(tagCount), length = scores.Length;
        TransitionFactors transitions = scores.Transitions.Factors;
        Span<float> factors = scratch.Take<float>((long)length * stride);
        Span<float> alpha = scratch.Take<float>(factors.Length), padded = scratch.Take<float>(factors.Length);
        Span<double> atBoundary = scratch.Take<double>(tagCount);
        factors.Fill(float.NegativeInfinity);

        double shift = transitions.Shift * (length - 1);
        for (int position = 0; position < length; position++)
        {
            Span<double> row = scores.At(position);
            if (position == 0 || position == length - 1)
            {
                ReadOnlySpan<double> start = scores.Transitions.After(tagCount);
                for (int tag = 0; tag < row.Length; tag++)
                {
                    atBoundary[tag] = row[tag] + (position == 0 ? start[tag] : 0) + (position == length - 1 ? scores.End(tag) : 0);
                }

                row = atBoundary;
            }

            shift += Rebase(row, factors.Slice(position * stride, tagCount));
        }

        ScaledForwardBackward.Exponentiate(factors);
        bool isTrusted = ScaledForwardBackward.Forward(tagCount, factors, transitions.Forward, alpha, out logTotal)
            && (!transitions.HasBarriers
                || length == 1
                || ScaledForwardBackward.LosesNothing(tagCount, factors, transitions.Backward, padded))
            && ScaledForwardBackward.Backward(tagCount, factors, transitions.Backward, alpha, padded)
            && (length <= LongestDoubt || !HasLongDoubt(padded, stride));
        if (!isTrusted)
        {
            return false;
        }

        for (int position = 0; position < length; position++)
        {
            padded.Slice(position * stride, tagCount).CopyTo(marginals[(position * tagCount)..]);
        }

        logTotal += shift;
        return true;
    }

    // All the paths that matter meet at a certain tag, and there the error starts afresh.
    private static bool HasLongDoubt(ReadOnlySpan<float> marginals, int stride)
    {
        for (int cell = 0, lastCertain = 0; cell < marginals.Length; cell++)
        {
            lastCertain = marginals[cell] >= Certain ? cell : lastCertain;
            if (cell - lastCertain > LongestDoubt * stride)
            {
                return true;
            }
        }

        return false;
    }

    // Writes the scores less the largest, which it returns.
    private static double Rebase(ReadOnlySpan<double> scores, Span<float> rebased)
    {
        double largest = double.MinValue;
        foreach (double score in scores)
        {
            largest = Lanes.Max(largest, score);
        }

        for (int tag = 0; tag < scores.Length; tag++)
        {
            rebased[tag] = (float)(scores[tag] - largest);
        }

        return largest;
    }
}

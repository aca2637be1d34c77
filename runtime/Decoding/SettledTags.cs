using System.Numerics;

namespace CompiledTagger.CompilerServices;

/// <summary>Gives a gate its say in a sentence's scores, so that every question about the sentence has the same best path.</summary>
/// <remarks>Nearly always the best path has the settled tags anyway, and the scores stay as they are.</remarks>
internal static class SettledTags
{
    // Small steps leave a raised tag only just ahead, and so in doubt. Growing ones end soon whatever the weights are.
    private const double FirstRise = 0.25, Growth = 1.25;

    /// <summary>Raises each settled tag that the best path lacks, round after round, until it lacks none.</summary>
    /// <param name="scores">The sentence.</param>
    /// <param name="settled">For each token its tag, or -1.</param>
    /// <param name="path">The best path, which is kept up to date.</param>
    /// <param name="scratch">Working memory.</param>
    public static void Raise(SentenceScores scores, ReadOnlySpan<int> settled, Span<int> path, scoped ref Scratch scratch)
    {
        double rise = FirstRise;
        if (!RaiseOnce(scores, settled, path, rise))
        {
            return;
        }

        Span<double> best = scratch.Take<double>(scores.Emissions.Length);
        do
        {
            if (!TrySearch(scores, best, path))
            {
                SearchImpossible(scores, path);
            }

            rise *= Growth;
        }
        while (RaiseOnce(scores, settled, path, rise));
    }

    private static bool RaiseOnce(SentenceScores scores, ReadOnlySpan<int> settled, ReadOnlySpan<int> path, double rise)
    {
        bool hasRaised = false;
        for (int position = 0; position < path.Length; position++)
        {
            if (settled[position] >= 0 && settled[position] != path[position])
            {
                scores.At(position)[settled[position]] += rise;
                hasRaised = true;
            }
        }

        return hasRaised;
    }

    // Viterbi with no back-pointers, as a model with a gate has order 1. False if no path is possible.
    private static bool TrySearch(SentenceScores scores, Span<double> best, Span<int> path)
    {
        (int tagCount, TransitionTable steps) = (scores.TagCount, scores.Transitions);
        for (int position = 0; position < path.Length; position++)
        {
            Span<double> row = best.Slice(position * tagCount, tagCount);
            row.Fill(double.NegativeInfinity);
            if (position == 0)
            {
                KeepBetter(row, steps.After(steps.StartContext), before: 0);
            }

            for (int previous = 0; position > 0 && previous < tagCount; previous++)
            {
                KeepBetter(row, steps.After(previous), before: best[((position - 1) * tagCount) + previous]);
            }

            ReadOnlySpan<double> emissions = scores.At(position);
            for (int tag = 0; tag < tagCount; tag++)
            {
                row[tag] += emissions[tag];
            }
        }

        for (int position = path.Length - 1, next = tagCount; position >= 0; next = path[position--])
        {
            double top = double.NegativeInfinity;
            for (int tag = 0; tag < tagCount; tag++)
            {
                double score = best[(position * tagCount) + tag] + steps.After(tag)[next];
                (top, path[position]) = score > top ? (score, tag) : (top, path[position]);
            }

            if (double.IsNegativeInfinity(top))
            {
                return false;
            }
        }

        return true;
    }

    private static void KeepBetter(Span<double> row, ReadOnlySpan<double> steps, double before)
    {
        int tag = 0;
        for (; tag + Vector<double>.Count <= row.Length; tag += Vector<double>.Count)
        {
            Vector<double> old = new(row[tag..]), other = new Vector<double>(steps[tag..]) + new Vector<double>(before);
            Vector.ConditionalSelect(Vector.GreaterThan(other, old), other, old).CopyTo(row[tag..]);
        }

        for (; tag < row.Length; tag++)
        {
            row[tag] = Math.Max(row[tag], steps[tag] + before);
        }
    }

    // Each round has working memory of its own, so that they do not add up.
    private static void SearchImpossible(SentenceScores scores, Span<int> path)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        BeamSearch.Run(new Lattice(scores, allTags: true, ref scratch), Beam.Unlimited, path, ref scratch);
        scratch.Dispose();
    }
}

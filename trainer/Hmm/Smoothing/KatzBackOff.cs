namespace CompiledTagger.Training;

/// <summary>Good-Turing discounts on small counts. What they free goes to the unseen tags, shared as in the shorter context.</summary>
internal sealed class KatzBackOff(TagCounts counts) : ITransitionEstimator
{
    private const int Reliable = 5;

    private readonly double[][] _countsOfCounts = counts.CountsOfCounts(Reliable + 1);

    public double[] After(string context)
    {
        double[] seen = counts[context];
        if (context.Length == 0 || seen.All(count => count > 0))
        {
            return counts.Frequencies(context);
        }

        // Where every count is reliable, nothing is freed; one more event is then supposed, for the unseen tags.
        double[] kept = Array.ConvertAll(seen, count => Discounted(count, _countsOfCounts[context.Length]));
        double total = seen.Sum() + (kept.Sum() == seen.Sum() ? 1 : 0), freed = total - kept.Sum();
        double[] shorter = After(context[1..]);
        double unseen = shorter.Where((_, tag) => seen[tag] == 0).Sum();
        return [.. kept.Select((count, tag) => (seen[tag] > 0 ? count : freed * shorter[tag] / unseen) / total)];
    }

    // Tag sequences are few, so Good-Turing often gives no sensible discount. Half an event is then taken.
    private static double Discounted(double count, double[] n)
    {
        if (count is 0 or > Reliable)
        {
            return count;
        }

        int r = (int)count;
        double tail = (Reliable + 1) * n[Reliable + 1] / n[1];
        double ratio = (((r + 1) * n[r + 1] / (r * n[r])) - tail) / (1 - tail);
        return ratio is > 0 and < 1 ? count * ratio : count - 0.5;
    }
}

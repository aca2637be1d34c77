namespace CompiledTagger.Training;

/// <summary>(max(c(h, t) - D, 0) + D T(h) P(t | h')) / c(h), with Ney's estimate D = n1 / (n1 + 2 n2) for each order.</summary>
internal sealed class AbsoluteDiscounting(TagCounts counts) : ITransitionEstimator
{
    private readonly double[] _discounts = Array.ConvertAll(
        counts.CountsOfCounts(2), n => n[1] > 0 && n[2] > 0 ? n[1] / (n[1] + (2 * n[2])) : 0.5);

    public double[] After(string context)
    {
        if (context.Length == 0)
        {
            return counts.Frequencies(context);
        }

        double discount =
            _discounts[context.Length], freed = discount * counts[context].Count(count => count > 0), total = counts[context].Sum();
        return [.. counts[context].Zip(
            After(context[1..]), (count, shorter) => (Math.Max(count - discount, 0) + (freed * shorter)) / total)];
    }
}

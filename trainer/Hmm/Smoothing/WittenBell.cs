namespace CompiledTagger.Training;

/// <summary>(c(h, t) + T(h) P(t | h')) / (c(h) + T(h)), where T(h) is the number of different tags seen after h.</summary>
internal sealed class WittenBell(TagCounts counts) : ITransitionEstimator
{
    public double[] After(string context)
    {
        if (context.Length == 0)
        {
            return counts.Frequencies(context);
        }

        double types = counts[context].Count(count => count > 0), total = counts[context].Sum();
        return [.. counts[context].Zip(After(context[1..]), (count, shorter) => (count + (types * shorter)) / (total + types))];
    }
}

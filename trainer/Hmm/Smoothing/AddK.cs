namespace CompiledTagger.Training;

/// <summary>(c(h, t) + k) / (c(h) + k V), which is uniform after a context that was not seen.</summary>
internal sealed class AddK(TagCounts counts, double k) : ITransitionEstimator
{
    public double[]? After(string context)
    {
        double[]? seen = context.Length == counts.Order ? counts[context] : context.Length == 0 ? new double[counts.Outcomes] : null;
        double total = (seen?.Sum() ?? 0) + (k * counts.Outcomes);
        return seen?.Select(count => (count + k) / total).ToArray();
    }
}

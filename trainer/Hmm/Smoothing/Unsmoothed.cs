namespace CompiledTagger.Training;

/// <summary>c(h, t) / c(h).</summary>
internal sealed class Unsmoothed(TagCounts counts) : ITransitionEstimator
{
    public double[]? After(string context) => context.Length == counts.Order ? counts.Frequencies(context) : null;
}

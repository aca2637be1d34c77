namespace CompiledTagger.Training;

/// <summary>A way to turn counts into distributions over the next tag.</summary>
internal interface ITransitionEstimator
{
    /// <summary>
    /// The distribution after a context that was seen. One shorter than the order serves every longer context that ends
    /// with it and was not seen; for such a context, null leaves that to a shorter one still.
    /// </summary>
    double[]? After(string context);

    static ITransitionEstimator Of(HmmOptions options, TagCounts counts) => options.Smoothing switch
    {
        Smoothing.None => new Unsmoothed(counts),
        Smoothing.AddK => new AddK(counts, options.K),
        Smoothing.DeletedInterpolation => new DeletedInterpolation(counts),
        Smoothing.WittenBell => new WittenBell(counts),
        Smoothing.AbsoluteDiscounting => new AbsoluteDiscounting(counts),
        Smoothing.Katz => new KatzBackOff(counts),
        Smoothing.KneserNey => new KneserNey(counts),
        _ => throw new ArgumentOutOfRangeException(nameof(options), options.Smoothing, "There is no such smoothing."),
    };
}

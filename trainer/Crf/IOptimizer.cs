namespace CompiledTagger.Training;

/// <summary>Improves weights a pass at a time.</summary>
internal interface IOptimizer
{
    /// <summary>The weights to use if training stopped now.</summary>
    float[] Weights { get; }

    /// <summary>Makes a pass, and returns false if there is nothing more to gain.</summary>
    bool Pass(out double loss, CancellationToken cancellation);
}

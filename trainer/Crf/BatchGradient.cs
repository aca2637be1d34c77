namespace CompiledTagger.Training;

/// <summary>The loss and gradient of the whole corpus, on all cores, and the same to the last bit on any number of them.</summary>
/// <remarks>
/// Sentences are differentiated in parallel, a batch at a time. Then each thread adds up its own features over the
/// batch, in the order of the sentences.
/// </remarks>
internal sealed class BatchGradient(CrfProblem problem, int threads)
{
    private readonly SentenceLattice[] _batch =
        [.. Enumerable.Range(0, Math.Clamp((1 << 20) / problem.TransitionCount, 4, 128)).Select(_ => new SentenceLattice(problem))];

    /// <summary>Writes the gradient of the negative log likelihood, which it returns.</summary>
    public double Compute(float[] weights, float[] gradient, CancellationToken cancellation)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        double[] losses = new double[problem.TrainingCount];
        int shares = Math.Min(threads, Environment.ProcessorCount * 2);
        Array.Clear(gradient);
        for (int first = 0; first < losses.Length; first += _batch.Length)
        {
            int count = Math.Min(_batch.Length, losses.Length - first), offset = first;
            Parallel.For(0, count, parallel, index =>
            {
                _batch[index].Load(offset + index, weights);
                losses[offset + index] = _batch[index].Differentiate() * problem.SentenceWeights[offset + index];
            });
            Parallel.For(0, shares, parallel, share =>
            {
                for (int index = 0; index < count; index++)
                {
                    var sum = new Sum(gradient, (float)problem.SentenceWeights[offset + index]);
                    WeightUpdates.Apply(problem, _batch[index], sum, negligible: 1e-7f, (share, shares));
                }
            });
        }

        return losses.Sum();
    }

    private readonly struct Sum(float[] sums, float times) : IWeightUpdate
    {
        public void Row(int first, Span<float> gradient, float factor) =>
            FloatRows.AddScaled(gradient, factor * times, sums.AsSpan(first, gradient.Length));

        public void One(int weight, float gradient) => sums[weight] += gradient * times;
    }
}

using System.Numerics.Tensors;

namespace CompiledTagger.Training;

/// <summary>Adam for the matrices, and AdaGrad with one sum for each feature's row. The rate rises briefly, and then falls to 0.</summary>
/// <remarks>A batch is cut into a number of shares that does not depend on the threads, so neither does the model.</remarks>
internal sealed class NetworkOptimizer : IOptimizer
{
    private const float MatrixRate = 0.004f, RowRate = 0.1f, Decay = 0.05f, FirstSquares = 0.001f;
    private const float Momentum = 0.9f, Memory = 0.99f, WarmUp = 0.02f;

    // The rows of most tokens have nothing left to learn.
    private const float Negligible = 1e-9f;
    private const int SentencesInShare = 4, MostShares = 8, FewestBatches = 200;

    private readonly NetworkLayout _layout;
    private readonly CrfOptions _options;
    private readonly Schedule _schedule;
    private readonly SeededRandom _random;
    private readonly Dropout _dropout;
    private readonly Share[] _shares;
    private readonly float[] _transposes, _means, _squares, _step, _rowSquares;
    private int _passes;

    public NetworkOptimizer(NeuralProblem problem, CrfOptions options)
    {
        (_layout, _options, _random) = (problem.Layout, options, new SeededRandom(options.Seed));
        _schedule = new Schedule(problem.Chain.SentenceWeights);
        _dropout = new Dropout(options.Dropout!.Value, _random);
        Weights = _layout.RandomWeights(_random);
        (_transposes, _means, _squares, _step) = (Dense(), Dense(), Dense(), Dense());
        _rowSquares = [.. problem.Kept.Select(_ => FirstSquares)];

        int shares = (int)Math.Clamp(problem.Chain.SentenceWeights.Sum() / (FewestBatches * SentencesInShare), 1, MostShares);
        _shares = [.. Enumerable.Range(0, shares).Select(_ =>
            new Share(new SentenceNetwork(problem), new Parameters(Weights, _transposes, Dense()), new RowGradients(_layout.Width)))];

        float[] Dense() => new float[_layout.FirstRow];
    }

    public float[] Weights { get; }

    public bool Pass(out double loss, CancellationToken cancellation)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = _options.Threads, CancellationToken = cancellation };
        int[] order = _schedule.NextPass(_random);
        double[] losses = new double[_shares.Length];
        for (int first = 0; first < order.Length; first += _shares.Length * SentencesInShare)
        {
            int start = first, seed = (int)(_random.Next() >> 34);
            _layout.Matrices.ForEach(matrix => matrix.Transpose(Weights, _transposes));
            Parallel.For(0, _shares.Length, parallel, share => losses[share] += Differentiate(share, order, start, seed));

            float progress = (_passes + ((first + 0.5f) / order.Length)) / _options.Iterations!.Value;
            float rate = Math.Min(progress / WarmUp, 1 - progress);
            UpdateMatrices(rate * MatrixRate);
            Array.ForEach(_shares, share => UpdateRows(share.Rows, rate * RowRate));
        }

        _passes++;
        loss = losses.Sum();
        return true;
    }

    // The library's Lerp fuses its multiply-add where the processor can, which rounds otherwise.
    private static void Blend(float[] latest, float[] average, float kept)
    {
        TensorPrimitives.Multiply(average, kept, average);
        TensorPrimitives.MultiplyAdd(latest, 1 - kept, average, average);
    }

    private double Differentiate(int index, int[] order, int start, int seed)
    {
        const int SeedsForSentence = 4;
        (SentenceNetwork network, Parameters parameters, RowGradients rows) = _shares[index];
        Array.Clear(parameters.Gradient);
        rows.Clear();

        double loss = 0;
        for (int taken = index * SentencesInShare; taken < (index + 1) * SentencesInShare && start + taken < order.Length; taken++)
        {
            loss += network.Differentiate(order[start + taken], parameters, rows, _dropout, seed + (SeedsForSentence * taken));
        }

        return loss;
    }

    private void UpdateMatrices(float rate)
    {
        const float Smoothing = 1e-10f;
        float[] gradient = _shares[0].Parameters.Gradient;
        foreach (Share share in _shares.AsSpan(1))
        {
            TensorPrimitives.Add(gradient, share.Parameters.Gradient, gradient);
        }

        // The tiny addition keeps the mean of a weight that gets no gradient from becoming subnormal.
        TensorPrimitives.Add(gradient, Smoothing * Smoothing, _step);
        Blend(_step, _means, Momentum);
        TensorPrimitives.MultiplyAdd(gradient, gradient, Smoothing, _step);
        Blend(_step, _squares, Memory);
        TensorPrimitives.Sqrt(_squares, _step);
        TensorPrimitives.Divide(_means, _step, _step);

        Span<float> weights = Weights.AsSpan(0, _step.Length);
        TensorPrimitives.MultiplyAdd(_step, -rate, weights, weights);
        foreach (WeightMatrix matrix in _layout.Matrices)
        {
            Span<float> cells = weights[matrix.First..matrix.FirstBias];
            TensorPrimitives.Multiply(cells, 1 - (rate * Decay), cells);
            TensorPrimitives.Clamp(cells, -NetworkLayout.LargestWeight, NetworkLayout.LargestWeight, cells);
        }
    }

    private void UpdateRows(RowGradients gradients, float rate)
    {
        foreach ((int row, float factor, int first, float meanSquare) in gradients.Uses)
        {
            if (meanSquare > Negligible)
            {
                float step = -rate * factor / MathF.Sqrt(_rowSquares[row] += meanSquare * factor * factor);
                FloatRows.AddScaled(gradients.At(first), step, Weights.AsSpan(_layout.FirstRow + (row * _layout.Width), _layout.Width));
            }
        }
    }

    private sealed record Share(SentenceNetwork Network, Parameters Parameters, RowGradients Rows);
}

using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.Training;

/// <summary>AdaGrad with regularised dual averaging.</summary>
/// <remarks>
/// A weight is a closed function of the sum G of its gradients and the sum H of their squares:
/// w = -sign(G) max(0, |G| - n c1) / ((1 + sqrt(H)) / rate + 2 n c2) in pass n. The L1 term makes exact zeros, and a weight
/// that is not touched needs no work. The result is an average over the passes that favours the later ones.
/// </remarks>
internal sealed class DualAveraging(CrfProblem problem, CrfOptions options, double dropout) : IOptimizer
{
    private const float Rate = 0.5f, Smoothing = 1, Negligible = 1e-3f;

    private readonly float[] _sums = new float[problem.Initial.Length], _squares = new float[problem.Initial.Length];
    private readonly float[] _current = [.. problem.Initial];
    private readonly Schedule _schedule = new(problem.SentenceWeights);
    private readonly SentenceLattice _lattice = new(problem);
    private readonly SeededRandom _random = new(options.Seed);
    private readonly bool _startsFromZero = !problem.Initial.AsSpan().ContainsAnyExcept(0);
    private int _passes;

    public float[] Weights { get; } = [.. problem.Initial];

    public bool Pass(out double loss, CancellationToken cancellation)
    {
        _passes++;
        var update = new Update(
            _sums,
            _squares,
            _current,
            _startsFromZero ? null : problem.Initial,
            (float)(_passes * options.C1),
            (float)(2 * _passes * options.C2));
        update.Refresh();

        loss = 0;
        foreach (int sentence in _schedule.NextPass(_random))
        {
            cancellation.ThrowIfCancellationRequested();
            _lattice.Load(sentence, _current, dropout, _random);
            _lattice.Prefetch(_sums);
            _lattice.Prefetch(_squares);
            loss += _lattice.Differentiate();
            WeightUpdates.Apply(problem, _lattice, update, Negligible, (0, 1));
        }

        TensorPrimitives.Multiply(Weights, Math.Max(0, 1 - (3f / _passes)), Weights);
        TensorPrimitives.MultiplyAdd(_current, Math.Min(1, 3f / _passes), Weights, Weights);
        return true;
    }

    private readonly struct Update(float[] sums, float[] squares, float[] weights, float[]? initial, float l1, float l2) : IWeightUpdate
    {
        /// <summary>Applies a new pass's penalties to every weight.</summary>
        public void Refresh()
        {
            Span<float> zeros = stackalloc float[256];
            int weight = 0;
            for (; weight + zeros.Length <= weights.Length; weight += zeros.Length)
            {
                Row(weight, zeros, 0);
            }

            for (; weight < weights.Length; weight++)
            {
                One(weight, 0);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Row(int first, Span<float> gradient, float factor)
        {
            Span<Vector256<float>> steps = FloatRows.Vectors(gradient), sum = FloatRows.Vectors(sums.AsSpan(first));
            Span<Vector256<float>> square = FloatRows.Vectors(squares.AsSpan(first)), weight = FloatRows.Vectors(weights.AsSpan(first));
            for (int lane = 0; lane < steps.Length; lane++)
            {
                // Tiny gradients are dropped before they are squared: subnormal numbers are very slow.
                Vector256<float> step = (steps[lane] & Vector256.GreaterThan(Vector256.Abs(steps[lane]), Vector256.Create(1e-9f))) * factor;
                Vector256<float> g = sum[lane] += step, h = square[lane] += step * step;
                Vector256<float> shrunk = Vector256.Max(Vector256.Min(g, Vector256.Create(l1)), Vector256.Create(-l1)) - g;
                weight[lane] = shrunk / ((Vector256.Sqrt(h) * (1 / Rate)) + Vector256.Create((Smoothing / Rate) + l2));
            }

            if (initial is not null)
            {
                FloatRows.AddScaled(initial.AsSpan(first, gradient.Length), 1, weights.AsSpan(first, gradient.Length));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void One(int weight, float gradient)
        {
            float g = sums[weight] += gradient, h = squares[weight] += gradient * gradient;
            weights[weight] = (initial is null ? 0 : initial[weight])
                + ((Math.Max(Math.Min(g, l1), -l1) - g) / ((MathF.Sqrt(h) * (1 / Rate)) + ((Smoothing / Rate) + l2)));
        }
    }
}

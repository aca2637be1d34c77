using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.Training;

/// <summary>Learns a CRF by <see cref="AdaGrad"/>, whose penalties grow with each pass.</summary>
/// <remarks>The result is an average over the passes that favours the later ones.</remarks>
internal sealed class DualAveraging(CrfProblem problem, CrfOptions options, double dropout, bool[]? gate) : IOptimizer
{
    private const float Rate = 0.5f, Negligible = 1e-3f;

    // So many of the sentences teach only the features of a gate, which then leaves about half as many tokens open.
    private const double ShareForGate = 0.05;

    private readonly float[] _sums = new float[problem.Initial.Length], _squares = new float[problem.Initial.Length];
    private readonly float[] _current = [.. problem.Initial];
    private readonly Schedule _schedule = new(problem.SentenceWeights);
    private readonly SentenceLattice _lattice = new(problem);
    private readonly Kinship? _kinship = problem is { Vectors: not null, Spans.HasPrefixes: true } ? new(problem) : null;
    private readonly SeededRandom _random = new(options.Seed);
    private readonly bool _startsFromZero = !problem.Initial.AsSpan().ContainsAnyExcept(0);
    private int _passes;

    public float[] Weights { get; } = [.. problem.Initial];

    public bool Pass(out double loss, CancellationToken cancellation)
    {
        _passes++;
        var rule = new AdaGrad(Rate, l1: (float)(_passes * options.C1), l2: (float)(2 * _passes * options.C2));
        var update = new Update(_sums, _squares, _current, _startsFromZero ? null : problem.Initial, rule);
        update.Refresh();

        loss = 0;
        foreach (int sentence in _schedule.NextPass(_random))
        {
            cancellation.ThrowIfCancellationRequested();
            _lattice.Load(sentence, _current, dropout, _random, IsForGate(sentence) ? gate : null);
            _lattice.Prefetch(_sums);
            _lattice.Prefetch(_squares);
            loss += _lattice.Differentiate();
            _kinship?.Share(_lattice);
            WeightUpdates.Apply(problem, _lattice, update, Negligible, (0, 1));
            problem.Vectors?.Apply(_lattice, update);
        }

        TensorPrimitives.Multiply(Weights, Math.Max(0, 1 - (3f / _passes)), Weights);
        TensorPrimitives.MultiplyAdd(_current, Math.Min(1, 3f / _passes), Weights, Weights);
        return true;
    }

    private bool IsForGate(int sentence) => gate is not null && problem.Open[sentence] is null && _random.NextFraction() < ShareForGate;

    private readonly struct Update(float[] sums, float[] squares, float[] weights, float[]? initial, AdaGrad rule) : IWeightUpdate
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
                weight[lane] = rule.WeightOf(sum[lane] += step, square[lane] += step * step);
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
            weights[weight] = (initial is null ? 0 : initial[weight]) + rule.WeightOf(g, h);
        }
    }
}

namespace CompiledTagger.Training;

/// <summary>The structured perceptron, answering with the average of all the weights that it has held.</summary>
internal sealed class AveragedPerceptron(CrfProblem problem, CrfOptions options, double dropout) : IOptimizer
{
    // The step does not change which path wins. This one keeps the weights about as large as a CRF's, so they suit its grid.
    private const float Step = 0.125f;

    // Each change times the number of sentences before it. That is all it takes to know the average.
    private readonly float[] _current = [.. problem.Initial], _lateness = new float[problem.Initial.Length];
    private readonly Schedule _schedule = new(problem.SentenceWeights);
    private readonly SentenceLattice _lattice = new(problem);
    private readonly SeededRandom _random = new(options.Seed);
    private long _seen;

    public float[] Weights => [.. _current.Zip(_lateness, (weight, lateness) => weight - (lateness / _seen))];

    public bool Pass(out double loss, CancellationToken cancellation)
    {
        loss = 0;
        foreach (int sentence in _schedule.NextPass(_random))
        {
            cancellation.ThrowIfCancellationRequested();
            _lattice.Load(sentence, _current, dropout, _random);
            if (_lattice.Compare() is > 0 and var wrong)
            {
                loss += wrong;
                WeightUpdates.Apply(problem, _lattice, new Update(_current, _lateness, _seen), negligible: 0, (0, 1));
            }

            _seen++;
        }

        return true;
    }

    private readonly struct Update(float[] weights, float[] lateness, float time) : IWeightUpdate
    {
        public void Row(int first, Span<float> gradient, float factor)
        {
            FloatRows.AddScaled(gradient, -Step * factor, weights.AsSpan(first, gradient.Length));
            FloatRows.AddScaled(gradient, -Step * factor * time, lateness.AsSpan(first, gradient.Length));
        }

        public void One(int weight, float gradient)
        {
            weights[weight] -= Step * gradient;
            lateness[weight] -= Step * gradient * time;
        }
    }
}

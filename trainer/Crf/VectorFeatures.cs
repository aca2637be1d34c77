using static CompiledTagger.Training.FloatRows;

namespace CompiledTagger.Training;

/// <summary>Places whose words' vectors are summed, and how much that sum counts.</summary>
internal sealed record VectorWindow(int[] Offsets, float Scale);

/// <summary>Scores tags by the vectors of the words around a token, so that what one word teaches holds for the words like it.</summary>
/// <remarks>Each dimension of each window has a row of weights, and those rows end the problem's vector. It serves one thread.</remarks>
internal sealed class VectorFeatures
{
    private readonly float[]?[] _ofToken;
    private readonly int _first, _stride, _inputCount;
    private readonly float[] _gradient;
    private float[] _inputs = [];

    public VectorFeatures(WordSpace space, IEnumerable<LabeledSentence> sentences, CrfProblem problem, int firstWeight)
    {
        (Space, _first, _stride, _inputCount) = (space, firstWeight, problem.Stride, Windows.Length * space.Dimensions);
        IEnumerable<string> words = sentences.SelectMany(sentence => sentence.WordArray);
        _ofToken = [.. words.Select(word => space.Vectors.GetValueOrDefault(Knowledge.KeyOf(word)))];
        _gradient = new float[WeightCount];
    }

    /// <summary>The word itself, its neighbours, and the words further off, which tell what the sentence is about.</summary>
    public static VectorWindow[] Windows { get; } =
        [new([0], 3), new([-1], 1.5f), new([1], 1.5f), new([-6, -5, -4, -3, -2], 0.6f), new([2, 3, 4, 5, 6], 0.6f)];

    public WordSpace Space { get; }

    public int WeightCount => _inputCount * _stride;

    /// <summary>Adds what a vector at one of a window's places gives each tag.</summary>
    public void AddScores(int window, float[] vector, float[] weights, Span<float> scores)
    {
        for (int dimension = 0; dimension < vector.Length; dimension++)
        {
            AddScaled(RowOf((window * vector.Length) + dimension, weights), vector[dimension] * Windows[window].Scale, scores);
        }
    }

    /// <summary>Adds to a sentence's scores. Each window of each token is hidden with the chance of dropout.</summary>
    public void AddScores(SentenceLattice lattice, float[] weights, double dropout, SeededRandom? random)
    {
        _inputs = _inputs.Length < lattice.Length * _inputCount ? new float[lattice.Length * _inputCount] : _inputs;
        for (int position = 0; position < lattice.Length; position++)
        {
            Span<float> inputs = _inputs.AsSpan(position * _inputCount, _inputCount), scores = lattice.Scores(position);
            inputs.Clear();
            for (int window = 0; window < Windows.Length; window++)
            {
                if (dropout == 0 || random!.NextFraction() >= dropout)
                {
                    Span<float> sum = inputs.Slice(window * Space.Dimensions, Space.Dimensions);
                    Sum(Windows[window], lattice, position, (float)(1 - dropout), sum);
                }
            }

            for (int input = 0; input < inputs.Length; input++)
            {
                if (inputs[input] != 0)
                {
                    AddScaled(RowOf(input, weights), inputs[input], scores);
                }
            }
        }
    }

    /// <summary>Carries the gradient of the sentence that was last scored back to the weights.</summary>
    public void Apply<TUpdate>(SentenceLattice lattice, TUpdate update)
        where TUpdate : struct, IWeightUpdate
    {
        Array.Clear(_gradient);
        for (int position = 0; position < lattice.Length; position++)
        {
            for (int input = 0; input < _inputCount; input++)
            {
                if (_inputs[(position * _inputCount) + input] is not 0 and var value)
                {
                    AddScaled(lattice.TagGradient(position), value, _gradient.AsSpan(input * _stride, _stride));
                }
            }
        }

        update.Row(_first, _gradient, 1);
    }

    private void Sum(VectorWindow window, SentenceLattice lattice, int position, float share, Span<float> sum)
    {
        foreach (int offset in window.Offsets)
        {
            if ((uint)(position + offset) < lattice.Length && _ofToken[lattice.FirstToken + position + offset] is { } vector)
            {
                AddScaled(vector, window.Scale / share, sum);
            }
        }
    }

    private Span<float> RowOf(int input, float[] weights) => weights.AsSpan(_first + (input * _stride), _stride);
}

using System.Numerics.Tensors;

namespace CompiledTagger.Training;

/// <summary>One sentence through the network and the CRF layer, and its gradient back. It is reused from sentence to sentence.</summary>
internal sealed class SentenceNetwork
{
    private const float LargestInput = (Network.One - 1f) / Network.One;

    private readonly NeuralProblem _problem;
    private readonly NetworkLayout _layout;
    private readonly IHiddenUnits[] _units;
    private readonly SentenceLattice _lattice, _teacher;
    private readonly Occurrences _features = new(), _none = new();
    private readonly Activations _sums, _inputs, _hidden, _scores, _forInputs, _forHidden;
    private readonly float[] _noSteps;
    private int _length;

    public SentenceNetwork(NeuralProblem problem)
    {
        (_problem, _layout) = (problem, problem.Layout);
        _units = _layout.Window is { } window
            ? [new WindowUnits(window)]
            : [.. _layout.Grus.Select((gru, index) => new GruUnits(gru.OfInput, gru.OfState, step: index == 0 ? 1 : -1))];

        (_lattice, _teacher) = (new SentenceLattice(problem.Chain), new SentenceLattice(problem.Chain));
        _noSteps = new float[problem.Chain.TransitionCount];
        _sums = new Activations(_layout.Width);
        (_inputs, _forInputs) = (new Activations(_layout.Width, NetworkLayout.WindowRadius),
            new Activations(_layout.Width, NetworkLayout.WindowRadius));
        (_hidden, _forHidden) = (new Activations(_layout.Output.Inputs), new Activations(_layout.Output.Inputs));
        _scores = new Activations(_layout.Output.Outputs);
    }

    public int[] BestPath(int sentence, float[] weights)
    {
        Forward(sentence, weights, Dropout.None, seed: 0);
        return _lattice.BestPath();
    }

    /// <summary>Adds the sentence's gradient, and returns its loss. The same seed hides the same features and units.</summary>
    public double Differentiate(int sentence, Parameters parameters, RowGradients rows, Dropout dropout, int seed)
    {
        Forward(sentence, parameters.Weights, dropout, seed);
        double loss = _lattice.Differentiate();
        if (_problem.Teacher.HasDoubts(sentence))
        {
            loss -= AimAtTeacher(sentence, parameters.Weights);
        }

        FloatRows.AddScaled(_lattice.TransitionGradient, 1, parameters.Gradient.AsSpan(0, _noSteps.Length));
        Backward(parameters, dropout, seed);
        for (int position = 0; position < _length; position++)
        {
            rows.Add(_forInputs[position], _features, position);
        }

        return loss;
    }

    private void Forward(int sentence, float[] weights, Dropout dropout, int seed)
    {
        _lattice.Load(sentence, weights);
        _length = _lattice.Length;
        SumRows(sentence, weights, dropout, new SeededRandom(seed));
        TensorPrimitives.Clamp(_sums.All, -1, LargestInput, _inputs.Reset(_length).All);
        dropout.Apply(_inputs, _length, seed + 1);

        _hidden.Reset(_length);
        for (int index = 0; index < _units.Length; index++)
        {
            _units[index].Forward(weights, _inputs.Rows, UnitsOf(_hidden, index), _length);
        }

        dropout.Apply(_hidden, _length, seed + 2);
        _layout.Output.Apply(weights, _hidden.Rows, _scores.Reset(_length).Rows, _length);
        for (int position = 0; position < _length; position++)
        {
            FloatRows.AddScaled(_scores[position], 1, _lattice.Scores(position));
        }
    }

    // Each feature's number is replaced by where its row is, and its value by what the row is multiplied by.
    private void SumRows(int sentence, float[] weights, Dropout dropout, SeededRandom random)
    {
        _problem.Features.Find(sentence, _features, _none);
        _sums.Reset(_length);
        for (int position = 0; position < _length; position++)
        {
            int first = _features.First[position];
            ReadOnlySpan<float> mask = dropout.Mask(_features.At(position).Length, random);
            for (int index = first; index < first + mask.Length; index++)
            {
                int row = _features.Features[index] = _problem.RowOf[_features.Features[index]];
                _features.Values[index] = row < 0 ? 0 : mask[index - first];
                if (_features.Values[index] != 0)
                {
                    FloatRows.AddScaled(
                        weights.AsSpan(_layout.FirstRow + (row * _layout.Width), _layout.Width), _features.Values[index], _sums[position]);
                }
            }
        }
    }

    // The teacher's probabilities, kept to legal paths, take the place of the one right path. Both gradients have that
    // path taken off, so their difference is the model's marginals less the teacher's. Returns what the loss falls by.
    private double AimAtTeacher(int sentence, float[] weights)
    {
        CrfProblem chain = _problem.Chain;
        _teacher.Load(sentence, _noSteps);
        for (int position = 0; position < _length; position++)
        {
            _problem.Teacher.AddTo(
                _teacher.Scores(position)[..chain.TagCount], sentence, position, chain.Gold[_teacher.FirstToken + position]);
        }

        _teacher.Differentiate();
        FloatRows.AddScaled(_teacher.TransitionGradient, -1, _lattice.TransitionGradient);
        double gain = TensorPrimitives.Dot(_teacher.TransitionGradient, weights.AsSpan(0, _noSteps.Length));
        for (int position = 0; position < _length; position++)
        {
            FloatRows.AddScaled(_teacher.TagGradient(position), -1, _lattice.TagGradient(position));
            gain += TensorPrimitives.Dot(_teacher.TagGradient(position), _scores[position][..chain.Stride]);
        }

        return gain;
    }

    private void Backward(Parameters parameters, Dropout dropout, int seed)
    {
        _scores.Reset(_length);
        for (int position = 0; position < _length; position++)
        {
            KeepLarge(_lattice.TagGradient(position), _scores[position]);
        }

        _layout.Output.Learn(parameters, _hidden.Rows, _scores.Rows, _length);
        _layout.Output.PassBack(parameters, _scores.Rows, _forHidden.Reset(_length).Rows, _length);
        dropout.Apply(_forHidden, _length, seed + 2);

        _forInputs.Reset(_length);
        for (int index = 0; index < _units.Length; index++)
        {
            _units[index].Backward(parameters, _inputs.Rows, UnitsOf(_forHidden, index), _forInputs.Rows, _length);
        }

        dropout.Apply(_forInputs, _length, seed + 1);
        Activations.StopWhereClamped(_forInputs.All, _sums.All, -1, LargestInput);
    }

    // Products of tiny gradients would be subnormal numbers, which are very slow.
    private static void KeepLarge(ReadOnlySpan<float> gradient, Span<float> kept)
    {
        for (int tag = 0; tag < gradient.Length; tag++)
        {
            kept[tag] = Math.Abs(gradient[tag]) > 1e-7f ? gradient[tag] : 0;
        }
    }

    private MatrixView UnitsOf(Activations hidden, int direction) => hidden.Rows with { First = direction * _layout.Hidden };
}

using System.Numerics.Tensors;

namespace CompiledTagger.Training;

/// <summary>L-BFGS with a backtracking line search; with an L1 penalty, its orthant-wise form, OWL-QN.</summary>
/// <remarks>The variables are the weights less the initial ones. The objective is the loss + c1 |x| + c2 x², as in CRFsuite.</remarks>
internal sealed class Lbfgs(CrfProblem problem, CrfOptions options) : IOptimizer
{
    private const int Memory = 6, MostBacktracks = 20, StallPasses = 10;
    private const double Armijo = 1e-4, Stall = 1e-5;

    private readonly BatchGradient _batch = new(problem, options.Threads);
    private readonly float _c1 = (float)options.C1;
    private readonly float[] _steepest = new float[problem.Initial.Length], _direction = new float[problem.Initial.Length];

    // The latest moves and the changes of gradient over them, oldest first.
    private readonly List<(float[] Move, float[] Change, float Curvature)> _history = [];
    private readonly List<double> _objectives = [];
    private float[] _x = new float[problem.Initial.Length], _gradient = new float[problem.Initial.Length];

    public float[] Weights { get; } = [.. problem.Initial];

    public bool Pass(out double loss, CancellationToken cancellation)
    {
        if (_objectives.Count == 0)
        {
            _objectives.Add(Evaluate(_x, _gradient, cancellation));
        }

        loss = _objectives[^1];
        FindDirection();
        float norm = MathF.Sqrt(FloatRows.Dot(_direction, _direction)), step = _history.Count == 0 ? 1 / norm : 1;
        (float[] x, float[] gradient, _) = _history.Count == Memory ? _history[0] : (new float[_x.Length], new float[_x.Length], 0);
        _history.RemoveRange(0, _history.Count == Memory ? 1 : 0);
        for (int attempt = 0; attempt < MostBacktracks && norm > 0; attempt++, step /= 2)
        {
            double expected = Move(step, x), objective = Evaluate(x, gradient, cancellation);
            if (objective <= loss - (Armijo * expected))
            {
                Accept(x, gradient);
                _objectives.Add(loss = objective);
                return _objectives.Count <= StallPasses || _objectives[^(StallPasses + 1)] - objective > Stall * objective;
            }
        }

        TensorPrimitives.Add(problem.Initial, _x, Weights);
        return false;
    }

    private double Evaluate(float[] x, float[] gradient, CancellationToken cancellation)
    {
        TensorPrimitives.Add(problem.Initial, x, Weights);
        double objective = _batch.Compute(Weights, gradient, cancellation);
        TensorPrimitives.MultiplyAdd(x, (float)(2 * options.C2), gradient, gradient);
        foreach (float value in x)
        {
            objective += (options.C1 * Math.Abs(value)) + (options.C2 * value * value);
        }

        return objective;
    }

    private void FindDirection()
    {
        // At 0 the L1 term has a corner: a weight moves off it only if the loss falls faster than the penalty rises.
        for (int index = 0; index < _x.Length; index++)
        {
            _steepest[index] = -(_gradient[index]
                + (_x[index] == 0 ? -Math.Clamp(_gradient[index], -_c1, _c1) : MathF.CopySign(_c1, _x[index])));
        }

        _steepest.CopyTo(_direction, 0);
        float[] alphas = new float[_history.Count];
        for (int age = _history.Count - 1; age >= 0; age--)
        {
            alphas[age] = FloatRows.Dot(_history[age].Move, _direction) / _history[age].Curvature;
            TensorPrimitives.MultiplyAdd(_history[age].Change, -alphas[age], _direction, _direction);
        }

        float scale = _history is [.., var last] ? last.Curvature / FloatRows.Dot(last.Change, last.Change) : 1;
        TensorPrimitives.Multiply(_direction, scale, _direction);
        for (int age = 0; age < _history.Count; age++)
        {
            float beta = FloatRows.Dot(_history[age].Change, _direction) / _history[age].Curvature;
            TensorPrimitives.MultiplyAdd(_history[age].Move, alphas[age] - beta, _direction, _direction);
        }

        for (int index = 0; index < _x.Length && _c1 > 0; index++)
        {
            _direction[index] = _direction[index] * _steepest[index] > 0 ? _direction[index] : 0;
        }
    }

    // Steps along the direction, stopping at 0 any weight that would change sign. Returns the fall that the slope predicts.
    private double Move(float step, float[] x)
    {
        double expected = 0;
        for (int index = 0; index < x.Length; index++)
        {
            float moved = _x[index] + (step * _direction[index]);
            x[index] = _c1 > 0 && moved * _x[index] < 0 ? 0 : moved;
            expected += (x[index] - _x[index]) * _steepest[index];
        }

        return expected;
    }

    // The old point's arrays become the newest entry of the history.
    private void Accept(float[] x, float[] gradient)
    {
        TensorPrimitives.Subtract(x, _x, _x);
        TensorPrimitives.Subtract(gradient, _gradient, _gradient);
        if (FloatRows.Dot(_x, _gradient) is > 0 and var curvature)
        {
            _history.Add((_x, _gradient, curvature));
        }

        (_x, _gradient) = (x, gradient);
    }
}

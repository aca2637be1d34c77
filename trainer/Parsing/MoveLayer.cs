using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>The units that score a parser's moves and relations from a sum of rows, while they are trained.</summary>
internal sealed class MoveLayer
{
    private const float Rate = 0.04f;
    private const float FirstWeights = 0.2f;
    private const float LeastError = 0.002f, LeastLogChance = -12;
    private const float LargestUnit = 127f / Network.One, LargestWeight = (float)Limits.NetworkWeight / Network.One;

    private readonly int _width;
    private readonly float[] _weights, _biases, _squares, _hidden, _slopes, _errors, _chances;

    // The moves' units come first. For each move, the first unit of its relations, and their tags.
    private readonly int[] _firstUnits;
    private readonly int[][] _tags;

    /// <param name="width">The numbers in a row.</param>
    /// <param name="tags">For each move, the tags that its arc can have. The tag 0 stands for any other.</param>
    /// <param name="random">Draws the first weights.</param>
    public MoveLayer(int width, int[][] tags, SeededRandom random)
    {
        (_width, _tags) = (width, tags);
        _firstUnits = [.. tags.Select((_, move) => Parsing.Moves + tags.Take(move).Sum(own => own.Length))];
        int units = Parsing.Moves + tags.Sum(own => own.Length);
        _weights = [.. Enumerable.Range(0, units * width).Select(_ => FirstWeights * ((2 * (float)random.NextFraction()) - 1))];
        (_biases, _squares, _chances) = (new float[units], new float[units], new float[units]);
        (_hidden, _slopes, _errors) = (new float[width], new float[width], new float[width]);
    }

    /// <summary>A number as a model holds it.</summary>
    public static int Whole(float value, int largest) => Math.Clamp((int)MathF.Round(value * Network.One), -largest, largest);

    /// <summary>Takes a sum of rows, and a factor for each hidden unit by which some are dropped.</summary>
    public void Load(Span<float> sum, Span<float> factors)
    {
        Span<Vector256<float>> sums = FloatRows.Vectors(sum), kept = FloatRows.Vectors(factors);
        Span<Vector256<float>> hidden = FloatRows.Vectors(_hidden), slopes = FloatRows.Vectors(_slopes);
        for (int lane = 0; lane < sums.Length; lane++)
        {
            Vector256<float> unit = Clamp(sums[lane], 0, LargestUnit);
            hidden[lane] = unit * kept[lane];
            slopes[lane] = Vector256.Equals(unit, sums[lane]) & kept[lane];
        }

        Array.Clear(_errors);
    }

    /// <summary>The probability of each move, given a bit for each that is legal. It lasts until this is asked again.</summary>
    public Span<float> Moves(int legal)
    {
        Span<float> scores = Score(0, Parsing.Moves);
        for (int move = 0; move < scores.Length; move++)
        {
            scores[move] = (legal & (1 << move)) == 0 ? float.NegativeInfinity : scores[move];
        }

        return Normalize(scores);
    }

    /// <summary>The probability of each relation of an arc.</summary>
    public Span<float> Relations(Move move) => Normalize(Score(_firstUnits[(int)move], _tags[(int)move].Length));

    public int TagOf(Move move, int relation) => _tags[(int)move][relation];

    /// <summary>Makes some moves together more probable than <see cref="Moves"/> last found them.</summary>
    public void LearnMoves(int best, float pace)
    {
        float share = 1e-20f;
        for (int move = 0; move < Parsing.Moves; move++)
        {
            share += (best & (1 << move)) == 0 ? 0 : _chances[move];
        }

        for (int move = 0; move < Parsing.Moves; move++)
        {
            Correct(move, _chances[move] - ((best & (1 << move)) == 0 ? 0 : _chances[move] / share), pace);
        }
    }

    public void LearnRelation(Move move, int tag, float pace)
    {
        Span<float> chances = Relations(move);
        tag = _tags[(int)move].AsSpan().Contains(tag) ? tag : 0;
        for (int relation = 0; relation < chances.Length; relation++)
        {
            Correct(_firstUnits[(int)move] + relation, chances[relation] - (TagOf(move, relation) == tag ? 1 : 0), pace);
        }
    }

    /// <summary>Adds a share of what was learnt since <see cref="Load"/> to the gradient of the sum.</summary>
    public void AddGradient(Span<float> gradient, float share)
    {
        Span<Vector256<float>> sums = FloatRows.Vectors(gradient), errors = FloatRows.Vectors(_errors), slopes = FloatRows.Vectors(_slopes);
        for (int lane = 0; lane < sums.Length; lane++)
        {
            sums[lane] += errors[lane] * slopes[lane] * share;
        }
    }

    /// <summary>Takes from rival units what they have in common. That changes no probability, but would drift to the limits.</summary>
    public void Centre()
    {
        Centre(0, Parsing.Moves);
        Centre(_firstUnits[(int)Move.Left], _tags[(int)Move.Left].Length);
        Centre(_firstUnits[(int)Move.Right], _tags[(int)Move.Right].Length);
    }

    public IEnumerable<MoveUnit> Export() => Enum.GetValues<Move>()
        .Select(move => new MoveUnit(move, null, NumbersOf((int)move)))
        .Concat(Enum.GetValues<Move>().SelectMany(move =>
            _tags[(int)move].Select((tag, relation) => new MoveUnit(move, tag, NumbersOf(_firstUnits[(int)move] + relation)))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Clamp(Vector256<float> lanes, float low, float high)
    {
        lanes = Vector256.ConditionalSelect(Vector256.LessThan(lanes, Vector256.Create(low)), Vector256.Create(low), lanes);
        return Vector256.ConditionalSelect(Vector256.GreaterThan(lanes, Vector256.Create(high)), Vector256.Create(high), lanes);
    }

    private static Span<float> Normalize(Span<float> scores)
    {
        float largest = float.MinValue, total = 0;
        foreach (float score in scores)
        {
            largest = MathF.Max(largest, score);
        }

        foreach (ref float score in scores)
        {
            score = score - largest < LeastLogChance ? 0 : float.Exp(score - largest);
            total += score;
        }

        foreach (ref float score in scores)
        {
            score /= total;
        }

        return scores;
    }

    // The mean is that of the commonest, whose scores must not be cut.
    private void Centre(int first, int count)
    {
        int common = Math.Min(count, Limits.UnitStep);
        float[] mean = new float[_width];
        float bias = 0;
        for (int unit = first; unit < first + common; unit++)
        {
            FloatRows.AddScaled(WeightsOf(unit), 1f / common, mean);
            bias += _biases[unit] / common;
        }

        for (int unit = first; unit < first + count; unit++)
        {
            FloatRows.AddScaled(mean, -1, WeightsOf(unit));
            _biases[unit] -= bias;
        }
    }

    private int[] NumbersOf(int unit) =>
    [
        Whole(_biases[unit], Limits.NetworkBias),
        .. WeightsOf(unit).ToArray().Select(weight => Whole(weight, Limits.NetworkWeight)),
    ];

    private Span<float> WeightsOf(int unit) => _weights.AsSpan(unit * _width, _width);

    private Span<float> Score(int first, int count)
    {
        for (int unit = first; unit < first + count; unit++)
        {
            _chances[unit] = _biases[unit] + FloatRows.Dot(WeightsOf(unit), _hidden);
        }

        return _chances.AsSpan(first, count);
    }

    // As AdaGrad, but with one sum of squares for a whole unit, and a step that shrinks more slowly.
    private void Correct(int unit, float error, float pace)
    {
        if (MathF.Abs(error) < LeastError)
        {
            return;
        }

        _squares[unit] += error * error;
        float step = Rate * pace * error / MathF.Sqrt(MathF.Sqrt(1 + _squares[unit]));
        _biases[unit] -= step;
        Span<Vector256<float>> weights = FloatRows.Vectors(WeightsOf(unit));
        Span<Vector256<float>> hidden = FloatRows.Vectors(_hidden), errors = FloatRows.Vectors(_errors);
        for (int lane = 0; lane < weights.Length; lane++)
        {
            errors[lane] += weights[lane] * error;
            weights[lane] = Clamp(weights[lane] - (hidden[lane] * step), -LargestWeight, LargestWeight);
        }
    }
}

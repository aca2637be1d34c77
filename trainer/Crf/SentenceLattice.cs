using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CompiledTagger.CompilerServices;
using static CompiledTagger.Training.FloatRows;

namespace CompiledTagger.Training;

/// <summary>
/// One sentence under the current weights: its scores, and the gradient of its loss. It is reused from sentence to sentence.
/// </summary>
internal sealed class SentenceLattice(CrfProblem problem)
{
    private readonly int _tags = problem.TagCount, _stride = problem.Stride, _matrix = problem.TagCount * problem.Stride;
    private readonly bool _hasPairs = problem.Features.FirstOnPairs < problem.Features.Counts.Count;

    // Tokens by stride; and a matrix of previous tag by stride, one for each token if features are on tag pairs.
    private float[] _scores = [], _factors = [], _alpha = [], _tagGradient = [];
    private float[] _steps = [], _forward = [], _backward = [], _pairGradient = [];
    private OpenTokens? _open;
    private bool _isGateAlone;

    public int FirstToken { get; private set; }

    public int Length { get; private set; }

    /// <summary>The features on tags, with their values after dropout.</summary>
    public Occurrences OnTags { get; } = new();

    public Occurrences OnPairs { get; } = new();

    /// <summary>The gradient for the transitions, laid out as they are.</summary>
    public float[] TransitionGradient { get; } = new float[problem.TransitionCount];

    private int MatrixCount => _hasPairs ? Length : 1;

    /// <summary>The scores of a token's tags, to which a scorer may add before they are summed or searched.</summary>
    public Span<float> Scores(int position) => _scores.AsSpan(position * _stride, _stride);

    /// <summary>The gradient for the scores of a token's tags.</summary>
    public Span<float> TagGradient(int position) => _tagGradient.AsSpan(position * _stride, _stride);

    /// <summary>The gradient for the scores of the tag pairs that end at a token.</summary>
    public Span<float> PairGradient(int position) => _pairGradient.AsSpan(_hasPairs ? position * _matrix : 0, _matrix);

    /// <summary>
    /// Scores a sentence. Each feature on tags is hidden with the chance of dropout, and the rest scaled up to make up for it.
    /// </summary>
    /// <remarks>Given the features of a gate, it hides all others and the transitions, so that each token is judged alone.</remarks>
    public void Load(int sentence, float[] weights, double dropout = 0, SeededRandom? random = null, bool[]? gate = null)
    {
        _isGateAlone = gate is not null;
        (FirstToken, Length) = (problem.FirstToken[sentence], problem.FirstToken[sentence + 1] - problem.FirstToken[sentence]);
        _open = problem.Open[sentence];
        Reserve();
        problem.Features.Find(sentence, OnTags, OnPairs);
        (int[] features, float[] values) = (OnTags.Features, OnTags.Values);
        ulong hidden = (ulong)(dropout * ulong.MaxValue);
        float kept = (float)(1 / (1 - dropout));
        _scores.AsSpan(0, Length * _stride).Clear();
        Prefetch(weights);
        for (int position = 0; position < Length; position++)
        {
            Span<float> row = _scores.AsSpan(position * _stride, _stride);
            for (int index = OnTags.First[position], end = OnTags.First[position + 1]; index < end; index++)
            {
                // Multiplying by 0 costs less than a branch that cannot be predicted.
                values[index] = values[index] * kept * (hidden == 0 || random!.Next() >= hidden ? 1 : 0);
                values[index] = gate is null || gate[features[index]] ? values[index] : 0;
                Add(features[index], values[index], weights, row);
            }

            row[_tags..].Fill(float.NegativeInfinity);
        }

        problem.Vectors?.AddScores(this, weights, dropout, random);
        if (_isGateAlone)
        {
            _steps.AsSpan(0, _matrix).Clear();
            return;
        }

        AddBoundary(0, _tags, weights);
        AddBoundary(Length - 1, _tags + 1, weights);
        for (int position = 0; position < MatrixCount; position++)
        {
            Span<float> steps = _steps.AsSpan(position * _matrix, _matrix);
            TensorPrimitives.Add(weights.AsSpan(0, _matrix), problem.Barriers.AsSpan(0, _matrix), steps);
            foreach (int feature in OnPairs.At(position))
            {
                AddSparse(feature, 1, weights, steps);
            }
        }
    }

    /// <summary>
    /// Starts to fetch the values of the sentence's features from an array laid out like the weights. With no branch
    /// between them the cache misses overlap, where the loops that follow would take them one at a time.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Prefetch(float[] values)
    {
        int[] firstWeight = problem.FirstWeight;
        foreach (int feature in OnTags.Features.AsSpan(0, OnTags.First[Length]))
        {
            Caches.Prefetch(ref values[firstWeight[feature]]);
            Caches.Prefetch(ref values[Math.Max(0, firstWeight[feature + 1] - 1)]);
        }
    }

    /// <summary>Computes the gradient of the negative log likelihood, which it returns.</summary>
    public double Differentiate()
    {
        double logTotal = Expect();
        double logRight = _open is null ? Count(problem.Gold.AsSpan(FirstToken, Length), -1) : SubtractAllowed(_open);
        GatherTransitions();
        return logTotal - logRight;
    }

    /// <summary>Computes the perceptron's gradient, the best path less the right one, and returns the number of wrong tags.</summary>
    public int Compare()
    {
        int[] path = BestPath(), gold = problem.Gold[FirstToken..(FirstToken + Length)];
        if (_open is not null)
        {
            KeepToLabels(_open);
            gold = BestPath();
        }

        Array.Clear(_tagGradient, 0, Length * _stride);
        Array.Clear(_pairGradient, 0, MatrixCount * _matrix);
        Count(path, 1);
        Count(gold, -1);
        GatherTransitions();
        return path.Where((tag, position) => tag != gold[position]).Count();
    }

    public int[] BestPath()
    {
        Span<float> best = _alpha.AsSpan(0, Length * _stride);
        _scores.AsSpan(0, _stride).CopyTo(best);
        for (int position = 1; position < Length; position++)
        {
            Span<Vector256<float>> row = Vectors(best.Slice(position * _stride, _stride)), steps = Vectors(StepsTo(position));
            for (int lane = 0; lane < row.Length; lane++)
            {
                var top = Vector256.Create(float.NegativeInfinity);
                for (int previous = 0; previous < _tags; previous++)
                {
                    top = Vector256.Max(
                        top, steps[(previous * row.Length) + lane] + Vector256.Create(best[((position - 1) * _stride) + previous]));
                }

                row[lane] = top + Vectors(_scores.AsSpan(position * _stride, _stride))[lane];
            }
        }

        int[] path = new int[Length];
        for (int position = Length - 1; position >= 0; position--)
        {
            Span<float> row = best.Slice(position * _stride, _tags);
            for (int tag = 0; tag < _tags && position < Length - 1; tag++)
            {
                row[tag] += StepsTo(position + 1)[(tag * _stride) + path[position + 1]];
            }

            path[position] = ScalarViterbi.Best<float>(row);
        }

        return path;
    }

    private Span<float> StepsTo(int position) => _steps.AsSpan(_hasPairs ? position * _matrix : 0, _matrix);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int feature, float value, float[] weights, Span<float> row)
    {
        int first = problem.FirstWeight[feature];
        if (problem.FirstWeight[feature + 1] - first == _stride)
        {
            AddScaled(weights.AsSpan(first, _stride), value, row);
        }
        else
        {
            AddSparse(feature, value, weights, row);
        }
    }

    private void AddSparse(int feature, float value, float[] weights, Span<float> row)
    {
        for (int weight = problem.FirstWeight[feature]; weight < problem.FirstWeight[feature + 1]; weight++)
        {
            row[problem.Slots[weight]] += weights[weight] * value;
        }
    }

    private void AddBoundary(int position, int row, float[] weights)
    {
        AddScaled(weights.AsSpan(row * _stride, _stride), 1, _scores.AsSpan(position * _stride, _stride));
        AddScaled(problem.Barriers.AsSpan(row * _stride, _stride), 1, _scores.AsSpan(position * _stride, _stride));
    }

    // Sets the gradients to the marginals of tags and of tag pairs, and returns the logarithm of the sum over all paths.
    private double Expect()
    {
        // Weights so extreme that single precision fails are cooled until it works, which keeps the gradient's direction.
        float heat = 1;
        double logTotal;
        while (!TrySum(heat, out logTotal))
        {
            heat = heat > 1e-30 ? heat / 2 : throw new InputException("Training overflowed. Scale the attributes' values to around 1.");
        }

        Array.Clear(_pairGradient, 0, MatrixCount * _matrix);
        for (int position = 1; position < Length && (problem.LearnsTransitions || _hasPairs); position++)
        {
            for (int previous = 0; previous < _tags; previous++)
            {
                float alpha = _alpha[((position - 1) * _stride) + previous];
                if (alpha > 1e-12f)
                {
                    AddScaled(
                        _factors.AsSpan(position * _stride, _stride), alpha, PairGradient(position).Slice(previous * _stride, _stride));
                }
            }
        }

        Span<float> pairs = _pairGradient.AsSpan(0, MatrixCount * _matrix);
        TensorPrimitives.Multiply(pairs, _forward.AsSpan(0, pairs.Length), pairs);
        return logTotal / heat;
    }

    // With open tokens, every path that agrees with the labels is right. Returns the logarithm of the sum over those.
    private double SubtractAllowed(OpenTokens open)
    {
        float[] tags = _tagGradient[..(Length * _stride)], pairs = _pairGradient[..(MatrixCount * _matrix)];
        KeepToLabels(open);
        double logAllowed = Expect();
        TensorPrimitives.Subtract(tags, _tagGradient.AsSpan(0, tags.Length), _tagGradient);
        TensorPrimitives.Subtract(pairs, _pairGradient.AsSpan(0, pairs.Length), _pairGradient);
        return logAllowed;
    }

    // A span among open tokens pays for having gone unlabelled. With no such price, a model could call every word a span.
    private void KeepToLabels(OpenTokens open)
    {
        SpanScheme spans = problem.Spans;
        int[] labels = [.. open.Marks.Select((isOpen, position) => isOpen ? -1 : problem.Gold[FirstToken + position])];
        float unseen = (float)Math.Log(open.Unseen);
        for (int position = 0; position < Length; position++)
        {
            Span<float> scores = Scores(position);
            for (int tag = 0; tag < _tags; tag++)
            {
                bool opensSpan = labels[position] < 0 && spans.RoleOf(tag) != SpanRole.Outside && spans.Allows(_tags, tag);
                scores[tag] += opensSpan ? unseen : 0;
                scores[tag] = SpanRules.Allows(labels, spans, position, tag) ? scores[tag] : float.NegativeInfinity;
            }
        }
    }

    private bool TrySum(float heat, out double logTotal)
    {
        double shift = 0;
        for (int position = 0; position < Length; position++)
        {
            shift += Rebase(_scores.AsSpan(position * _stride, _stride), heat, _factors.AsSpan(position * _stride, _stride));
        }

        for (int position = 0; position < MatrixCount; position++)
        {
            Span<float> forward = _forward.AsSpan(position * _matrix, _matrix), backward = _backward.AsSpan(position * _matrix, _matrix);
            shift += (double)Rebase(StepsTo(position), heat, forward) * (_hasPairs ? Math.Min(position, 1) : Length - 1);
            for (int previous = 0; previous < _tags; previous++)
            {
                for (int tag = 0; tag < _tags; tag++)
                {
                    backward[(tag * _stride) + previous] = forward[(previous * _stride) + tag];
                }
            }
        }

        int cells = Length * _stride, steps = MatrixCount * _matrix;
        bool worked = ScaledForwardBackward.Forward(_tags, _factors.AsSpan(0, cells), _forward.AsSpan(0, steps), _alpha, out logTotal)
            && ScaledForwardBackward.Backward(_tags, _factors.AsSpan(0, cells), _backward.AsSpan(0, steps), _alpha, _tagGradient);
        logTotal += shift;
        return worked;
    }

    // Adds a path's tags and tag pairs to the gradient, and returns its score.
    private double Count(ReadOnlySpan<int> path, float times)
    {
        double score = 0;
        for (int position = 0; position < Length; position++)
        {
            TagGradient(position)[path[position]] += times;
            score += _scores[(position * _stride) + path[position]];
            if (position > 0)
            {
                int pair = (path[position - 1] * _stride) + path[position];
                PairGradient(position)[pair] += times;
                score += StepsTo(position)[pair];
            }
        }

        return score;
    }

    private void GatherTransitions()
    {
        if (!problem.LearnsTransitions || _isGateAlone)
        {
            Array.Clear(TransitionGradient);
            return;
        }

        PairGradient(0).CopyTo(TransitionGradient);
        for (int position = 1; position < MatrixCount; position++)
        {
            AddScaled(PairGradient(position), 1, TransitionGradient.AsSpan(0, _matrix));
        }

        TagGradient(0).CopyTo(TransitionGradient.AsSpan(_matrix));
        TagGradient(Length - 1).CopyTo(TransitionGradient.AsSpan(_matrix + _stride));
    }

    private void Reserve()
    {
        if ((long)Length * _stride > 1 << 26 || (long)MatrixCount * _matrix > 1 << 26)
        {
            throw new InputException(
                $"A sentence of {Length} tokens is too long to train on with {_tags} tags. Put an empty line between sentences.");
        }

        if (_scores.Length < Length * _stride)
        {
            (_scores, _factors, _alpha, _tagGradient) = (new float[Length * _stride],
                new float[Length * _stride],
                new float[Length * _stride],
                new float[Length * _stride]);
        }

        if (_steps.Length < MatrixCount * _matrix)
        {
            int size = MatrixCount * _matrix;
            (_steps, _forward, _backward, _pairGradient) = (new float[size], new float[size], new float[size], new float[size]);
        }
    }
}

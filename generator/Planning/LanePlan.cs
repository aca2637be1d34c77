using CompiledTagger.CompilerServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator;

internal enum Decoder
{
    /// <summary>There are no transitions: each token takes its best tag.</summary>
    Independent,

    /// <summary>A local for each tag, and a term for each possible transition.</summary>
    Unrolled,

    /// <summary>Vectors of tags, stepping from every previous tag.</summary>
    Dense,

    /// <summary>Vectors of tags, stepping only from the previous tags that the best one does not dominate.</summary>
    Pruned,

    /// <summary>Vectors of tags, with a matrix of transitions for each token.</summary>
    PerToken,

    /// <summary>An HMM's loops over only the tags that can emit each word.</summary>
    Candidates,
}

/// <summary>How scores are held and decoded.</summary>
/// <param name="Decoder">The form of Viterbi.</param>
/// <param name="TagCount">The number of tags.</param>
/// <param name="Unit">What 1 is worth in 16-bit lanes, or null for lanes of doubles.</param>
/// <param name="Impossible">What stands for an impossible step.</param>
internal sealed record LanePlan(Decoder Decoder, int TagCount, double? Unit, double Impossible)
{
    private const int MostUnrolled = 8, MostUnrolledOnGrid = 4, MostDense = 48;
    private const double FinestUnit = 1.0 / 1024;

    public bool IsShort => Unit is not null;

    public int LaneSize => IsShort ? sizeof(short) : sizeof(double);

    public string Type => IsShort ? "short" : "double";

    /// <summary>The lanes from one token's scores to the next's: a whole number of the widest vectors in use.</summary>
    public int Stride => Decoder == Decoder.Candidates ? TagCount : (TagCount * LaneSize) switch
    {
        <= 16 => 16 / LaneSize,
        <= 32 => 32 / LaneSize,
        var bytes => (bytes + 63) / 64 * 64 / LaneSize,
    };

    /// <summary>The vector widths worth using, in bits, widest first.</summary>
    public IEnumerable<int> Widths => Enumerable.Range(0, 3).Select(step => 512 >> step).Where(bits => bits / 8 <= Stride * LaneSize);

    public int LanesIn(int bits) => bits / 8 / LaneSize;

    public int VectorsOf(int bits) => (TagCount + LanesIn(bits) - 1) / LanesIn(bits);

    public double ToLane(double score) => double.IsNegativeInfinity(score) ? Impossible : score / (Unit ?? 1);

    public static LanePlan Of(ModelDefinition model, TransitionMatrix transitions)
    {
        int tagCount = model.Tags.Count;
        var wide = new LanePlan(Decoder.Unrolled, tagCount, null, double.NegativeInfinity);
        if (model.Kind == ModelKind.Hmm)
        {
            return model.Order == 1 && tagCount <= MostUnrolled ? wide : wide with { Decoder = Decoder.Candidates };
        }

        if (model.Templates.Any(weights => weights.Template.OnTagPairs))
        {
            return wide with { Decoder = Decoder.PerToken };
        }

        bool hasIllegalSteps = transitions.Rows.Any(row => row.Any(double.IsNegativeInfinity));
        LanePlan? narrow = model.Attributes is null ? InShorts(model, hasIllegalSteps) : null;
        return transitions.Rows.All(row => row.All(score => score == 0)) ? (narrow ?? wide) with { Decoder = Decoder.Independent }
            : tagCount <= (narrow is null ? MostUnrolled : MostUnrolledOnGrid) ? wide

            // A tag that opens a span is never dominated, since only it can lead inside, so pruning gains little there.
            : narrow is not null && hasIllegalSteps && tagCount <= MostDense ? narrow with { Decoder = Decoder.Dense }
            : (narrow ?? wide) with { Decoder = Decoder.Pruned };
    }

    // 16-bit lanes are used only where they are exact: every weight is on a grid, and no sum can overflow.
    private static LanePlan? InShorts(ModelDefinition model, bool hasIllegalSteps)
    {
        double unit = 1;
        double Spread(IEnumerable<TagScore[]> rows)
        {
            double widest = 0;
            foreach (TagScore[] row in rows)
            {
                double low = 0, high = 0;
                foreach (TagScore weight in row)
                {
                    while (unit >= FinestUnit && weight.Score / unit != Math.Floor(weight.Score / unit))
                    {
                        unit /= 2;
                    }

                    (low, high) = (Math.Min(low, weight.Score), Math.Max(high, weight.Score));
                }

                widest = Math.Max(widest, high - low);
            }

            return widest;
        }

        // Changing one token's tag changes a path's score by at most this: its emission and the two steps beside it.
        double reach = model.Templates.Sum(weights => Spread(weights.Rows.Select(row => row.Scores)))
            + (2 * Spread([[.. model.Transitions.SelectMany(row => row.Scores)]]));
        reach /= unit;

        // An illegal step can be mended by changing one tag, or two where spans must be closed. A penalty above what
        // that can cost therefore keeps it off every best path. Viterbi takes one tag's score away at each token, so
        // a lane then holds at most two penalties and a few tokens' worth of scores.
        var spans = new SpanScheme(model.Tags);
        int mended = hasIllegalSteps && spans.HasEnds ? 2 : 1;
        double penalty = (mended * reach) + 1;
        bool fits = (2 * penalty) + ((mended + 2) * reach) <= short.MaxValue;
        return unit >= FinestUnit && fits && (!hasIllegalSteps || spans.IsComplete) ? new LanePlan(Decoder.Pruned, model.Tags.Count, unit, -penalty) : null;
    }
}

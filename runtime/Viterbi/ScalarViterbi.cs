using System.ComponentModel;
using System.Numerics;

namespace CompiledTagger.CompilerServices;

/// <summary>The parts of first-order decoding that need no vectors. For generated code.</summary>
/// <remarks>Columns are tokens by a stride. Transitions are rows of the same stride, one for each tag and then the start.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class ScalarViterbi
{
    /// <summary>Finds the path from each tag's best score at each token. Returns false if no path is possible.</summary>
    public static bool TraceBack(ReadOnlySpan<double> columns, ReadOnlySpan<double> transitions, ReadOnlySpan<double> ends, Span<int> path)
    {
        int tagCount = ends.Length - 1, stride = columns.Length / path.Length;
        int tag = path[^1] = Best(columns.Slice((path.Length - 1) * stride, tagCount), ends, 1, out double total);
        for (int position = path.Length - 2; position >= 0; position--)
        {
            tag = path[position] = Best(columns.Slice(position * stride, tagCount), transitions[tag..], stride, out _);
        }

        return total > double.NegativeInfinity;
    }

    /// <summary>The first of the tags with the highest score, where the scores are all there is to go by.</summary>
    public static int Best<T>(ReadOnlySpan<T> scores)
        where T : unmanaged, INumberBase<T>
    {
        (int best, double top) = (0, double.NegativeInfinity);
        for (int tag = 0; tag < scores.Length; tag++)
        {
            double score = double.CreateTruncating(scores[tag]);
            (best, top) = score > top + Lattice.Tolerance ? (tag, score) : (best, top);
        }

        return best;
    }

    private static int Best<T>(ReadOnlySpan<double> scores, ReadOnlySpan<T> steps, int stride, out double top)
        where T : unmanaged, INumberBase<T>
    {
        int best = 0;
        top = double.NegativeInfinity;
        for (int tag = 0; tag < scores.Length; tag++)
        {
            double score = scores[tag] + double.CreateTruncating(steps[tag * stride]);
            (best, top) = score > top + Lattice.Tolerance ? (tag, score) : (best, top);
        }

        return best;
    }
}

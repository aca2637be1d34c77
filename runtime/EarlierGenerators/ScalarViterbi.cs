using System.Numerics;

namespace CompiledTagger.CompilerServices;

public static partial class ScalarViterbi
{
    /// <summary>Decodes on a processor without vector instructions. Returns false if no path is possible.</summary>
    /// <param name="columns">The emissions, which are overwritten with back-pointers.</param>
    /// <param name="transitions">The transitions.</param>
    /// <param name="steps">Tokens by tags by tags, to use between tokens in place of the transitions; or empty.</param>
    /// <param name="ends">The score of ending after each tag, and after the start.</param>
    /// <param name="path">Receives the path.</param>
    /// <param name="scratch">Working memory.</param>
    public static bool Decode<T>(
        Span<T> columns,
        ReadOnlySpan<T> transitions,
        ReadOnlySpan<T> steps,
        ReadOnlySpan<T> ends,
        Span<int> path,
        scoped ref Scratch scratch)
        where T : unmanaged, INumberBase<T>
    {
        int tagCount = ends.Length - 1, stride = columns.Length / path.Length;
        Span<double> scores = scratch.Take<double>(tagCount), next = scratch.Take<double>(tagCount);
        for (int tag = 0; tag < tagCount; tag++)
        {
            scores[tag] = double.CreateTruncating(transitions[(tagCount * stride) + tag]) + double.CreateTruncating(columns[tag]);
        }

        for (int position = 1; position < path.Length; position++)
        {
            ReadOnlySpan<T> matrix = steps.IsEmpty ? transitions : steps[(position * tagCount * tagCount)..];
            for (int tag = 0; tag < tagCount; tag++)
            {
                ref T cell = ref columns[(position * stride) + tag];
                int from = Best(scores, matrix[tag..], steps.IsEmpty ? stride : tagCount, out double best);
                (next[tag], cell) = (best + double.CreateTruncating(cell), T.CreateTruncating(from));
            }

            next.CopyTo(scores);
        }

        path[^1] = Best(scores, ends, 1, out double total);
        for (int position = path.Length - 1; position > 0; position--)
        {
            path[position - 1] = int.CreateTruncating(columns[(position * stride) + path[position]]);
        }

        return total > double.NegativeInfinity;
    }

    /// <summary>
    /// Finds the path where the last column holds scores, and each other column the tag to come from for each next tag.
    /// Returns false if no path is possible.
    /// </summary>
    public static bool FollowPointers<T>(Span<T> columns, ReadOnlySpan<T> ends, Span<int> path)
        where T : unmanaged, INumberBase<T>
    {
        int stride = columns.Length / path.Length;
        Span<T> last = columns.Slice((path.Length - 1) * stride, ends.Length - 1);
        for (int tag = 0; tag < last.Length; tag++)
        {
            last[tag] += ends[tag];
        }

        int chosen = path[^1] = Best<T>(last);
        for (int position = path.Length - 2; position >= 0; position--)
        {
            chosen = path[position] = int.CreateTruncating(columns[(position * stride) + chosen]);
        }

        return T.IsFinite(last[path[^1]]);
    }
}

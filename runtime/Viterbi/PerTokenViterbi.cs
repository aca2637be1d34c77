using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>Viterbi where the transitions differ at each token, so that nothing can be pruned ahead. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PerTokenViterbi
{
    /// <summary>Writes the best path, or returns false if no path is possible.</summary>
    /// <param name="columns">Tokens by stride: the emissions, which are overwritten with back-pointers.</param>
    /// <param name="steps">Tokens by previous tag by tag, and then a stride to spare, since a vector may read past a row.</param>
    /// <param name="transitions">Previous tag by tag. Only the last row, for the start, is read.</param>
    /// <param name="ends">The score of ending after each tag.</param>
    /// <param name="path">Receives the path.</param>
    /// <param name="scratch">Working memory.</param>
    public static bool Decode<TShape, TLanes>(
        Span<double> columns,
        ReadOnlySpan<double> steps,
        ReadOnlySpan<double> transitions,
        ReadOnlySpan<double> ends,
        Span<int> path,
        scoped ref Scratch scratch)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        Unchecked<double> column = new(columns), row = new(steps);
        Unchecked<double> scores = new(scratch.Take<double>(TShape.Stride)), arriving = new(scratch.Take<double>(TShape.Stride));
        TagRow<TShape, TLanes, double>.Add(new Unchecked<double>(transitions).From(TShape.TagCount * TShape.Stride), column, scores);
        for (int position = 1; position < path.Length; position++)
        {
            TagRow<TShape, TLanes, double>.Fill(arriving, double.NegativeInfinity);
            TagRow<TShape, TLanes, double>.Fill(column, 0);
            for (int tag = 0; tag < TShape.TagCount; tag++)
            {
                nint start = (((nint)position * TShape.TagCount) + tag) * TShape.TagCount;
                TagRow<TShape, TLanes, double>.Offer(tag, scores[tag], row.From(start), arriving, column);
            }

            column = column.From(TShape.Stride);
            TagRow<TShape, TLanes, double>.Add(arriving, column, scores);
        }

        for (int tag = 0; tag < TShape.TagCount; tag++)
        {
            scores[tag] += ends[tag];
        }

        nint last = TagRow<TShape, TLanes, double>.Best(scores);
        TagRow<TShape, TLanes, double>.FollowPointers(new(columns), last, path);
        return !double.IsNegativeInfinity(scores[last]);
    }
}

using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>The two ends of a Viterbi that keeps no back-pointers. The step between them is generated. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DenseViterbi
{
    /// <summary>Adds the transitions from the start, which are the last row, to the first column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start<TShape, TLanes>(Unchecked<short> columns, Unchecked<short> transitions)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, short> =>
        TagRow<TShape, TLanes, short>.Add(columns, transitions.From(TShape.TagCount * TShape.Stride), columns);

    /// <summary>Finds the path again, from the end.</summary>
    /// <param name="columns">Tokens by stride: the score of the best path to each tag. They are overwritten.</param>
    /// <param name="arrivals">Tag by previous tag, with a last row for the end.</param>
    /// <param name="path">Receives the path.</param>
    public static void TraceBack<TShape, TLanes>(Span<short> columns, ReadOnlySpan<short> arrivals, Span<int> path)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, short>
    {
        Unchecked<short> first = new(columns), ways = new(arrivals);
        nint tag = TShape.TagCount;
        for (int position = path.Length - 1; position >= 0; position--)
        {
            Unchecked<short> column = first.From((nint)position * TShape.Stride);
            TagRow<TShape, TLanes, short>.Add(column, ways.From(tag * TShape.Stride), column);
            nint before = TagRow<TShape, TLanes, short>.Best(column);

            // Most tokens are outside any span, so the processor predicts this branch and need not wait for the maximum.
            if (before != tag)
            {
                tag = before;
            }

            path[position] = (int)tag;
        }
    }
}

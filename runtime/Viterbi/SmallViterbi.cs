using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>Viterbi for up to 8 tags on 16-bit lanes. The scores stay in one register, and nothing branches. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SmallViterbi
{
    /// <summary>Writes the best path.</summary>
    /// <param name="columns">Tokens by 8: the emissions, which are overwritten with back-pointers.</param>
    /// <param name="transitions">Previous tag by tag, with a last row for the start.</param>
    /// <param name="arrivals">Tag by previous tag, with a last row for the end.</param>
    /// <param name="reference">A tag whose score is never far from the best. Taking it from all keeps them in range.</param>
    /// <param name="path">Receives the path.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Decode<TShape>(
        Span<short> columns, ReadOnlySpan<short> transitions, ReadOnlySpan<short> arrivals, int reference, Span<int> path)
        where TShape : struct, IModelShape
    {
        Unchecked<short> column = new(columns), steps = new(transitions);
        Vector128<short> scores = column.Read<Vector128<short>>(0) + steps.Read<Vector128<short>>(TShape.TagCount * TShape.Stride);
        Vector128<byte> ofReference = BytesOf(reference);
        for (int position = 1; position < path.Length; position++, column = column.From(TShape.Stride))
        {
            Vector128<short> best = Spread(scores, BytesOf(0)) + steps.Read<Vector128<short>>(0), from = default;
            Offer<TShape>(1, scores, steps, ref best, ref from);
            Offer<TShape>(2, scores, steps, ref best, ref from);
            Offer<TShape>(3, scores, steps, ref best, ref from);
            Offer<TShape>(4, scores, steps, ref best, ref from);
            Offer<TShape>(5, scores, steps, ref best, ref from);
            Offer<TShape>(6, scores, steps, ref best, ref from);
            Offer<TShape>(7, scores, steps, ref best, ref from);
            scores = best + (column.Read<Vector128<short>>(TShape.Stride) - Spread(scores, ofReference));
            column.Write(0, from);
        }

        column.Write(0, scores + Vector128.Create(arrivals[(TShape.TagCount * TShape.Stride)..]));
        TagRow<TShape, Lanes128<short>, short>.FollowPointers(new(columns), TagRow<TShape, Lanes128<short>, short>.Best(column), path);
    }

    // Tags are offered in rising order, so the first wins a tie.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer<TShape>(
        int tag, Vector128<short> scores, Unchecked<short> steps, ref Vector128<short> best, ref Vector128<short> from)
        where TShape : struct, IModelShape
    {
        if (tag < TShape.TagCount)
        {
            Vector128<short> way = Spread(scores, BytesOf(tag)) + steps.Read<Vector128<short>>(tag * TShape.Stride);
            from = Vector128.Max(from, Vector128.GreaterThan(way, best) & Vector128.Create((short)tag));
            best = Vector128.Max(best, way);
        }
    }

    // In every lane, the numbers of the two bytes of a tag's lane.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> BytesOf(int tag) => Vector128.Create((short)(0x0100 + (0x0202 * tag))).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Spread(Vector128<short> scores, Vector128<byte> lane) => Lanes.Shuffle(scores.AsByte(), lane).AsInt16();
}

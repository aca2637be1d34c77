using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>An exact Viterbi that steps only from the tags that can still win. For generated code.</summary>
/// <remarks>
/// At each token one tag is the leader. Another is its rival if it is so close behind that it could be the better one to
/// come from for some next tag, which a table of margins tells. Most tokens have no rival: every path then goes through
/// the leader, and the step is just its row of transitions.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PrunedViterbi
{
    /// <summary>Writes the best path, or returns false if no path is possible.</summary>
    /// <param name="columns">Tokens by stride: the emissions, which are overwritten with back-pointers.</param>
    /// <param name="transitions">Previous tag by tag, with a last row for the start.</param>
    /// <param name="margins">Leader by rival: the most that the rival can gain on it in one step. The last row is the ends.</param>
    /// <param name="path">Receives the path.</param>
    /// <param name="scratch">Working memory.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Decode<TShape, TLanes, T>(
        Span<T> columns, ReadOnlySpan<T> transitions, ReadOnlySpan<T> margins, Span<int> path, scoped ref Scratch scratch)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, INumber<T>
    {
        Unchecked<T> column = new(columns), steps = new(transitions), gains = new(margins);
        Unchecked<T> scores = new(scratch.Take<T>(2 * TShape.Stride)), contested = scores.From(TShape.Stride);
        Unchecked<ulong> rivals = new(scratch.Take<ulong>((TShape.TagCount + 63) / 64));
        if (typeof(T) == typeof(short))
        {
            GuessLeaders<TShape, TLanes, T>(column, path);
        }

        // The best score with which each tag can be reached, before its emission.
        Unchecked<T> arriving = steps.From(TShape.TagCount * TShape.Stride);
        for (int position = 0; position < path.Length - 1; position++, column = column.From(TShape.Stride))
        {
            TagRow<TShape, TLanes, T>.Add(arriving, column, scores);
            nint leader = typeof(T) == typeof(short) ? path[position] : TagRow<TShape, TLanes, T>.Best(scores);
            T top = scores[leader];
            if (typeof(T) != typeof(short) && T.IsNegativeInfinity(top))
            {
                return false;
            }

            if (!FindRivals<TShape, TLanes, T>(scores, top, gains.From(leader * TShape.Stride), rivals))
            {
                arriving = steps.From(leader * TShape.Stride);
                TagRow<TShape, TLanes, T>.Fill(column, TagRow<TShape, TLanes, T>.FromTag(leader));
                continue;
            }

            arriving = contested;
            TagRow<TShape, TLanes, T>.Fill(arriving, TagRow<TShape, TLanes, T>.Lowest);
            TagRow<TShape, TLanes, T>.Fill(column, default);
            for (int first = 0; first < TShape.TagCount; first += 64)
            {
                ulong own = TShape.TagCount <= 64 || leader >> 6 == first >> 6 ? 1UL << (int)leader : 0;
                for (ulong tags = rivals[first >> 6] | own; tags != 0; tags &= tags - 1)
                {
                    // Scores are kept relative to the leader's, so that 16 bits hold them at any length.
                    nint tag = first + (nint)ulong.TrailingZeroCount(tags);
                    TagRow<TShape, TLanes, T>.Offer(tag, scores[tag] - top, steps.From(tag * TShape.Stride), arriving, column);
                }
            }
        }

        TagRow<TShape, TLanes, T>.Add(arriving, column, scores);
        TagRow<TShape, TLanes, T>.Add(scores, gains.From(TShape.TagCount * TShape.Stride), scores);
        nint last = TagRow<TShape, TLanes, T>.Best(scores);
        TagRow<TShape, TLanes, T>.FollowPointers(new(columns), last, path);
        return typeof(T) == typeof(short) || !T.IsNegativeInfinity(scores[last]);
    }

    // Pruning is exact against any possible tag, and only prunes most against the best. Finding the best takes a horizontal
    // maximum that each step would wait for. The tag with the best emission is nearly always the same, and waits for nothing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void GuessLeaders<TShape, TLanes, T>(Unchecked<T> column, Span<int> path)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, INumber<T>
    {
        for (int position = 0; position < path.Length - 1; position++, column = column.From(TShape.Stride))
        {
            path[position] = (int)TagRow<TShape, TLanes, T>.Best(column);
        }
    }

    // Writes a bit for each rival, and returns whether there is any.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FindRivals<TShape, TLanes, T>(Unchecked<T> scores, T top, Unchecked<T> margins, Unchecked<ulong> rivals)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, INumber<T>
    {
        TLanes needed = TLanes.Create(top);
        ulong any = 0;
        for (int first = 0; first < TShape.TagCount; first += 64)
        {
            int count = TShape.TagCount <= 64 ? TShape.TagCount : Math.Min(64, TShape.TagCount - first);
            ulong found = 0;
            for (int lane = 0; lane < count; lane += TLanes.Count)
            {
                found |= TLanes.AtLeast(scores.Read<TLanes>(first + lane) + margins.Read<TLanes>(first + lane), needed) << lane;
            }

            any |= rivals[first >> 6] = found & (ulong.MaxValue >> (64 - count));
        }

        return any != 0;
    }
}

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
        Unchecked<ulong> rivals = TShape.TagCount <= 64 ? default : new(scratch.Take<ulong>((TShape.TagCount + 63) / 64));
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

            ulong any = FindRivals<TShape, TLanes, T>(scores, top, gains.From(leader * TShape.Stride), rivals);
            if (any == 0)
            {
                arriving = steps.From(leader * TShape.Stride);
                TagRow<TShape, TLanes, T>.Fill(column, TagRow<TShape, TLanes, T>.FromTag(leader));
                continue;
            }

            if (TShape.TagCount > 64)
            {
                rivals[leader >> 6] |= 1UL << (int)leader;
            }

            StepFromEach<TShape, TLanes, T>(any | (1UL << (int)leader), rivals, scores, top, steps, contested, column);
            arriving = contested;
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

    // Writes a bit for each rival, 64 to a number, and returns all those numbers in one. Up to 64 tags, that is all that is read.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FindRivals<TShape, TLanes, T>(Unchecked<T> scores, T top, Unchecked<T> margins, Unchecked<ulong> rivals)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, INumber<T>
    {
        TLanes needed = TLanes.Create(top);
        ulong any = 0, found = 0;
        for (int lane = 0; lane < TShape.TagCount; lane += TLanes.Count)
        {
            found |= TLanes.AtLeast(scores.Read<TLanes>(lane) + margins.Read<TLanes>(lane), needed) << lane;
            if (TShape.TagCount > 64 && (lane + TLanes.Count) % 64 == 0 && lane + TLanes.Count < TShape.TagCount)
            {
                any |= rivals[lane >> 6] = found;
                found = 0;
            }
        }

        found &= ulong.MaxValue >> -TShape.TagCount;
        return TShape.TagCount <= 64 ? found : any | (rivals[(TShape.TagCount - 1) >> 6] = found);
    }

    // For each next tag, writes the best way from any of some tags, and which tag that comes from. Scores are taken
    // relative to the leader's, so that 16 bits hold them at any length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StepFromEach<TShape, TLanes, T>(
        ulong fewTags, Unchecked<ulong> tags, Unchecked<T> scores, T top, Unchecked<T> steps, Unchecked<T> arriving, Unchecked<T> pointers)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, INumber<T>
    {
        // Two vectors at a time stay in registers.
        for (int lane = 0; lane < TShape.TagCount; lane += 2 * TLanes.Count)
        {
            // Where the vectors are odd in number, the last is done twice.
            bool areEven = (TShape.TagCount - 1) / TLanes.Count % 2 == 1;
            nint second = areEven || lane + TLanes.Count < TShape.TagCount ? TLanes.Count : 0;
            TLanes best = TLanes.Create(TagRow<TShape, TLanes, T>.Lowest), from = default, best2 = best, from2 = default;
            for (int first = 0; first < TShape.TagCount; first += 64)
            {
                for (ulong left = TShape.TagCount <= 64 ? fewTags : tags[first >> 6]; left != 0; left &= left - 1)
                {
                    nint tag = first + (nint)ulong.TrailingZeroCount(left);
                    TLanes behind = TLanes.Create(scores[tag] - top), number = TLanes.Create(TagRow<TShape, TLanes, T>.FromTag(tag));
                    Unchecked<T> row = steps.From((tag * TShape.Stride) + lane);
                    TagRow<TShape, TLanes, T>.Offer(behind + row.Read<TLanes>(0), number, ref best, ref from);
                    if (TShape.TagCount > TLanes.Count)
                    {
                        TagRow<TShape, TLanes, T>.Offer(behind + row.Read<TLanes>(second), number, ref best2, ref from2);
                    }
                }
            }

            arriving.Write(lane, best);
            pointers.Write(lane, from);
            if (TShape.TagCount > TLanes.Count)
            {
                arriving.Write(lane + second, best2);
                pointers.Write(lane + second, from2);
            }
        }
    }
}

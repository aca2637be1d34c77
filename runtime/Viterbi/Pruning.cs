using System.Numerics;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>The loop of <see cref="PrunedViterbi"/>, for a row of scores that fits a few registers and for one of any length.</summary>
/// <remarks>A step takes scores relative to the leader's, so that 16 bits hold them at any length.</remarks>
internal static class Pruning<TShape, TLanes, T>
    where TShape : struct, IModelShape
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, INumber<T>
{
    /// <summary>For 16-bit lanes. Whether a token has rivals cannot be predicted, and is known sooner if no row waits for memory.</summary>
    /// <typeparam name="TRow">A vector with a lane for each tag.</typeparam>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool InRegisters<TRow>(
        Unchecked<T> columns, Unchecked<T> steps, Unchecked<T> margins, Unchecked<int> leaders, Span<int> path)
        where TRow : unmanaged, ILanes<TRow, T>
    {
        GuessLeaders(columns, leaders, path.Length - 1);
        Unchecked<T> column = columns;

        // The best score with which each tag can be reached, before its emission.
        TRow arriving = steps.Read<TRow>(TShape.TagCount * TShape.Stride);
        for (int position = 0; position < path.Length - 1; position++, column = column.From(TShape.Stride))
        {
            nint leader = leaders[position];
            TRow scores = TRow.Add(arriving, column, 0);
            column.Write(0, scores);
            T top = column[leader];
            ulong rivals = TRow.AtLeast(
                TRow.Add(scores, margins.From(leader * TShape.Stride), 0), TRow.Create(top)) & Lowest(TShape.TagCount);
            if (rivals == 0)
            {
                arriving = steps.Read<TRow>(leader * TShape.Stride);
                column.Write(0, TRow.Create(TagRow<TShape, TLanes, T>.FromTag(leader)));
                continue;
            }

            arriving = TRow.Create(TagRow<TShape, TLanes, T>.Lowest);
            TRow from = default;
            Step(rivals | (1UL << (int)leader), column, top, steps, 0, ref arriving, ref from);
            column.Write(0, from);
        }

        column.Write(0, arriving + column.Read<TRow>(0) + margins.Read<TRow>(TShape.TagCount * TShape.Stride));
        TagRow<TShape, TLanes, T>.FollowPointers(columns, TagRow<TShape, TLanes, T>.Best(column), path);
        return true;
    }

    /// <summary>For any lanes and any number of tags.</summary>
    /// <typeparam name="TPiece">A vector whose lanes divide both the stride and 64.</typeparam>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool InPieces<TPiece>(
        Unchecked<T> columns, Unchecked<T> steps, Unchecked<T> margins, Unchecked<int> leaders, Span<int> path, scoped ref Scratch scratch)
        where TPiece : unmanaged, ILanes<TPiece, T>
    {
        Unchecked<T> scores = new(scratch.Take<T>(2 * TShape.Stride)), contested = scores.From(TShape.Stride);
        Unchecked<ulong> rivals = new(scratch.Take<ulong>((TShape.TagCount + 63) / 64));
        GuessLeaders(columns, leaders, typeof(T) == typeof(short) ? path.Length - 1 : 0);
        Unchecked<T> column = columns, arriving = steps.From(TShape.TagCount * TShape.Stride);
        for (int position = 0; position < path.Length - 1; position++, column = column.From(TShape.Stride))
        {
            TagRow<TShape, TLanes, T>.Add(arriving, column, scores);
            nint leader = typeof(T) == typeof(short) ? leaders[position] : TagRow<TShape, TLanes, T>.Best(scores);
            T top = scores[leader];
            if (typeof(T) != typeof(short) && T.IsNegativeInfinity(top))
            {
                return false;
            }

            if (!FindRivals(scores, margins.From(leader * TShape.Stride), top, rivals))
            {
                arriving = steps.From(leader * TShape.Stride);
                TagRow<TShape, TLanes, T>.Fill(column, TagRow<TShape, TLanes, T>.FromTag(leader));
                continue;
            }

            rivals[leader >> 6] |= 1UL << (int)leader;
            for (int lane = 0; lane < TShape.TagCount; lane += TPiece.Count)
            {
                TPiece best = TPiece.Create(TagRow<TShape, TLanes, T>.Lowest), from = default;
                for (int first = 0; first < TShape.TagCount; first += 64)
                {
                    Step(rivals[first >> 6], scores, top, steps.From(lane), first, ref best, ref from);
                }

                contested.Write(lane, best);
                column.Write(lane, from);
            }

            arriving = contested;
        }

        TagRow<TShape, TLanes, T>.Add(arriving, column, scores);
        TagRow<TShape, TLanes, T>.Add(scores, margins.From(TShape.TagCount * TShape.Stride), scores);
        nint last = TagRow<TShape, TLanes, T>.Best(scores);
        TagRow<TShape, TLanes, T>.FollowPointers(columns, last, path);
        return typeof(T) == typeof(short) || !T.IsNegativeInfinity(scores[last]);
    }

    // Pruning is exact against any possible tag, and only prunes most against the best. Finding the best takes a horizontal
    // maximum that each step would wait for. The tag with the best emission is nearly always the same, and waits for nothing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void GuessLeaders(Unchecked<T> column, Unchecked<int> leaders, int count)
    {
        for (int position = 0; position < count; position++, column = column.From(TShape.Stride))
        {
            leaders[position] = (int)TagRow<TShape, TLanes, T>.Best(column);
        }
    }

    // Writes a bit for each rival, 64 to a number, and says whether there is one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FindRivals(Unchecked<T> scores, Unchecked<T> margins, T top, Unchecked<ulong> rivals)
    {
        TLanes needed = TLanes.Create(top);
        ulong any = 0, found = 0;
        for (int lane = 0; lane < TShape.TagCount; lane += TLanes.Count)
        {
            found |= TLanes.AtLeast(TLanes.Add(scores.Read<TLanes>(lane), margins, lane), needed) << lane;
            if (TShape.TagCount > 64 && (lane + TLanes.Count) % 64 == 0 && lane + TLanes.Count < TShape.TagCount)
            {
                any |= rivals[lane >> 6] = found;
                found = 0;
            }
        }

        return (any | (rivals[(TShape.TagCount - 1) >> 6] = found & Lowest(TShape.TagCount))) != 0;
    }

    // Offers some next tags the way from each tag with a bit, counting from the first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TRow>(ulong tags, Unchecked<T> scores, T top, Unchecked<T> steps, nint first, ref TRow best, ref TRow from)
        where TRow : unmanaged, ILanes<TRow, T>
    {
        for (; tags != 0; tags &= tags - 1)
        {
            nint tag = first + (nint)ulong.TrailingZeroCount(tags);
            TRow way = TRow.Add(TRow.Create(scores[tag] - top), steps.From(tag * TShape.Stride), 0);
            TagRow<TShape, TRow, T>.Offer(way, TRow.Create(TagRow<TShape, TLanes, T>.FromTag(tag)), ref best, ref from);
        }
    }

    // The bits of the tags in the last 64 of so many.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Lowest(int count) => ulong.MaxValue >> -count;
}

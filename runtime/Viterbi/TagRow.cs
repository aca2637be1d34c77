using System.Numerics;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>The steps that the vector decoders share, on a row with a score for each tag.</summary>
/// <remarks>A row is read in whole vectors, so the lanes after the last tag hold whatever came next in memory.</remarks>
internal static class TagRow<TShape, TLanes, T>
    where TShape : struct, IModelShape
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, INumber<T>
{
    /// <summary>No score is below this. Among doubles it means "impossible".</summary>
    public static T Lowest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(short) ? Unsafe.BitCast<short, T>(short.MinValue) : Unsafe.BitCast<double, T>(double.NegativeInfinity);
    }

    /// <summary>Where the last vector of a row starts.</summary>
    private static int LastVector
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (TShape.TagCount - 1) / TLanes.Count * TLanes.Count;
    }

    /// <summary>A tag's number as a lane holds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T FromTag(nint tag) => typeof(T) == typeof(short) ? Unsafe.BitCast<short, T>((short)tag) : Unsafe.BitCast<double, T>(tag);

    /// <summary>The highest score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Top(Unchecked<T> scores)
    {
        TLanes tops = LastOf(scores);
        for (int lane = 0; lane < LastVector; lane += TLanes.Count)
        {
            tops = TLanes.Max(tops, scores.Read<TLanes>(lane));
        }

        return TLanes.Largest(tops);
    }

    /// <summary>Counts the other tags that are at most a margin behind one tag's score. If there are none, it returns that tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Near(Unchecked<T> scores, T score, T margin, out int rivals)
    {
        TLanes least = TLanes.Create(score) - TLanes.Create(margin);
        least = typeof(T) == typeof(short) ? least : least - Tolerance();
        (nint earlier, int count) = (0, 0);
        ulong found = 0;
        for (int lane = 0; lane < LastVector; lane += TLanes.Count)
        {
            found |= TLanes.AtLeast(scores.Read<TLanes>(lane), least) << lane;
            if (TShape.TagCount > 64 && (lane + TLanes.Count) % 64 == 0 && found != 0)
            {
                earlier = (lane & -64) + BitOperations.TrailingZeroCount(found);
                count += BitOperations.PopCount(found);
                found = 0;
            }
        }

        found |= TLanes.AtLeast(LastOf(scores), least) << LastVector;
        rivals = count + BitOperations.PopCount(found) - 1;
        return TShape.TagCount > 64 && found == 0 ? earlier : (LastVector & -64) + BitOperations.TrailingZeroCount(found);
    }

    /// <summary>Writes, in order, the tags that have at least a score, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AllFrom(Unchecked<T> scores, T least, Unchecked<int> tags)
    {
        int count = 0;
        for (int first = 0; first < TShape.TagCount; first += 64)
        {
            int end = Math.Min(TShape.TagCount, first + 64);
            ulong found = 0;
            for (int lane = first; lane < end; lane += TLanes.Count)
            {
                found |= TLanes.AtLeast(scores.Read<TLanes>(lane), TLanes.Create(least)) << lane;
            }

            for (found &= ulong.MaxValue >> -end; found != 0; found &= found - 1)
            {
                tags[count++] = first + BitOperations.TrailingZeroCount(found);
            }
        }

        return count;
    }

    /// <summary>The first tag with the highest score. Among doubles, a score within the tolerance is as high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Best(Unchecked<T> scores)
    {
        TLanes last = LastOf(scores), top = TLanes.Create(Top(scores));
        top = typeof(T) == typeof(short) ? top : top - Tolerance();

        // Which vector holds it cannot be predicted, so the bits of up to 64 tags are gathered without a branch.
        ulong found = 0;
        for (int lane = 0; lane < LastVector; lane += TLanes.Count)
        {
            found |= TLanes.AtLeast(scores.Read<TLanes>(lane), top) << lane;
            if (TShape.TagCount > 64 && (lane + TLanes.Count) % 64 == 0 && found != 0)
            {
                return (lane & -64) + BitOperations.TrailingZeroCount(found);
            }
        }

        found |= TLanes.AtLeast(last, top) << LastVector;
        return (LastVector & -64) + BitOperations.TrailingZeroCount(found);
    }

    /// <summary>Writes the sum of two rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Unchecked<T> left, Unchecked<T> right, Unchecked<T> sum)
    {
        for (int lane = 0; lane < TShape.TagCount; lane += TLanes.Count)
        {
            sum.Write(lane, TLanes.Add(left.Read<TLanes>(lane), right, lane));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill(Unchecked<T> row, T value)
    {
        for (int lane = 0; lane < TShape.TagCount; lane += TLanes.Count)
        {
            row.Write(lane, TLanes.Create(value));
        }
    }

    /// <summary>Offers every next tag the way from one tag. Tags are offered in rising order, so the first wins a tie.</summary>
    /// <param name="tag">The tag to come from.</param>
    /// <param name="score">Its score.</param>
    /// <param name="steps">Its transitions.</param>
    /// <param name="arriving">For each next tag, the best way so far.</param>
    /// <param name="pointers">For each next tag, the tag that this way comes from.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Offer(nint tag, T score, Unchecked<T> steps, Unchecked<T> arriving, Unchecked<T> pointers)
    {
        TLanes from = TLanes.Create(score), number = TLanes.Create(FromTag(tag));
        for (int lane = 0; lane < TShape.TagCount; lane += TLanes.Count)
        {
            TLanes best = arriving.Read<TLanes>(lane), pointer = pointers.Read<TLanes>(lane);
            Offer(TLanes.Add(from, steps, lane), number, ref best, ref pointer);
            arriving.Write(lane, best);
            pointers.Write(lane, pointer);
        }
    }

    /// <summary>Keeps, in each lane, the better of a way and the best so far, and the tag that it comes from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Offer(TLanes way, TLanes tag, ref TLanes best, ref TLanes from)
    {
        from = TLanes.Max(from, TLanes.WhereAbove(way, typeof(T) == typeof(short) ? best : best + Tolerance(), tag));
        best = TLanes.Max(best, way);
    }

    /// <summary>Writes the path that ends in a tag, where each earlier column holds the tag to come from for each next tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void FollowPointers(Unchecked<T> columns, nint tag, Span<int> path)
    {
        Unchecked<T> column = columns.From((nint)(path.Length - 1) * TShape.Stride);
        for (int position = path.Length - 1; position > 0; position--)
        {
            path[position] = (int)tag;
            column = column.From(-TShape.Stride);
            tag = typeof(T) == typeof(short) ? Unsafe.BitCast<T, short>(column[tag]) : (nint)Unsafe.BitCast<T, double>(column[tag]);
        }

        path[0] = (int)tag;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Tolerance() => TLanes.Create(Unsafe.BitCast<double, T>(Lattice.Tolerance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes LastOf(Unchecked<T> scores) => TLanes.Select(TagMask(), scores.Read<TLanes>(LastVector), TLanes.Create(Lowest));

    // All bits in the lanes of the last vector that are tags.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes TagMask() =>
        new Unchecked<byte>(Lanes.OnesThenZeros).Read<TLanes>(
            (Lanes.OnesThenZeros.Length / 2) - ((TShape.TagCount - LastVector) * Unsafe.SizeOf<T>()));
}

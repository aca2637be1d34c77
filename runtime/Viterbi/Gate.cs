using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// Settles the tokens at which a first scorer leaves no doubt, and finds the best path through the others. For generated code.
/// </summary>
/// <remarks>
/// Its caller gives the rest of the model's scores to the tokens that are <see cref="Open"/>. Transitions are previous tag by tag, with a
/// last row for the start. Arrivals are tag by previous tag, with a last row for the end. The spread is the most by which two
/// transitions differ, so a tag that is further behind than that leads nowhere.
/// </remarks>
/// <typeparam name="TShape">The model's sizes.</typeparam>
/// <typeparam name="TLanes">One vector.</typeparam>
/// <typeparam name="T">A lane.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Gate<TShape, TLanes, T>
    where TShape : struct, IModelShape
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, INumber<T>
{
    private const int Unsettled = -1;

    private readonly Span<T> _columns;

    // Each token's tag, after and before the number that stands for the sentence's start and end. They are read back as indices.
    private readonly Span<int> _tags;
    private readonly Span<int> _positions, _rivals;
    private readonly int _openCount;

    /// <summary>Settles each token at which every tag but one is more than a margin behind.</summary>
    /// <param name="columns">Tokens by stride: the first scorer's scores. They are overwritten.</param>
    /// <param name="margin">The margin.</param>
    /// <param name="only">-1 for any tag. Otherwise the one that can be settled, and only where it leads at both neighbours too.</param>
    /// <param name="scratch">Working memory.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gate(Span<T> columns, T margin, int only, scoped ref Scratch scratch)
    {
        int length = columns.Length / TShape.Stride;
        _columns = columns;
        _tags = scratch.Take<int>(length + 2L);
        _positions = scratch.Take<int>(length);
        _rivals = scratch.Take<int>(TShape.TagCount);
        _tags[0] = _tags[^1] = TShape.TagCount;
        _openCount = only < 0
            ? SettleAny(new(columns), margin, _tags.Slice(1, length), new(_positions))
            : SettleOne(new(columns), margin, only, _tags.Slice(1, length), new(_positions));
    }

    /// <summary>The positions that are not settled, in order.</summary>
    public ReadOnlySpan<int> Open => _positions[.._openCount];

    /// <summary>Writes the best path that has every settled tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Decode(ReadOnlySpan<T> transitions, ReadOnlySpan<T> arrivals, T spread, Span<int> path)
    {
        if (_openCount > 0)
        {
            DecodeStretches(Open, new Unchecked<int>(_tags).From(1), new(transitions), new(arrivals), spread);
        }

        _tags.Slice(1, path.Length).CopyTo(path);
    }

    /// <summary>Every position, for a caller that needs all scores.</summary>
    public ReadOnlySpan<int> All(scoped ref Scratch scratch)
    {
        Span<int> positions = scratch.Take<int>(_positions.Length);
        Arrays.Count(positions);
        return positions;
    }

    /// <summary>Makes the best path by all scores the one that <see cref="Decode"/> gives.</summary>
    /// <param name="transitions">The transitions.</param>
    /// <param name="arrivals">The arrivals.</param>
    /// <param name="spread">The spread.</param>
    /// <param name="scores">What the columns now hold, as logarithms.</param>
    /// <param name="scratch">Working memory.</param>
    public void Uphold(ReadOnlySpan<T> transitions, ReadOnlySpan<T> arrivals, T spread, SentenceScores scores, scoped ref Scratch scratch)
    {
        Span<int> free = scratch.Take<int>(_tags.Length);
        free.Fill(Unsettled);
        free[0] = free[^1] = TShape.TagCount;
        DecodeStretches(All(ref scratch), new Unchecked<int>(free).From(1), new(transitions), new(arrivals), spread);
        SettledTags.Raise(scores, _tags[1..^1], free[1..^1], ref scratch);
    }

    // Which tokens are open cannot be predicted, so neither of these takes a branch on it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SettleAny(Unchecked<T> column, T margin, Span<int> tags, Unchecked<int> open)
    {
        int count = 0;
        for (int position = 0; position < tags.Length; position++, column = column.From(TShape.Stride))
        {
            int tag = (int)TagRow<TShape, TLanes, T>.Near(column, TagRow<TShape, TLanes, T>.Top(column), margin, out int rivals);
            int isOpen = rivals != 0 ? 1 : 0;
            tags[position] = tag | -isOpen;
            open[count] = position;
            count += isOpen;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SettleOne(Unchecked<T> column, T margin, int only, Span<int> tags, Unchecked<int> open)
    {
        // A bit for each of the token before, this one and the next, which is set if it has a rival.
        int count = 0, doubts = HasRival(column, margin, only);
        for (int position = 0; position < tags.Length; position++)
        {
            column = column.From(TShape.Stride);
            doubts = (doubts << 1) | (position + 1 < tags.Length ? HasRival(column, margin, only) : 0);
            int isOpen = (doubts & 0b111) != 0 ? 1 : 0;
            tags[position] = only | -isOpen;
            open[count] = position;
            count += isOpen;
        }

        return count;
    }

    // 1 unless every other tag is more than the margin behind. That needs no horizontal maximum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HasRival(Unchecked<T> column, T margin, int tag)
    {
        TagRow<TShape, TLanes, T>.Near(column, column[tag], margin, out int rivals);
        return rivals != 0 ? 1 : 0;
    }

    // Viterbi with no back-pointers, from the settled tag before each run of open tokens to the one after it. Most runs are one token.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DecodeStretches(ReadOnlySpan<int> open, Unchecked<int> tags, Unchecked<T> transitions, Unchecked<T> arrivals, T spread)
    {
        var columns = new Unchecked<T>(_columns);
        for (int index = 0; index < open.Length; index++)
        {
            nint first = open[index], last = first;
            Unchecked<T> column = columns.From(first * TShape.Stride);
            TagRow<TShape, TLanes, T>.Add(column, transitions.From(tags[first - 1] * TShape.Stride), column);
            for (; tags[last + 1] == Unsettled; last++, index++)
            {
                Step(columns.From(last * TShape.Stride), transitions, spread, new(_rivals));
            }

            nint next = tags[last + 1];
            do
            {
                column = columns.From(last * TShape.Stride);
                TagRow<TShape, TLanes, T>.Add(column, arrivals.From(next * TShape.Stride), column);
                next = TagRow<TShape, TLanes, T>.Best(column);
                tags[last] = (int)next;
            }
            while (--last >= first);
        }
    }

    // Adds to the next column the best way to each of its tags, less the best score so far, which keeps 16 bits in range.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Step(Unchecked<T> column, Unchecked<T> transitions, T spread, Unchecked<int> rivals)
    {
        T top = TagRow<TShape, TLanes, T>.Top(column);
        int count = TagRow<TShape, TLanes, T>.AllFrom(column, top - spread, rivals);
        for (int lane = 0; lane < TShape.TagCount; lane += TLanes.Count)
        {
            TLanes best = TLanes.Create(TagRow<TShape, TLanes, T>.Lowest);
            for (int rival = 0; rival < count; rival++)
            {
                nint tag = rivals[rival];
                best = TLanes.Max(best, TLanes.Add(TLanes.Create(column[tag]), transitions, (tag * TShape.Stride) + lane));
            }

            column.Write(TShape.Stride + lane, TLanes.Add(best - TLanes.Create(top), column, TShape.Stride + lane));
        }
    }
}

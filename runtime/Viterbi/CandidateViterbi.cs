using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>An HMM's Viterbi of any order, over only the tags that can emit each word. For generated code.</summary>
/// <remarks>
/// A state is a choice of tags for the last few words, with the newest as its most significant digit. The states that can
/// come before one are therefore neighbours, and the first of them wins a tie.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CandidateViterbi
{
    private const int CountSize = sizeof(int), EntrySize = sizeof(int) + sizeof(double);

    /// <summary>Writes the best path, or returns false if no path is possible.</summary>
    /// <param name="data">The tables.</param>
    /// <param name="rows">For each word, where its sparse row is. No row is empty.</param>
    /// <param name="transitions">A row for each distinct context.</param>
    /// <param name="ends">The score of ending after each of those.</param>
    /// <param name="contexts">For each context, its row; empty for order 1, where the context is the row.</param>
    /// <param name="path">Receives the path.</param>
    /// <param name="scratch">Working memory.</param>
    public static bool Decode<TShape>(
        PackedData data,
        ReadOnlySpan<uint> rows,
        ReadOnlySpan<double> transitions,
        ReadOnlySpan<double> ends,
        ReadOnlySpan<int> contexts,
        Span<int> path,
        scoped ref Scratch scratch)
        where TShape : struct, IModelShape
    {
        Unchecked<State> states = new(scratch.Take<State>(CountStates<TShape>(data, rows)));
        Unchecked<double> steps = new(transitions);
        Unchecked<int> rowOf = new(contexts);
        uint start = (KeptContexts<TShape>() * (uint)(TShape.TagCount + 1)) - 1;
        states[0] = new State(0, 0, start, TShape.Order == 1 ? start : (uint)rowOf[(nint)start]);

        // The states of the word before are those from first up to end.
        nint first = 0, end = 1;
        for (int position = 0; position < rows.Length; position++)
        {
            // So many states differ only in the tag that now drops out of the context.
            nint forgotten = TShape.Order == 1 ? end - first : position < TShape.Order ? 1 : data.Read<int>(rows[position - TShape.Order]);
            nint next = end;
            nuint entry = rows[position] + CountSize;
            for (int left = data.Read<int>(rows[position]); left > 0; left--, entry += EntrySize)
            {
                uint tag = data.Read<uint>(entry);
                nint previous = first;
                do
                {
                    double best = BestWay<TShape>(states, previous, previous + forgotten, steps.From((nint)tag), out nint from);
                    uint context = TShape.Order == 1
                        ? tag
                        : (states[previous].Context % KeptContexts<TShape>() * (uint)(TShape.TagCount + 1)) + tag;
                    uint row = TShape.Order == 1 ? tag : (uint)rowOf[(nint)context];
                    states[next++] = new State(best + data.Read<double>(entry + sizeof(int)), (uint)from, context, row);
                    previous += forgotten;
                }
                while (TShape.Order > 1 && previous < end);
            }

            (first, end) = (end, next);
        }

        (nint chosen, double top) = (first, double.NegativeInfinity);
        for (nint last = first; last < end; last++)
        {
            double whole = states[last].Score + ends[(int)states[last].Row];
            (chosen, top) = whole > top + Lattice.Tolerance ? (last, whole) : (chosen, top);
        }

        for (int position = path.Length - 1; position >= 0; position--, chosen = (nint)states[chosen].Previous)
        {
            uint context = states[chosen].Context;
            path[position] = (int)(TShape.Order == 1 ? context : context % (uint)(TShape.TagCount + 1));
        }

        return !double.IsNegativeInfinity(top);
    }

    // The number of contexts once their oldest tag is dropped. A context is its tags as digits, with TagCount for the start.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint KeptContexts<TShape>()
        where TShape : struct, IModelShape
    {
        uint digits = (uint)TShape.TagCount + 1;
        return (TShape.Order > 1 ? digits : 1) * (TShape.Order > 2 ? digits : 1) * (TShape.Order > 3 ? digits : 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long CountStates<TShape>(PackedData data, ReadOnlySpan<uint> rows)
        where TShape : struct, IModelShape
    {
        long total = 1, previous = 1, second = 1, third = 1;
        foreach (uint row in rows)
        {
            long count = data.Read<int>(row);
            total += count * (TShape.Order > 1 ? previous : 1) * (TShape.Order > 2 ? second : 1) * (TShape.Order > 3 ? third : 1);
            (third, second, previous) = (second, previous, count);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double BestWay<TShape>(Unchecked<State> states, nint first, nint end, Unchecked<double> arrivals, out nint from)
        where TShape : struct, IModelShape
    {
        double best = states[first].Score + arrivals[(nint)states[first].Row * TShape.Stride];
        from = first;
        for (nint state = first + 1; state < end; state++)
        {
            // Which way wins cannot be predicted, so it is chosen without a branch.
            double way = states[state].Score + arrivals[(nint)states[state].Row * TShape.Stride];
            from += (state - from) & -(nint)(way > best + Lattice.Tolerance ? 1 : 0);
            best = Lanes.Max(best, way);
        }

        return best;
    }

    private readonly struct State(double score, uint previous, uint context, uint row)
    {
        public readonly double Score = score;
        public readonly uint Previous = previous, Context = context, Row = row;
    }
}

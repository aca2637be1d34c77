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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Decode<TShape, TLanes, TRow, T>(
        Span<T> columns, ReadOnlySpan<T> transitions, ReadOnlySpan<T> margins, Span<int> path, scoped ref Scratch scratch)
        where TShape : struct, IModelShape
        where TLanes : unmanaged, ILanes<TLanes, T>
        where TRow : unmanaged, ILanes<TRow, T>
        where T : unmanaged, INumber<T>
    {
        Unchecked<T> first = new(columns), steps = new(transitions), gains = new(margins);
        Unchecked<int> leaders = new(scratch.Take<int>(path.Length));
        if (typeof(T) == typeof(short) && TShape.TagCount <= Math.Min(TRow.Count, 64))
        {
            return Pruning<TShape, TLanes, T>.InRegisters<TRow>(first, steps, gains, leaders, path);
        }

        bool takesTwo = TShape.Stride % (2 * TRow.Count) == 0 && 64 % (2 * TRow.Count) == 0;
        if (typeof(T) == typeof(short) && takesTwo && TShape.TagCount <= 2 * TRow.Count)
        {
            return Pruning<TShape, TLanes, T>.InRegisters<Joined<TRow, TRow, T>>(first, steps, gains, leaders, path);
        }

        return takesTwo
            ? Pruning<TShape, TRow, T>.InPieces<Joined<TRow, TRow, T>>(first, steps, gains, leaders, path, ref scratch)
            : Pruning<TShape, TLanes, T>.InPieces<TLanes>(first, steps, gains, leaders, path, ref scratch);
    }
}

using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>Turns the sum of a parser's templates into a move, and for an arc into its relation. For generated code.</summary>
/// <param name="moves">For each move, its bias and then its weights.</param>
/// <param name="left">The scores of the relations of a left arc.</param>
/// <param name="leftTags">Those relations. In a gate, 0 stands for all that it lacks.</param>
/// <param name="right">The same for a right arc.</param>
/// <param name="rightTags">Its relations.</param>
/// <param name="margin">How far a move and a relation must each lead; -1 if the best are always taken.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParserOutput(int[] moves, DenseLayer left, int[] leftTags, DenseLayer right, int[] rightTags, int margin)
{
    private const int Illegal = short.MinValue, LaneCount = 8;

    // The hidden units that two of the widest vectors hold. Those past the model's width have no weight.
    private const int Block = 128;

    // Three units would leave most lanes of a DenseLayer idle, so their weights lie along the inputs.
    private readonly sbyte[] _weights = WeightsOf(moves, left.Inputs);
    private readonly int[] _biases = [.. moves.Chunk(left.Inputs + 1).Select(unit => (unit[0] * 64) + 128)];

    /// <summary>The numbers that the sum and the working memory must each have room for.</summary>
    public int Room { get; } = InBlocks(left.Inputs) + Math.Max(left.Units, right.Units);

    /// <summary>Makes the best move, unless that is in doubt.</summary>
    /// <param name="state">The sentence.</param>
    /// <param name="sums">The sum of the templates.</param>
    /// <param name="room">Working memory.</param>
    /// <param name="bits">The widest vectors to use, or 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMove(ref ParserState state, Span<short> sums, Span<short> room, int bits) => bits switch
    {
        512 => TryMove<DotProducts512>(ref state, new(sums[..Room]), room[..Room]),
        256 => TryMove<DotProducts256>(ref state, new(sums[..Room]), room[..Room]),
        128 => TryMove<DotProducts128>(ref state, new(sums[..Room]), room[..Room]),
        _ => TryMove<OneDotProduct>(ref state, new(sums[..Room]), room[..Room]),
    };

    private static int InBlocks(int width) => (width + Block - 1) / Block * Block;

    private static sbyte[] WeightsOf(int[] moves, int width) => [.. moves
        .Chunk(width + 1)
        .SelectMany(unit => unit.Skip(1).Concat(new int[InBlocks(width) - width]), (_, weight) => (sbyte)weight)];

    // The units that only fill a vector never count.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> ScoresAt(Unchecked<short> scores, int unit, int count) => Vector128.ConditionalSelect(
        Vector128.LessThan(Vector128.Create((short)0, 1, 2, 3, 4, 5, 6, 7), Vector128.Create((short)(count - unit))),
        scores.Read<Vector128<short>>(unit),
        Vector128.Create(short.MinValue));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryMove<T>(ref ParserState state, Unchecked<short> sums, Span<short> room)
        where T : unmanaged, IDotProducts<T>
    {
        var units = new Unchecked<byte>(MemoryMarshal.AsBytes(room));
        var weights = new Unchecked<sbyte>(_weights);
        nint width = left.Inputs, row = InBlocks(left.Inputs), half = Unsafe.SizeOf<T>();
        T first = default, second = default, third = default;
        for (nint unit = 0; unit < width; unit += 2 * half)
        {
            T low = T.Rectify(sums.From(unit)), high = T.Rectify(sums.From(unit + half));
            units.Write(unit, low);
            units.Write(unit + half, high);
            first = T.Add(first, low, weights.Read<T>(unit), high, weights.Read<T>(unit + half));
            second = T.Add(second, low, weights.Read<T>(row + unit), high, weights.Read<T>(row + unit + half));
            third = T.Add(third, low, weights.Read<T>((2 * row) + unit), high, weights.Read<T>((2 * row) + unit + half));
        }

        int shift = ScoreOf(state, Move.Shift, T.Total(first));
        int toLeft = ScoreOf(state, Move.Left, T.Total(second)), toRight = ScoreOf(state, Move.Right, T.Total(third));
        int arc = Math.Max(toLeft, toRight);
        if (shift - arc > margin)
        {
            state.Apply(Move.Shift, relation: -1);
            return true;
        }

        if (arc - Math.Max(shift, Math.Min(toLeft, toRight)) <= margin)
        {
            return false;
        }

        (Move move, DenseLayer relations, int[] tags) = toLeft >= toRight ? (Move.Left, left, leftTags) : (Move.Right, right, rightTags);
        var scores = new Unchecked<short>(room).From(row);
        relations.Apply<T>(units, scores);
        if (Leader(scores, tags) is > 0 and var tag)
        {
            state.Apply(move, tag);
            return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScoreOf(in ParserState state, Move move, int sum) =>
        state.Allows(move) ? Math.Clamp((sum + _biases[(int)move]) >> 8, -DenseLayer.Largest, DenseLayer.Largest) : Illegal;

    // The first of the best tags, or 0 if another is within the margin.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Leader(Unchecked<short> scores, int[] tags)
    {
        var top = Vector128.Create(short.MinValue);
        for (int unit = 0; unit < tags.Length; unit += LaneCount)
        {
            top = Vector128.Max(top, ScoresAt(scores, unit, tags.Length));
        }

        var least = Vector128.Create((short)(Lanes.Max(top) - Math.Max(0, margin)));
        (int first, int close) = (0, 0);
        for (int unit = 0; unit < tags.Length; unit += LaneCount)
        {
            // Where the best lies cannot be predicted, so this takes no branch.
            uint bits = Vector128.GreaterThanOrEqual(ScoresAt(scores, unit, tags.Length), least).ExtractMostSignificantBits();
            first += BitOperations.TrailingZeroCount(bits | (1u << LaneCount)) & ((close - 1) >> 31);
            close += BitOperations.PopCount(bits);
        }

        return close == 1 || margin < 0 ? tags[first] : 0;
    }
}

using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>How a network turns the sums of its templates into the scores of tags. For generated code.</summary>
/// <remarks>Everything is a whole number of 64ths. A signed input is held as a byte with 64 added, which the biases make up for.</remarks>
/// <param name="width">The numbers in a token's sum.</param>
/// <param name="hidden">A window; or for each direction of a GRU, the layer that reads a token and the one that reads the state.</param>
/// <param name="readsFromRight">Whether even the first GRU reads from the right.</param>
/// <param name="output">From the hidden units to the tags.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NeuralScores(int width, DenseLayer[] hidden, bool readsFromRight, DenseLayer output)
{
    /// <summary>The tokens that a GRU reads before one whose scores are wanted. It is part of the model format.</summary>
    internal const int Context = 4;

    private const short One = 64;
    private const int LaneCount = 8;

    /// <summary>Tokens by stride: the score of every tag at every token.</summary>
    /// <param name="sums">Tokens by any stride.</param>
    /// <param name="length">The number of tokens.</param>
    /// <param name="bits">The widest vectors to use, or 0.</param>
    /// <param name="sixteenth">What the output's unit is in a lane.</param>
    /// <param name="scratch">Working memory.</param>
    public Span<T> Columns<TShape, T>(ReadOnlySpan<short> sums, int length, int bits, T sixteenth, scoped ref Scratch scratch)
        where TShape : struct, IModelShape
        where T : unmanaged, INumber<T>
    {
        Span<T> columns = scratch.Take<T>((long)length * TShape.Stride);
        Span<int> positions = scratch.Take<int>(length);
        columns.Clear();
        Arrays.Count(positions);
        WriteAt<TShape, T>(positions, columns, sums, bits, sixteenth, ref scratch);
        return columns;
    }

    /// <summary>Writes the scores at only some tokens. A GRU reads those, and the few before each in its direction.</summary>
    /// <param name="positions">The tokens, in order.</param>
    /// <param name="columns">Tokens by stride.</param>
    /// <param name="sums">Tokens by any stride.</param>
    /// <param name="bits">The widest vectors to use, or 0.</param>
    /// <param name="sixteenth">What the output's unit is in a lane.</param>
    /// <param name="scratch">Working memory.</param>
    public void WriteAt<TShape, T>(
        scoped ReadOnlySpan<int> positions, Span<T> columns, ReadOnlySpan<short> sums, int bits, T sixteenth, scoped ref Scratch scratch)
        where TShape : struct, IModelShape
        where T : unmanaged, INumber<T>
    {
        int length = columns.Length / TShape.Stride;
        ReadOnlySpan<short> scores = bits switch
        {
            512 => Run<DotProducts512>(sums, length, positions, ref scratch),
            256 => Run<DotProducts256>(sums, length, positions, ref scratch),
            128 => Run<DotProducts128>(sums, length, positions, ref scratch),
            _ => Run<OneDotProduct>(sums, length, positions, ref scratch),
        };

        for (int index = 0; index < positions.Length; index++)
        {
            ReadOnlySpan<short> given = scores.Slice(index * output.Units, TShape.TagCount);
            Span<T> column = columns.Slice(positions[index] * TShape.Stride, TShape.TagCount);
            for (int tag = 0; tag < TShape.TagCount; tag++)
            {
                column[tag] = T.CreateTruncating(given[tag]) * sixteenth;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<short> Clamp(Vector128<short> lanes, short low, short high) =>
        Vector128.Max(Vector128.Min(lanes, Vector128.Create(high)), Vector128.Create(low));

    // Two parabolas in place of tanh, which reach ±1 at ±2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Curve(Vector128<short> sums)
    {
        Vector128<short> clamped = Clamp(sums, -2 * One, 2 * One);
        return clamped - (((clamped * Vector128.Abs(clamped)) + Vector128.Create((short)128)) >> 8);
    }

    // The first is a gate's sum, which the curve takes to a share from 0 to 1. The second is within ±511.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Gated(Vector128<short> sums, Vector128<short> values) =>
        ((((Curve(sums) + Vector128.Create((short)(One + 1))) >> 1) * values) + Vector128.Create((short)(One / 2))) >> 6;

    // The lanes are from 0 to 127.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteBytes(Unchecked<byte> bytes, nint index, Vector128<short> lanes) =>
        bytes.Write(index, Lanes.Pack(lanes.AsUInt16(), lanes.AsUInt16()).AsUInt64().ToScalar());

    private static void Clamp(Unchecked<short> values, int count, short low, Unchecked<byte> bytes)
    {
        for (nint index = 0; index < count; index += LaneCount)
        {
            WriteBytes(bytes, index, Clamp(values.Read<Vector128<short>>(index) - Vector128.Create(low), 0, 127));
        }
    }

    // Both rows have the reset gates, the update gates and the candidates.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Advance(
        Unchecked<short> given, Unchecked<short> recalled, nint units, Unchecked<short> state, Unchecked<byte> bytes)
    {
        for (nint unit = 0, second = units, third = 2 * units; unit < units; unit += LaneCount, second += LaneCount, third += LaneCount)
        {
            Vector128<short> reset = given.Read<Vector128<short>>(unit) + recalled.Read<Vector128<short>>(unit);
            Vector128<short> update = given.Read<Vector128<short>>(second) + recalled.Read<Vector128<short>>(second);
            Vector128<short> candidate = Curve(given.Read<Vector128<short>>(third) + Gated(reset, recalled.Read<Vector128<short>>(third)));
            Vector128<short> before = state.Read<Vector128<short>>(unit);
            Vector128<short> after = Vector128.Min(before + Gated(update, candidate - before), Vector128.Create((short)(One - 1)));
            state.Write(unit, after);
            WriteBytes(bytes, unit, after + Vector128.Create(One));
        }
    }

    private Span<short> Run<T>(ReadOnlySpan<short> sums, int length, scoped ReadOnlySpan<int> positions, scoped ref Scratch scratch)
        where T : unmanaged, IDotProducts<T>
    {
        // Outside the sentence, a window reads zeros.
        int margin = (hidden[0].Inputs - width) / 2, stride = sums.Length / length;
        Span<byte> inputs = scratch.Take<byte>(((long)length * width) + (2 * margin));
        inputs[..margin].Fill((byte)One);
        inputs[^margin..].Fill((byte)One);
        for (int position = 0; position < length; position++)
        {
            Clamp(new(sums.Slice(position * stride, width)), width, -One, new(inputs.Slice(margin + (position * width), width)));
        }

        // What follows is unchecked.
        foreach (int position in positions)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)position, (uint)length, nameof(positions));
        }

        Unchecked<byte> units = hidden.Length == 1
            ? ThroughWindow<T>(new(inputs), length, positions, ref scratch)
            : ThroughGrus<T>(new(inputs), length, positions, ref scratch);
        Span<short> scores = scratch.Take<short>((long)positions.Length * output.Units);
        for (int index = 0; index < positions.Length; index++)
        {
            output.Apply<T>(units.From((nint)positions[index] * output.Inputs), new(scores[(index * output.Units)..]));
        }

        return scores;
    }

    private Unchecked<byte> ThroughWindow<T>(
        Unchecked<byte> inputs, int length, scoped ReadOnlySpan<int> positions, scoped ref Scratch scratch)
        where T : unmanaged, IDotProducts<T>
    {
        DenseLayer window = hidden[0];
        Unchecked<short> sums = new(scratch.Take<short>(window.Units));
        Unchecked<byte> units = new(scratch.Take<byte>((long)length * window.Units));
        foreach (nint position in positions)
        {
            window.Apply<T>(inputs.From(position * width), sums);
            Clamp(sums, window.Units, 0, units.From(position * window.Units));
        }

        return units;
    }

    // The states of both directions lie side by side. They are zeros at each end of the sentence, and wherever a GRU does not read.
    private Unchecked<byte> ThroughGrus<T>(
        Unchecked<byte> inputs, int length, scoped ReadOnlySpan<int> positions, scoped ref Scratch scratch)
        where T : unmanaged, IDotProducts<T>
    {
        nint row = output.Inputs;
        Span<byte> states = scratch.Take<byte>((length + 2L) * row);
        states.Fill((byte)One);
        Unchecked<byte> first = new Unchecked<byte>(states).From(row);
        for (int layer = 0, firstUnit = 0; layer < hidden.Length; firstUnit += hidden[layer + 1].Inputs, layer += 2)
        {
            (DenseLayer ofInput, DenseLayer ofState) = (hidden[layer], hidden[layer + 1]);
            Unchecked<short> given = new(scratch.Take<short>(ofInput.Units)), recalled = new(scratch.Take<short>(ofState.Units));
            Span<short> state = scratch.Take<short>(ofState.Inputs);
            state.Clear();

            nint step = layer == 0 && !readsFromRight ? 1 : -1, position = step > 0 ? 0 : length - 1;
            for (int index = 0; index < positions.Length; index++)
            {
                nint wanted = positions[step > 0 ? index : positions.Length - 1 - index];
                if ((wanted - position) * step > Context)
                {
                    position = wanted - (step * Context);
                    state.Clear();
                }

                for (; (wanted - position) * step >= 0; position += step)
                {
                    // The input's part comes first, since it need not wait for the last step.
                    ofInput.Apply<T>(inputs.From(position * width), given);
                    ofState.Apply<T>(first.From(((position - step) * row) + firstUnit), recalled);
                    Advance(given, recalled, state.Length, new(state), first.From((position * row) + firstUnit));
                }
            }
        }

        return first;
    }
}

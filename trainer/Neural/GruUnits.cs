using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CompiledTagger.Training.Activations;

namespace CompiledTagger.Training;

/// <summary>A GRU in one direction, with the very curve that compiled taggers compute in integers in place of tanh.</summary>
/// <param name="ofInput">From a token's row to the reset gates, the update gates and the candidates.</param>
/// <param name="ofState">The same from the state.</param>
/// <param name="step">1 to read from the left, and -1 from the right.</param>
internal sealed class GruUnits(WeightMatrix ofInput, WeightMatrix ofState, int step) : IHiddenUnits
{
    private readonly int _units = ofState.Inputs;

    // What goes into each curve, and what the state alone gives. The way back replaces both by their gradients.
    private readonly Activations _sums = new(ofInput.Outputs), _recalled = new(ofState.Outputs);
    private readonly Activations _states = new(ofState.Inputs, margin: 1), _carried = new(ofState.Inputs);

    public void Forward(float[] weights, MatrixView inputs, MatrixView outputs, int length)
    {
        ofInput.Apply(weights, inputs, _sums.Reset(length).Rows, length);
        _recalled.Reset(length);
        _states.Reset(length);
        for (int position = step > 0 ? 0 : length - 1; position >= 0 && position < length; position += step)
        {
            ofState.Apply(weights, _states.Rows.FromRow(position - step), _recalled.Rows.FromRow(position), rows: 1);
            Advance(Vectors(_sums[position]), Vectors(_recalled[position]), Vectors(_states[position - step]), Vectors(_states[position]));
            _states[position].CopyTo(outputs.Row(position, _units));
        }
    }

    public void Backward(Parameters parameters, MatrixView inputs, MatrixView forOutputs, MatrixView forInputs, int length)
    {
        _carried.Reset(1);
        for (int position = step > 0 ? length - 1 : 0; position >= 0 && position < length; position -= step)
        {
            FloatRows.AddScaled(forOutputs.Row(position, _units), 1, _carried[0]);
            Retreat(Vectors(_sums[position]), Vectors(_recalled[position]), Vectors(_states[position - step]), Vectors(_carried[0]));
            ofState.PassBack(parameters, _recalled.Rows.FromRow(position), _carried.Rows, rows: 1);
        }

        ofState.Learn(parameters, _states.Rows.FromRow(-step), _recalled.Rows, length);
        ofInput.Learn(parameters, inputs, _sums.Rows, length);
        ofInput.PassBack(parameters, _sums.Rows, forInputs, length);
    }

    private static void Advance(
        Span<Vector512<float>> sums, Span<Vector512<float>> recalled, Span<Vector512<float>> before, Span<Vector512<float>> state)
    {
        for (int unit = 0, second = state.Length, third = 2 * second; unit < state.Length; unit++, second++, third++)
        {
            Vector512<float> reset = Gate(sums[unit] += recalled[unit]);
            Vector512<float> update = Gate(sums[second] += recalled[second]);
            Vector512<float> candidate = Curve(sums[third] += reset * recalled[third]);
            state[unit] = before[unit] + (update * (candidate - before[unit]));
        }
    }

    // Turns the gradient for a state into that for the state before it, but for what goes through the matrix.
    private static void Retreat(
        Span<Vector512<float>> sums, Span<Vector512<float>> recalled, Span<Vector512<float>> before, Span<Vector512<float>> carried)
    {
        for (int unit = 0, second = carried.Length, third = 2 * second; unit < carried.Length; unit++, second++, third++)
        {
            Vector512<float> reset = Gate(sums[unit]), update = Gate(sums[second]), candidate = Curve(sums[third]);
            Vector512<float> forCandidate = carried[unit] * update * Slope(sums[third]);

            sums[unit] = recalled[unit] = forCandidate * recalled[third] * Slope(sums[unit]) * 0.5f;
            sums[second] = recalled[second] = carried[unit] * (candidate - before[unit]) * Slope(sums[second]) * 0.5f;
            sums[third] = forCandidate;
            recalled[third] = forCandidate * reset;
            carried[unit] *= Vector512<float>.One - update;
        }
    }

    // Two parabolas, which reach ±1 with a slope of 0 at ±2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Curve(Vector512<float> sum)
    {
        Vector512<float> clamped = Vector512.Max(Vector512.Min(sum, Vector512.Create(2f)), Vector512.Create(-2f));
        return clamped - (clamped * Vector512.Abs(clamped) * 0.25f);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Gate(Vector512<float> sum) => (Curve(sum) + Vector512<float>.One) * 0.5f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Slope(Vector512<float> sum) =>
        Vector512.Max(Vector512<float>.One - (Vector512.Abs(sum) * 0.5f), default);
}

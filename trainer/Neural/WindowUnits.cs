using System.Numerics.Tensors;

namespace CompiledTagger.Training;

/// <summary>Some of a network's hidden units, for one sentence at a time.</summary>
internal interface IHiddenUnits
{
    /// <summary>Writes the units' values, and keeps what the gradient needs. The inputs have a margin of zeros.</summary>
    void Forward(float[] weights, MatrixView inputs, MatrixView outputs, int length);

    /// <summary>Adds the gradients for the weights and for the inputs.</summary>
    void Backward(Parameters parameters, MatrixView inputs, MatrixView forOutputs, MatrixView forInputs, int length);
}

/// <summary>Rectified units that read the rows of a few neighbouring tokens, which lie end to end.</summary>
internal sealed class WindowUnits(WeightMatrix matrix) : IHiddenUnits
{
    private const float Largest = 127f / Network.One;

    private readonly Activations _units = new(matrix.Outputs), _forWindows = new(matrix.Inputs);

    public void Forward(float[] weights, MatrixView inputs, MatrixView outputs, int length)
    {
        matrix.Apply(weights, inputs.FromRow(-NetworkLayout.WindowRadius), _units.Reset(length).Rows, length);
        TensorPrimitives.Clamp(_units.All, 0, Largest, _units.All);
        for (int position = 0; position < length; position++)
        {
            _units[position].CopyTo(outputs.Row(position, matrix.Outputs));
        }
    }

    public void Backward(Parameters parameters, MatrixView inputs, MatrixView forOutputs, MatrixView forInputs, int length)
    {
        for (int position = 0; position < length; position++)
        {
            Activations.StopWhereClamped(forOutputs.Row(position, matrix.Outputs), _units[position], 0, Largest);
        }

        matrix.Learn(parameters, inputs.FromRow(-NetworkLayout.WindowRadius), forOutputs, length);
        matrix.PassBack(parameters, forOutputs, _forWindows.Reset(length).Rows, length);
        for (int position = 0; position < length; position++)
        {
            Span<float> window = forInputs.Row(position - NetworkLayout.WindowRadius, matrix.Inputs);
            TensorPrimitives.Add(window, _forWindows[position], window);
        }
    }
}

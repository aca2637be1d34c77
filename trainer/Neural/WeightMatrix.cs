using System.Numerics.Tensors;

namespace CompiledTagger.Training;

/// <summary>The arrays that one thread's layers work on. Each is laid out like the weights.</summary>
/// <param name="Weights">The weights.</param>
/// <param name="Transposes">Each matrix with its rows and columns swapped.</param>
/// <param name="Gradient">Receives the gradient.</param>
internal sealed record Parameters(float[] Weights, float[] Transposes, float[] Gradient);

/// <summary>A place among a network's weights: inputs by outputs, and then perhaps a bias for each output.</summary>
internal sealed record WeightMatrix(int First, int Inputs, int Outputs, bool HasBias)
{
    public int FirstBias => First + (Inputs * Outputs);

    public int End => FirstBias + (HasBias ? Outputs : 0);

    /// <summary>The weights that lead to one output.</summary>
    public IEnumerable<float> To(int output, float[] weights) =>
        Enumerable.Range(0, Inputs).Select(input => weights[First + (input * Outputs) + output]);

    public void Apply(float[] weights, MatrixView inputs, MatrixView outputs, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            outputs.Row(row, Outputs).Clear();
            weights.AsSpan(FirstBias..End).CopyTo(outputs.Row(row, Outputs));
        }

        MatrixProduct.Add(inputs, new MatrixView(weights, First, Outputs), outputs, (rows, Inputs, Outputs));
    }

    /// <summary>Adds the gradient for the inputs, given that for the outputs.</summary>
    public void PassBack(Parameters parameters, MatrixView forOutputs, MatrixView forInputs, int rows) =>
        MatrixProduct.Add(forOutputs, new MatrixView(parameters.Transposes, First, Inputs), forInputs, (rows, Outputs, Inputs));

    /// <summary>Adds the gradient for the matrix and the biases.</summary>
    public void Learn(Parameters parameters, MatrixView inputs, MatrixView forOutputs, int rows)
    {
        MatrixProduct.Add(inputs.Transposed, forOutputs, new MatrixView(parameters.Gradient, First, Outputs), (Inputs, rows, Outputs));
        Span<float> biases = parameters.Gradient.AsSpan(FirstBias..End);
        for (int row = 0; row < rows && HasBias; row++)
        {
            TensorPrimitives.Add(biases, forOutputs.Row(row, Outputs), biases);
        }
    }

    public void Transpose(float[] weights, float[] transposes)
    {
        for (int input = 0; input < Inputs; input++)
        {
            ReadOnlySpan<float> row = weights.AsSpan(First + (input * Outputs), Outputs);
            for (int output = 0, place = First + input; output < row.Length; output++, place += Inputs)
            {
                transposes[place] = row[output];
            }
        }
    }
}

using System.Runtime.InteropServices;

namespace CompiledTagger.Training;

/// <summary>The gradients for the rows of the features that some sentences had. A token's features share one, so it is kept once.</summary>
internal sealed class RowGradients(int width)
{
    private readonly List<float> _gradients = [];

    /// <summary>
    /// Each occurrence: its row, what that was multiplied by, where its token's gradient is, and the mean square of that.
    /// </summary>
    public List<(int Row, float Factor, int First, float MeanSquare)> Uses { get; } = [];

    public Span<float> At(int first) => CollectionsMarshal.AsSpan(_gradients).Slice(first, width);

    public void Add(ReadOnlySpan<float> gradient, Occurrences rows, int position)
    {
        float meanSquare = FloatRows.Dot(gradient, gradient) / width;
        for (int index = rows.First[position]; index < rows.First[position + 1]; index++)
        {
            if (rows.Values[index] != 0)
            {
                Uses.Add((rows.Features[index], rows.Values[index], _gradients.Count, meanSquare));
            }
        }

        _gradients.AddRange(gradient);
    }

    public void Clear()
    {
        Uses.Clear();
        _gradients.Clear();
    }
}

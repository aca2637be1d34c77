using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.Training;

/// <summary>A row of numbers for each token of a sentence, with rows of zeros around it. It is reused from sentence to sentence.</summary>
internal sealed class Activations(int width, int margin = 0)
{
    private float[] _cells = [];
    private int _length;

    public MatrixView Rows => new(_cells, margin * width, width);

    public Span<float> All => _cells.AsSpan(margin * width, _length * width);

    public Span<float> this[int row] => _cells.AsSpan((margin + row) * width, width);

    public static Span<Vector512<float>> Vectors(Span<float> row) => MemoryMarshal.Cast<float, Vector512<float>>(row);

    /// <summary>Clears a gradient wherever the value that it is for was clamped.</summary>
    public static void StopWhereClamped(Span<float> gradient, Span<float> values, float low, float high)
    {
        Span<Vector512<float>> slopes = Vectors(gradient), clamped = Vectors(values);
        for (int index = 0; index < slopes.Length; index++)
        {
            slopes[index] &=
                Vector512.GreaterThan(clamped[index], Vector512.Create(low)) & Vector512.LessThan(clamped[index], Vector512.Create(high));
        }
    }

    /// <summary>Makes room for a sentence, with zeros everywhere.</summary>
    public Activations Reset(int length)
    {
        int count = checked((length + (2 * margin)) * width);
        _cells = _cells.Length < count ? new float[count] : _cells;
        _length = length;
        Array.Clear(_cells, 0, count);
        return this;
    }
}

using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Arithmetic on rows that are a whole number of vectors long. Rows are too short for a library call to pay.</summary>
internal static class FloatRows
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<float>> Vectors(Span<float> row) => MemoryMarshal.Cast<float, Vector256<float>>(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<float> source, float factor, Span<float> sum)
    {
        Span<Vector256<float>> from = Vectors(source), to = Vectors(sum);
        for (int lane = 0; lane < to.Length; lane++)
        {
            to[lane] += from[lane] * factor;
        }
    }

    /// <summary>The inner product of rows of any length. The library's adds in an order that depends on the processor.</summary>
    public static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        ReadOnlySpan<Vector256<float>> lefts = MemoryMarshal.Cast<float, Vector256<float>>(left);
        ReadOnlySpan<Vector256<float>> rights = MemoryMarshal.Cast<float, Vector256<float>>(right);
        Vector256<float> sums = default;
        for (int lane = 0; lane < lefts.Length; lane++)
        {
            sums += lefts[lane] * rights[lane];
        }

        Vector128<float> half = sums.GetLower() + sums.GetUpper();
        float sum = (half[0] + half[1]) + (half[2] + half[3]);
        for (int index = lefts.Length * Vector256<float>.Count; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>Writes exp(heat * score) over its largest value, and returns the logarithm of that value.</summary>
    public static float Rebase(Span<float> scores, float heat, Span<float> factors)
    {
        float largest = Math.Max(TensorPrimitives.Max(scores), float.MinValue);
        Span<Vector256<float>> from = Vectors(scores), to = Vectors(factors);
        for (int lane = 0; lane < to.Length; lane++)
        {
            to[lane] = (from[lane] - Vector256.Create(largest)) * heat;
        }

        ScaledForwardBackward.Exponentiate(factors);
        return largest * heat;
    }
}

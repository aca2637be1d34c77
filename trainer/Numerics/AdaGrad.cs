using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.Training;

/// <summary>The rule by which every online learner of a linear model sets a weight: AdaGrad with dual averaging.</summary>
/// <remarks>
/// A weight is a closed function of the sum G of its gradients and the sum H of their squares:
/// w = -sign(G) max(0, |G| - L1) / ((1 + sqrt(H)) / rate + L2). L1 makes exact zeros, and a weight that is not touched needs no work.
/// </remarks>
internal readonly struct AdaGrad(float rate, float l1, float l2)
{
    private readonly float _slowness = 1 / rate, _least = (1 / rate) + l2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float WeightOf(float sum, float squares) =>
        (Math.Max(Math.Min(sum, l1), -l1) - sum) / ((MathF.Sqrt(squares) * _slowness) + _least);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> WeightOf(Vector256<float> sum, Vector256<float> squares)
    {
        Vector256<float> shrunk = Vector256.Max(Vector256.Min(sum, Vector256.Create(l1)), Vector256.Create(-l1)) - sum;
        return shrunk / ((Vector256.Sqrt(squares) * _slowness) + Vector256.Create(_least));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace CompiledTagger.CompilerServices;

internal readonly struct DotProducts128(Vector128<int> lanes) : IDotProducts<DotProducts128>
{
    private readonly Vector128<int> _lanes = lanes;

    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts128 Broadcast(int inputs) => new(Vector128.Create(inputs));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts128 Add(
        DotProducts128 sums, DotProducts128 inputs, DotProducts128 weights, DotProducts128 moreInputs, DotProducts128 moreWeights) =>
        new(Add(sums._lanes, inputs._lanes, weights._lanes, moreInputs._lanes, moreWeights._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Add(
        Vector128<int> sums, Vector128<int> inputs, Vector128<int> weights, Vector128<int> moreInputs, Vector128<int> moreWeights)
    {
        if (Dp.IsSupported)
        {
            return Dp.DotProduct(Dp.DotProduct(sums, inputs.AsSByte(), weights.AsSByte()), moreInputs.AsSByte(), moreWeights.AsSByte());
        }

        Vector128<short> halves = Pairs(inputs, weights) + Pairs(moreInputs, moreWeights);
        return sums
            + (Sse2.IsSupported
                ? Sse2.MultiplyAddAdjacent(halves, Vector128<short>.One)
                : ((halves.AsInt32() << 16) >> 16) + (halves.AsInt32() >> 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts128 Rectify(Unchecked<short> sums)
    {
        Vector128<short> low = sums.Read<Vector128<short>>(0), high = sums.Read<Vector128<short>>(Vector128<short>.Count);
        return new(Vector128.Narrow(NeuralScores.Clamp(low, 0, sbyte.MaxValue), NeuralScores.Clamp(high, 0, sbyte.MaxValue)).AsInt32());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total(DotProducts128 sums) => Vector128.Sum(sums._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(DotProducts128 sums, int shift, Unchecked<short> units) =>
        units.Write(0, Narrow(sums._lanes >> shift, default).AsUInt64().ToScalar());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<short> Narrow(Vector128<int> low, Vector128<int> high) => Sse2.IsSupported
        ? NeuralScores.Clamp(Sse2.PackSignedSaturate(low, high), -DenseLayer.Largest, DenseLayer.Largest)
        : Vector128.Narrow(Clamp(low), Clamp(high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Clamp(Vector128<int> sums) =>
        Vector128.Max(Vector128.Min(sums, Vector128.Create<int>(DenseLayer.Largest)), Vector128.Create<int>(-DenseLayer.Largest));

    // The sum of each two neighbouring products.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Pairs(Vector128<int> inputs, Vector128<int> weights) => Ssse3.IsSupported
        ? Ssse3.MultiplyAddAdjacent(inputs.AsByte(), weights.AsSByte())
        : ((inputs.AsInt16() & Vector128.Create((short)0xFF)) * ((weights.AsInt16() << 8) >> 8))
            + ((inputs.AsInt16() >> 8) * (weights.AsInt16() >> 8));
}

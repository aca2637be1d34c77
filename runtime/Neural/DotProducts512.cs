using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CompiledTagger.CompilerServices;

internal readonly struct DotProducts512(Vector512<int> lanes) : IDotProducts<DotProducts512>
{
    private readonly Vector512<int> _lanes = lanes;

    public static int Count => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts512 Broadcast(int inputs) => new(Vector512.Create(inputs));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts512 Add(
        DotProducts512 sums, DotProducts512 inputs, DotProducts512 weights, DotProducts512 moreInputs, DotProducts512 moreWeights) =>
        new(Add(sums._lanes, inputs._lanes, weights._lanes, moreInputs._lanes, moreWeights._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts512 Rectify(Unchecked<short> sums)
    {
        Vector512<short> low = sums.Read<Vector512<short>>(0), high = sums.Read<Vector512<short>>(Vector512<short>.Count);
        var largest = Vector512.Create((short)sbyte.MaxValue);
        (low, high) = (Vector512.Max(Vector512.Min(low, largest), default), Vector512.Max(Vector512.Min(high, largest), default));
        return new(Vector512.Narrow(low, high).AsInt32());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total(DotProducts512 sums) => Vector512.Sum(sums._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(DotProducts512 sums, int shift, Unchecked<short> units)
    {
        Vector512<int> clamped = Vector512.Max(
            Vector512.Min(sums._lanes >> shift, Vector512.Create<int>(DenseLayer.Largest)), Vector512.Create<int>(-DenseLayer.Largest));
        units.Write(
            0, Avx512F.IsSupported ? Avx512F.ConvertToVector256Int16(clamped) : Vector256.Narrow(clamped.GetLower(), clamped.GetUpper()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Add(
        Vector512<int> sums, Vector512<int> inputs, Vector512<int> weights, Vector512<int> moreInputs, Vector512<int> moreWeights)
    {
        if (Avx512BW.IsSupported)
        {
            Vector512<short> halves = Avx512BW.MultiplyAddAdjacent(inputs.AsByte(), weights.AsSByte())
                + Avx512BW.MultiplyAddAdjacent(moreInputs.AsByte(), moreWeights.AsSByte());
            return sums + Avx512BW.MultiplyAddAdjacent(halves, Vector512<short>.One);
        }

        return Vector512.Create(
            DotProducts256.Add(sums.GetLower(), inputs.GetLower(), weights.GetLower(), moreInputs.GetLower(), moreWeights.GetLower()),
            DotProducts256.Add(sums.GetUpper(), inputs.GetUpper(), weights.GetUpper(), moreInputs.GetUpper(), moreWeights.GetUpper()));
    }
}

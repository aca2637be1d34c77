using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CompiledTagger.CompilerServices;

internal readonly struct DotProducts256(Vector256<int> lanes) : IDotProducts<DotProducts256>
{
    private readonly Vector256<int> _lanes = lanes;

    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts256 Broadcast(int inputs) => new(Vector256.Create(inputs));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts256 Add(
        DotProducts256 sums, DotProducts256 inputs, DotProducts256 weights, DotProducts256 moreInputs, DotProducts256 moreWeights) =>
        new(Add(sums._lanes, inputs._lanes, weights._lanes, moreInputs._lanes, moreWeights._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Add(
        Vector256<int> sums, Vector256<int> inputs, Vector256<int> weights, Vector256<int> moreInputs, Vector256<int> moreWeights)
    {
#if NET9_0_OR_GREATER
        if (AvxVnni.IsSupported)
        {
            // Only the addition waits for the sums so far.
            Vector256<int> products = AvxVnni.MultiplyWideningAndAdd(default, inputs.AsByte(), weights.AsSByte());
            return sums + AvxVnni.MultiplyWideningAndAdd(products, moreInputs.AsByte(), moreWeights.AsSByte());
        }
#endif
        if (Avx2.IsSupported)
        {
            Vector256<short> halves = Avx2.MultiplyAddAdjacent(inputs.AsByte(), weights.AsSByte())
                + Avx2.MultiplyAddAdjacent(moreInputs.AsByte(), moreWeights.AsSByte());
            return sums + Avx2.MultiplyAddAdjacent(halves, Vector256<short>.One);
        }

        return Vector256.Create(
            DotProducts128.Add(sums.GetLower(), inputs.GetLower(), weights.GetLower(), moreInputs.GetLower(), moreWeights.GetLower()),
            DotProducts128.Add(sums.GetUpper(), inputs.GetUpper(), weights.GetUpper(), moreInputs.GetUpper(), moreWeights.GetUpper()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DotProducts256 Rectify(Unchecked<short> sums)
    {
        Vector256<short> low = sums.Read<Vector256<short>>(0), high = sums.Read<Vector256<short>>(Vector256<short>.Count);
        var largest = Vector256.Create((short)sbyte.MaxValue);
        (low, high) = (Vector256.Max(Vector256.Min(low, largest), default), Vector256.Max(Vector256.Min(high, largest), default));
        return new(Vector256.Narrow(low, high).AsInt32());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total(DotProducts256 sums) => Vector256.Sum(sums._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(DotProducts256 sums, int shift, Unchecked<short> units)
    {
        Vector256<int> shifted = sums._lanes >> shift;
        units.Write(0, DotProducts128.Narrow(shifted.GetLower(), shifted.GetUpper()));
    }
}

using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// Two vectors as one wider one, so that a whole row can be a local, which the JIT keeps in registers. For generated code.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct Joined<TLow, THigh, T> : ILanes<Joined<TLow, THigh, T>, T>
    where TLow : unmanaged, ILanes<TLow, T>
    where THigh : unmanaged, ILanes<THigh, T>
    where T : unmanaged, INumber<T>
{
    private TLow _low;
    private THigh _high;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Joined(TLow low, THigh high)
    {
        _low = low;
        _high = high;
    }

    static int ILanes<Joined<TLow, THigh, T>, T>.Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TLow.Count + THigh.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Joined<TLow, THigh, T> ILanes<Joined<TLow, THigh, T>, T>.operator +(
        Joined<TLow, THigh, T> left, Joined<TLow, THigh, T> right) =>
        new(left._low + right._low, left._high + right._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Joined<TLow, THigh, T> ILanes<Joined<TLow, THigh, T>, T>.operator -(
        Joined<TLow, THigh, T> left, Joined<TLow, THigh, T> right) =>
        new(left._low - right._low, left._high - right._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Joined<TLow, THigh, T> ILanes<Joined<TLow, THigh, T>, T>.Create(T value) =>
        new(TLow.Create(value), THigh.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Joined<TLow, THigh, T> ILanes<Joined<TLow, THigh, T>, T>.Add(
        Joined<TLow, THigh, T> left, Unchecked<T> right, nint index) =>
        new(TLow.Add(left._low, right, index), THigh.Add(left._high, right, index + TLow.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Joined<TLow, THigh, T> ILanes<Joined<TLow, THigh, T>, T>.Max(
        Joined<TLow, THigh, T> left, Joined<TLow, THigh, T> right) =>
        new(TLow.Max(left._low, right._low), THigh.Max(left._high, right._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void ILanes<Joined<TLow, THigh, T>, T>.AddBytes(ref Joined<TLow, THigh, T> sum, PackedData row, nuint index)
    {
        TLow.AddBytes(ref sum._low, row, index);
        THigh.AddBytes(ref sum._high, row, index + (nuint)TLow.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void ILanes<Joined<TLow, THigh, T>, T>.AddSignedBytes(ref Joined<TLow, THigh, T> sum, PackedData row, nuint index)
    {
        TLow.AddSignedBytes(ref sum._low, row, index);
        THigh.AddSignedBytes(ref sum._high, row, index + (nuint)TLow.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ILanes<Joined<TLow, THigh, T>, T>.Largest(Joined<TLow, THigh, T> lanes) =>
        typeof(TLow) == typeof(THigh)
            ? TLow.Largest(TLow.Max(lanes._low, Unsafe.BitCast<THigh, TLow>(lanes._high)))
            : T.Max(TLow.Largest(lanes._low), THigh.Largest(lanes._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong ILanes<Joined<TLow, THigh, T>, T>.AtLeast(
        Joined<TLow, THigh, T> left, Joined<TLow, THigh, T> right) =>
        Avx2.IsSupported && typeof(TLow) == typeof(Lanes256<short>) && typeof(THigh) == typeof(TLow)
            ? Lanes.AtLeast(Shorts(left._low), Shorts(left._high), Shorts(right._low), Shorts(right._high))
            : TLow.AtLeast(left._low, right._low) | (THigh.AtLeast(left._high, right._high) << TLow.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Joined<TLow, THigh, T> ILanes<Joined<TLow, THigh, T>, T>.WhereAbove(
        Joined<TLow, THigh, T> left, Joined<TLow, THigh, T> right, Joined<TLow, THigh, T> value) =>
        new(TLow.WhereAbove(left._low, right._low, value._low), THigh.WhereAbove(left._high, right._high, value._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Joined<TLow, THigh, T> ILanes<Joined<TLow, THigh, T>, T>.Select(
        Joined<TLow, THigh, T> mask, Joined<TLow, THigh, T> left, Joined<TLow, THigh, T> right) =>
        new(TLow.Select(mask._low, left._low, right._low), THigh.Select(mask._high, left._high, right._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> Shorts<THalf>(THalf half)
        where THalf : unmanaged => Unsafe.BitCast<THalf, Vector256<short>>(half);
}

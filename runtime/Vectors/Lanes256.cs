using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>Lanes in 256 bits. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Lanes256<T> : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    private Vector256<T> _lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes256(Vector256<T> lanes) => _lanes = lanes;

    static int ILanes<Lanes256<T>, T>.Count => Vector256<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes256<T> ILanes<Lanes256<T>, T>.operator +(Lanes256<T> left, Lanes256<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes256<T> ILanes<Lanes256<T>, T>.operator -(Lanes256<T> left, Lanes256<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes256<T> ILanes<Lanes256<T>, T>.Create(T value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes256<T> ILanes<Lanes256<T>, T>.Add(Lanes256<T> left, Unchecked<T> right, nint index) =>
        new(left._lanes + Vector256.LoadUnsafe(ref right.First(index, Vector256<T>.Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes256<T> ILanes<Lanes256<T>, T>.Max(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Max(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void ILanes<Lanes256<T>, T>.AddBytes(ref Lanes256<T> sum, PackedData row, nuint index) =>
        sum._lanes += Lanes.Widen256(row, index).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void ILanes<Lanes256<T>, T>.AddSignedBytes(ref Lanes256<T> sum, PackedData row, nuint index) =>
        sum._lanes += Lanes.WidenSigned256(row, index).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ILanes<Lanes256<T>, T>.Largest(Lanes256<T> lanes) => typeof(T) == typeof(short)
        ? Unsafe.BitCast<short, T>(Lanes.Max(lanes._lanes.AsInt16()))
        : Unsafe.BitCast<double, T>(Lanes.Max(lanes._lanes.AsDouble()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong ILanes<Lanes256<T>, T>.AtLeast(Lanes256<T> left, Lanes256<T> right) =>
        Vector256.GreaterThanOrEqual(left._lanes, right._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes256<T> ILanes<Lanes256<T>, T>.WhereAbove(Lanes256<T> left, Lanes256<T> right, Lanes256<T> value) =>
        new(Vector256.GreaterThan(left._lanes, right._lanes) & value._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes256<T> ILanes<Lanes256<T>, T>.Select(Lanes256<T> mask, Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.ConditionalSelect(mask._lanes, left._lanes, right._lanes));
}

using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>Lanes in 512 bits. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Lanes512<T> : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
    private Vector512<T> _lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes512(Vector512<T> lanes) => _lanes = lanes;

    static int ILanes<Lanes512<T>, T>.Count => Vector512<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes512<T> ILanes<Lanes512<T>, T>.operator +(Lanes512<T> left, Lanes512<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes512<T> ILanes<Lanes512<T>, T>.operator -(Lanes512<T> left, Lanes512<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes512<T> ILanes<Lanes512<T>, T>.Create(T value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes512<T> ILanes<Lanes512<T>, T>.Add(Lanes512<T> left, Unchecked<T> right, nint index) =>
        new(left._lanes + Vector512.LoadUnsafe(ref right.First(index, Vector512<T>.Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes512<T> ILanes<Lanes512<T>, T>.Max(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Max(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void ILanes<Lanes512<T>, T>.AddBytes(ref Lanes512<T> sum, PackedData row, nuint index) =>
        sum._lanes += Lanes.Widen512(row, index).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void ILanes<Lanes512<T>, T>.AddSignedBytes(ref Lanes512<T> sum, PackedData row, nuint index) =>
        sum._lanes += Lanes.WidenSigned512(row, index).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ILanes<Lanes512<T>, T>.Largest(Lanes512<T> lanes) => typeof(T) == typeof(short)
        ? Unsafe.BitCast<short, T>(Lanes.Max(lanes._lanes.AsInt16()))
        : Unsafe.BitCast<double, T>(Lanes.Max(lanes._lanes.AsDouble()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong ILanes<Lanes512<T>, T>.AtLeast(Lanes512<T> left, Lanes512<T> right) =>
        Vector512.GreaterThanOrEqual(left._lanes, right._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes512<T> ILanes<Lanes512<T>, T>.WhereAbove(Lanes512<T> left, Lanes512<T> right, Lanes512<T> value) =>
        new(Vector512.GreaterThan(left._lanes, right._lanes) & value._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes512<T> ILanes<Lanes512<T>, T>.Select(Lanes512<T> mask, Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.ConditionalSelect(mask._lanes, left._lanes, right._lanes));
}

using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>Lanes in 128 bits. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Lanes128<T> : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    private Vector128<T> _lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes128(Vector128<T> lanes) => _lanes = lanes;

    static int ILanes<Lanes128<T>, T>.Count => Vector128<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes128<T> ILanes<Lanes128<T>, T>.operator +(Lanes128<T> left, Lanes128<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes128<T> ILanes<Lanes128<T>, T>.operator -(Lanes128<T> left, Lanes128<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes128<T> ILanes<Lanes128<T>, T>.Create(T value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes128<T> ILanes<Lanes128<T>, T>.Add(Lanes128<T> left, Unchecked<T> right, nint index) =>
        new(left._lanes + Vector128.LoadUnsafe(ref right.First(index, Vector128<T>.Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes128<T> ILanes<Lanes128<T>, T>.Max(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Max(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void ILanes<Lanes128<T>, T>.AddBytes(ref Lanes128<T> sum, PackedData row, nuint index) =>
        sum._lanes += Lanes.Widen128(row, index).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void ILanes<Lanes128<T>, T>.AddSignedBytes(ref Lanes128<T> sum, PackedData row, nuint index) =>
        sum._lanes += Lanes.WidenSigned128(row, index).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T ILanes<Lanes128<T>, T>.Largest(Lanes128<T> lanes) => typeof(T) == typeof(short)
        ? Unsafe.BitCast<short, T>(Lanes.Max(lanes._lanes.AsInt16()))
        : Unsafe.BitCast<double, T>(Lanes.Max(lanes._lanes.AsDouble()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong ILanes<Lanes128<T>, T>.AtLeast(Lanes128<T> left, Lanes128<T> right) =>
        Vector128.GreaterThanOrEqual(left._lanes, right._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes128<T> ILanes<Lanes128<T>, T>.WhereAbove(Lanes128<T> left, Lanes128<T> right, Lanes128<T> value) =>
        new(Vector128.GreaterThan(left._lanes, right._lanes) & value._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Lanes128<T> ILanes<Lanes128<T>, T>.Select(Lanes128<T> mask, Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.ConditionalSelect(mask._lanes, left._lanes, right._lanes));
}

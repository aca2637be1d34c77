using System.ComponentModel;
using System.Numerics;

namespace CompiledTagger.CompilerServices;

/// <summary>The scalar path, for a processor without vector instructions. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct OneLane<T> : ILanes<OneLane<T>, T>
    where T : unmanaged, INumber<T>
{
    private readonly T _lane;

    private OneLane(T lane) => _lane = lane;

    static int ILanes<OneLane<T>, T>.Count => 1;

    static OneLane<T> ILanes<OneLane<T>, T>.operator +(OneLane<T> left, OneLane<T> right) => new(left._lane + right._lane);

    static OneLane<T> ILanes<OneLane<T>, T>.operator -(OneLane<T> left, OneLane<T> right) => new(left._lane - right._lane);

    static OneLane<T> ILanes<OneLane<T>, T>.Create(T value) => new(value);

    static OneLane<T> ILanes<OneLane<T>, T>.Add(OneLane<T> left, Unchecked<T> right, nint index) => new(left._lane + right[index]);

    static OneLane<T> ILanes<OneLane<T>, T>.Max(OneLane<T> left, OneLane<T> right) => left._lane > right._lane ? left : right;

    static void ILanes<OneLane<T>, T>.AddBytes(ref OneLane<T> sum, PackedData row, nuint index) =>
        sum = new(sum._lane + T.CreateTruncating(row.Read<byte>(index)));

    static void ILanes<OneLane<T>, T>.AddSignedBytes(ref OneLane<T> sum, PackedData row, nuint index) =>
        sum = new(sum._lane + T.CreateTruncating(row.Read<sbyte>(index)));

    static T ILanes<OneLane<T>, T>.Largest(OneLane<T> lanes) => lanes._lane;

    static ulong ILanes<OneLane<T>, T>.AtLeast(OneLane<T> left, OneLane<T> right) => left._lane >= right._lane ? 1UL : 0;

    static OneLane<T> ILanes<OneLane<T>, T>.WhereAbove(OneLane<T> left, OneLane<T> right, OneLane<T> value) =>
        left._lane > right._lane ? value : default;

    static OneLane<T> ILanes<OneLane<T>, T>.Select(OneLane<T> mask, OneLane<T> left, OneLane<T> right) =>
        T.IsZero(mask._lane) ? right : left;
}

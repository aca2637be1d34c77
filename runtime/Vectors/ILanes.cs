using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The scores of several tags in one vector. For generated code.</summary>
/// <remarks>An algorithm is written once over this, and the JIT compiles it for the width that the processor has.</remarks>
/// <typeparam name="TSelf">The vector.</typeparam>
/// <typeparam name="T"><see cref="short"/> or <see cref="double"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    /// <summary>Adds lane by lane.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    /// <summary>Subtracts lane by lane.</summary>
    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>One value in every lane.</summary>
    static abstract TSelf Create(T value);

    /// <summary>Adds the lanes from an index on. Unlike a read and then an addition, that is one instruction.</summary>
    static abstract TSelf Add(TSelf left, Unchecked<T> right, nint index);

    /// <summary>The larger of each two lanes. Which that is, where one is NaN, is left open.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    /// <summary>Adds to each 16-bit lane a byte, from an index of a row on.</summary>
    static abstract void AddBytes(ref TSelf sum, PackedData row, nuint index);

    /// <summary>The same for signed bytes.</summary>
    static abstract void AddSignedBytes(ref TSelf sum, PackedData row, nuint index);

    /// <summary>The largest lane.</summary>
    internal static abstract T Largest(TSelf lanes);

    /// <summary>A bit for each lane in which the first is not smaller.</summary>
    internal static abstract ulong AtLeast(TSelf left, TSelf right);

    /// <summary>The value in the lanes where the first is larger, and 0 in the others.</summary>
    internal static abstract TSelf WhereAbove(TSelf left, TSelf right, TSelf value);

    /// <summary>Takes each lane from the first where the mask's bits are set, and otherwise from the second.</summary>
    internal static abstract TSelf Select(TSelf mask, TSelf left, TSelf right);
}

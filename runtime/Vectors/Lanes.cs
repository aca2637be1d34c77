using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace CompiledTagger.CompilerServices;

/// <summary>The vector operations that .NET has no portable name for. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lanes
{
    /// <summary>
    /// The bytes of two of the widest vectors set and then clear, from which a mask of any number of first lanes can be read.
    /// </summary>
    internal static ReadOnlySpan<byte> OnesThenZeros =>
    [
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];

    /// <summary>Loads 8 bytes of a row into 16-bit lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<short> Widen128(PackedData data, nuint row) =>
        Vector128.WidenLower(Vector128.CreateScalarUnsafe(data.Read<ulong>(row)).AsByte()).AsInt16();

    /// <summary>Loads 16 bytes of a row into 16-bit lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<short> Widen256(PackedData data, nuint row) => Avx2.IsSupported
        ? Avx2.ConvertToVector256Int16(data.Read<Vector128<byte>>(row))
        : Vector256.Create(Widen128(data, row), Widen128(data, row + 8));

    /// <summary>Loads 32 bytes of a row into 16-bit lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<short> Widen512(PackedData data, nuint row) => Avx512BW.IsSupported
        ? Avx512BW.ConvertToVector512Int16(data.Read<Vector256<byte>>(row))
        : Vector512.WidenLower(data.Read<Vector256<byte>>(row).ToVector512Unsafe()).AsInt16();

    /// <summary>Loads 8 signed bytes of a row into 16-bit lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<short> WidenSigned128(PackedData data, nuint row) =>
        Vector128.WidenLower(Vector128.CreateScalarUnsafe(data.Read<ulong>(row)).AsSByte());

    /// <summary>Loads 16 signed bytes of a row into 16-bit lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector256<short> WidenSigned256(PackedData data, nuint row) => Avx2.IsSupported
        ? Avx2.ConvertToVector256Int16(data.Read<Vector128<sbyte>>(row))
        : Vector256.Create(WidenSigned128(data, row), WidenSigned128(data, row + 8));

    /// <summary>Loads 32 signed bytes of a row into 16-bit lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector512<short> WidenSigned512(PackedData data, nuint row) => Avx512BW.IsSupported
        ? Avx512BW.ConvertToVector512Int16(data.Read<Vector256<sbyte>>(row))
        : Vector512.WidenLower(data.Read<Vector256<sbyte>>(row).ToVector512Unsafe());

    /// <summary>The largest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static short Max(Vector128<short> lanes)
    {
        if (Sse41.IsSupported)
        {
            // One instruction finds the smallest unsigned lane; flipping all but the sign makes that the largest signed one.
            return (short)(Sse41.MinHorizontal((lanes ^ Vector128.Create(short.MaxValue)).AsUInt16()).ToScalar() ^ short.MaxValue);
        }

        if (AdvSimd.Arm64.IsSupported)
        {
            return AdvSimd.Arm64.MaxAcross(lanes).ToScalar();
        }

        lanes = Vector128.Max(lanes, Vector128.Shuffle(lanes.AsInt32(), Vector128.Create(2, 3, 0, 1)).AsInt16());
        lanes = Vector128.Max(lanes, Vector128.Shuffle(lanes.AsInt32(), Vector128.Create(1, 0, 3, 2)).AsInt16());
        return Math.Max(lanes[0], lanes[1]);
    }

    /// <summary>The largest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static short Max(Vector256<short> lanes) => Max(Vector128.Max(lanes.GetLower(), lanes.GetUpper()));

    /// <summary>The largest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static short Max(Vector512<short> lanes) => Max(Vector256.Max(lanes.GetLower(), lanes.GetUpper()));

    /// <summary>The larger of two numbers, neither of them NaN, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double left, double right) => Sse2.IsSupported
        ? Sse2.MaxScalar(Vector128.CreateScalarUnsafe(left), Vector128.CreateScalarUnsafe(right)).ToScalar()
        : Math.Max(left, right);

    /// <summary>The largest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(Vector128<double> lanes) => Max(lanes[0], lanes[1]);

    /// <summary>The largest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(Vector256<double> lanes) => Max(Vector128.Max(lanes.GetLower(), lanes.GetUpper()));

    /// <summary>The largest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(Vector512<double> lanes) => Max(Vector256.Max(lanes.GetLower(), lanes.GetUpper()));

    /// <summary>With AVX2: a bit for each lane of two vectors that is not smaller than that of two others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static uint AtLeast(Vector256<short> low, Vector256<short> high, Vector256<short> otherLow, Vector256<short> otherHigh)
    {
        // Packing takes 8 lanes from each vector in turn, and the permutation puts them in order again.
        Vector256<sbyte> smaller = Avx2.PackSignedSaturate(Vector256.LessThan(low, otherLow), Vector256.LessThan(high, otherHigh));
        return ~Avx2.Permute4x64(smaller.AsInt64(), 0b11_01_10_00).AsByte().ExtractMostSignificantBits();
    }

    /// <summary>Two vectors whose lanes are all below 256, as one of bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<byte> Pack(Vector128<ushort> first, Vector128<ushort> second) =>
        Sse2.IsSupported ? Sse2.PackUnsignedSaturate(first.AsInt16(), second.AsInt16()) : Vector128.Narrow(first, second);

    /// <summary>Picks bytes by indices that are not constants. The index 255 gives 0, and any other past 15 gives any byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<byte> Shuffle(Vector128<byte> bytes, Vector128<byte> indices) =>
        Ssse3.IsSupported ? Ssse3.Shuffle(bytes, indices)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.VectorTableLookup(bytes, indices)
        : Vector128.Shuffle(bytes, indices);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

public readonly ref partial struct PackedData
{
    /// <summary>Restores tables from a constant in which each 15 chars have their top bits taken off and gathered in a 16th.</summary>
    public static string FromConstant(string constant) => string.Create(constant.Length / 16 * 15, constant, RestoreTopBits);

    /// <summary>Adds a sparse row: a count, then that many pairs of lane and weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSparse<T>(nuint row, ref T lanes)
        where T : unmanaged, IAdditionOperators<T, T, T>
    {
        nuint count = Read<uint>(row), entry = row + sizeof(uint);
        for (; count > 0; count--, entry += (nuint)(sizeof(uint) + Unsafe.SizeOf<T>()))
        {
            Unsafe.Add(ref lanes, Read<uint>(entry)) += Read<T>(entry + sizeof(uint));
        }
    }

    /// <summary>
    /// Adds a row of so many doubles times a value. It works in whole vectors of four, for which the lanes must have room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddDense(nuint count, nuint row, double value, ref double lanes)
    {
        for (nuint lane = 0; lane < count; lane += 4)
        {
            (Vector256.LoadUnsafe(ref lanes, lane)
                + (Read<Vector256<double>>(row + (lane * sizeof(double))) * value)).StoreUnsafe(ref lanes, lane);
        }
    }

    /// <summary>Adds a sparse row times a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSparse(nuint row, double value, ref double lanes)
    {
        nuint count = Read<uint>(row), entry = row + sizeof(uint);
        for (; count > 0; count--, entry += sizeof(uint) + sizeof(double))
        {
            Unsafe.Add(ref lanes, Read<uint>(entry)) += Read<double>(entry + sizeof(uint)) * value;
        }
    }

    // It runs once, over megabytes, so it cannot wait for tiered compilation. The two vectors of a group share their middle char.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RestoreTopBits(Span<char> data, string constant)
    {
        ReadOnlySpan<ushort> groups = MemoryMarshal.Cast<char, ushort>(constant.AsSpan());
        Vector128<ushort> shifts = Vector128.Create((ushort)128, 64, 32, 16, 8, 4, 2, 1) << 8, top = Vector128.Create((ushort)0x8000);
        for (Span<ushort> rest = MemoryMarshal.Cast<char, ushort>(data); !rest.IsEmpty; rest = rest[15..], groups = groups[16..])
        {
            var bits = Vector128.Create(groups[15]);
            (Vector128.Create(groups) | ((bits * shifts) & top)).CopyTo(rest);
            (Vector128.Create(groups[7..]) | (((bits >> 7) * shifts) & top)).CopyTo(rest[7..]);
        }
    }
}

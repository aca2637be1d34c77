using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

public readonly ref partial struct PackedData
{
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
}

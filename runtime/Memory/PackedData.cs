using System.ComponentModel;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>A model's bulk tables, read in place from a string literal. For generated code.</summary>
/// <remarks>
/// Only a Debug build checks bounds. Every offset is a constant that the generator wrote or a value stored in the tables,
/// never something taken from input. The data starts with a row of zeros, so offset 0 means "nothing", and ends with
/// a vector of padding, so a row can be read in whole vectors. It is little-endian.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref partial struct PackedData
{
    private readonly ref byte _first;
#if DEBUG
    private readonly long _length;
#endif

    /// <summary>Reads the bytes of a string.</summary>
    public PackedData(string data)
    {
        _first = ref Unsafe.As<char, byte>(ref Unsafe.AsRef(in data.GetPinnableReference()));
#if DEBUG
        _length = (long)data.Length * sizeof(char);
#endif
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PackedData(PackedData whole, nuint offset)
    {
        whole.AssertInside(offset, 0);
        _first = ref Unsafe.Add(ref whole._first, offset);
#if DEBUG
        _length = whole._length - (long)offset;
#endif
    }

    /// <summary>
    /// Restores tables that did not fit the assembly's space for string literals and were stored as a constant. Native AOT
    /// would damage lone surrogates there, so each 15 chars have their top bits taken off and gathered in a 16th.
    /// </summary>
    public static string FromConstant(string constant) => string.Create(constant.Length / 16 * 15, constant, RestoreTopBits);

    /// <summary>The data from a byte offset on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PackedData From(nuint offset) => new(this, offset);

    /// <summary>The value at a byte offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>(nuint offset)
        where T : unmanaged
    {
        AssertInside(offset, Unsafe.SizeOf<T>());
        return Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref _first, offset));
    }

    /// <summary>Starts to fetch the cache line at a byte offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(nuint offset) => Caches.Prefetch(ref Unsafe.Add(ref _first, offset));

    /// <summary>The number at a byte offset, which is itself the offset of something that is needed soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Follow(nuint offset)
    {
        uint target = Read<uint>(offset);
        Prefetch(target);
        return target;
    }

    /// <summary>The values from a byte offset on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Slice<T>(nuint offset, int count)
        where T : unmanaged
    {
        AssertInside(offset, (long)count * Unsafe.SizeOf<T>());
        return MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<byte, T>(ref Unsafe.Add(ref _first, offset)), count);
    }

    /// <summary>Adds a sparse row: a count, then that many pairs of lane and weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSparse<T>(nuint row, Unchecked<T> lanes)
        where T : unmanaged, IAdditionOperators<T, T, T>
    {
        nuint count = Read<uint>(row), entry = row + sizeof(uint);
        for (; count > 0; count--, entry += (nuint)(sizeof(uint) + Unsafe.SizeOf<T>()))
        {
            lanes[(nint)Read<uint>(entry)] += Read<T>(entry + sizeof(uint));
        }
    }

    /// <summary>Writes a sparse row out in full, with negative infinity for the lanes that it leaves out.</summary>
    public void Expand(nuint row, Span<double> lanes)
    {
        lanes.Fill(double.NegativeInfinity);
        nuint count = Read<uint>(row), entry = row + sizeof(uint);
        for (; count > 0; count--, entry += sizeof(uint) + sizeof(double))
        {
            lanes[Read<int>(entry)] = Read<double>(entry + sizeof(uint));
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

    [Conditional("DEBUG")]
    private void AssertInside(nuint offset, long bytes)
    {
#if DEBUG
        Debug.Assert(bytes >= 0 && offset <= (nuint)_length && (long)offset + bytes <= _length, "An offset is outside the tables.");
#else
        _ = _first;
#endif
    }
}

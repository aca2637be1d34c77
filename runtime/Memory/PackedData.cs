using System.ComponentModel;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    /// <summary>Restores tables that did not fit the assembly's space for string literals, and were stored as a constant.</summary>
    /// <remarks>
    /// Native AOT would damage lone surrogates there, so they have lost their top bit. After the tables comes the distance from each to
    /// the next, in 15 bits. A distance of 0 only moves on by the longest one.
    /// </remarks>
    /// <param name="constant">The constant.</param>
    /// <param name="length">The chars in the tables.</param>
    public static string FromConstant(string constant, int length) => string.Create(length, constant, RestoreSurrogates);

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

    // It runs once, over megabytes, so it cannot wait for tiered compilation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RestoreSurrogates(Span<char> data, string constant)
    {
        constant.AsSpan(0, data.Length).CopyTo(data);
        int place = -1;
        foreach (char distance in constant.AsSpan(data.Length))
        {
            place += distance == 0 ? short.MaxValue : distance;
            data[place] |= distance == 0 ? '\0' : '\u8000';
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

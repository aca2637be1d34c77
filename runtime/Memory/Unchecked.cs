using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A place in a span, from which its values are reached without bounds checks. For generated code.</summary>
/// <remarks>
/// Every index must stay inside the span. Indices come from the model's constants and tables and from the length of the
/// sentence, never from memory that a caller can write. A Debug build of the runtime asserts each one.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Unchecked<T>
    where T : unmanaged
{
    private readonly ref T _origin;
#if DEBUG
    private readonly ReadOnlySpan<T> _whole;
#endif

    /// <summary>The start of a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Unchecked(ReadOnlySpan<T> values)
    {
        _origin = ref MemoryMarshal.GetReference(values);
#if DEBUG
        _whole = values;
#endif
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Unchecked(Unchecked<T> other, nint distance)
    {
        _origin = ref Unsafe.Add(ref other._origin, distance);
#if DEBUG
        _whole = other._whole;
#endif
    }

    /// <summary>The value so far after this place, or before it.</summary>
    public ref T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            AssertInside(index, Unsafe.SizeOf<T>());
            return ref Unsafe.Add(ref _origin, index);
        }
    }

    /// <summary>Another place in the span, or its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Unchecked<T> From(nint index)
    {
        AssertInside(index, 0);
        return new(this, index);
    }

    /// <summary>The vector that starts at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Read<TLanes>(nint index)
        where TLanes : unmanaged
    {
        AssertInside(index, Unsafe.SizeOf<TLanes>());
        return Unsafe.ReadUnaligned<TLanes>(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref _origin, index)));
    }

    /// <summary>Writes a vector from an index on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<TLanes>(nint index, TLanes lanes)
        where TLanes : unmanaged
    {
        AssertInside(index, Unsafe.SizeOf<TLanes>());
        Unsafe.WriteUnaligned(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref _origin, index)), lanes);
    }

    /// <summary>The first of so many values from an index on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref T First(nint index, int count)
    {
        AssertInside(index, count * Unsafe.SizeOf<T>());
        return ref Unsafe.Add(ref _origin, index);
    }

    [Conditional("DEBUG")]
    private void AssertInside(nint index, int bytes)
    {
#if DEBUG
        long start = Unsafe.ByteOffset(ref MemoryMarshal.GetReference(_whole), ref _origin) + ((long)index * Unsafe.SizeOf<T>());
        Debug.Assert(start >= 0 && start + bytes <= (long)_whole.Length * Unsafe.SizeOf<T>(), "An unchecked access is out of bounds.");
#else
        _ = _origin;
#endif
    }
}

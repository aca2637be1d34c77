using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>The working memory of one call: the caller's stack while it lasts, then pooled arrays. For generated code.</summary>
/// <remarks>A piece is cut from a checked span and holds only unmanaged values. It is not cleared.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Scratch
{
    internal const int StackSize = 16 * 1024;

    private const int Alignment = 64;
    private const int MostBytes = 0x7FFF0000;

    private Span<byte> _free;
    private Rentals _rentals;
    private int _rentalCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Scratch(Span<byte> stack, SharedReading? shared = null)
    {
        _free = Align(stack);
        Shared = shared;
    }

    /// <summary>Null unless other layers read the same sentence.</summary>
    internal readonly SharedReading? Shared { get; }

    /// <summary>Takes room for a number of values.</summary>
    /// <exception cref="ArgumentException">They need more than 2 GB.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Take<T>(long count)
        where T : unmanaged
    {
        long size = ((count * Unsafe.SizeOf<T>()) + Alignment - 1) & -Alignment;
        if ((ulong)count > MostBytes || size > _free.Length)
        {
            Rent(size, count);
        }

        Span<T> piece = MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetReference(_free)), (int)count);
        _free = _free[(int)size..];
        return piece;
    }

    /// <summary>Returns the pooled arrays. A call that throws leaves them to the collector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Dispose()
    {
        while (_rentalCount > 0)
        {
            ScratchPool.Return(_rentals[--_rentalCount]);
        }
    }

    // Alignment only saves vectors from straddling cache lines: nothing breaks if the collector moves an array.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Span<byte> Align(Span<byte> bytes) =>
        bytes[(int)(-(nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(bytes)) & (Alignment - 1))..];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Rent(long size, long count)
    {
        if ((ulong)count > MostBytes || size > MostBytes || _rentalCount == Rentals.Capacity)
        {
            throw new ArgumentException("The sentence is too long for this model: one of its tables would need more than 2 GB. Split it.");
        }

        // Each rental is at least twice the last, so that even the longest call needs few.
        long least = (long)StackSize << Math.Min(_rentalCount + 1, 16);
        byte[] rental = ScratchPool.Rent((int)Math.Max(size + Alignment, least));
        _rentals[_rentalCount++] = rental;
        _free = Align(rental);
    }

    [InlineArray(Capacity)]
    private struct Rentals
    {
        public const int Capacity = 16;

        private byte[] _first;
    }
}

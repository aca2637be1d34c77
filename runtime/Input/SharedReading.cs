using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>The memory in which the layers of one model share a sentence. It grows, and is reused.</summary>
internal sealed class SharedReading
{
    private const int LeastRoom = 256;

    // Fields, since they are passed by reference to be replaced when they are too small.
    public byte[] Tokens = [], Others = [];
    public int[] Tags = [];

    /// <summary>Null until the sentence has been read.</summary>
    public int? OtherCount { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Room<T>(ref byte[] memory, int count)
        where T : unmanaged
    {
        if (memory.Length < (long)count * Unsafe.SizeOf<T>())
        {
            memory = new byte[Grown(count) * (long)Unsafe.SizeOf<T>()];
        }

        return MemoryMarshal.Cast<byte, T>(memory.AsSpan(0, count * Unsafe.SizeOf<T>()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Room<T>(ref T[] memory, int count) =>
        (memory.Length < count ? memory = new T[Grown(count)] : memory).AsSpan(0, count);

    private static int Grown(int count) => Math.Max(LeastRoom, 2 * count);
}

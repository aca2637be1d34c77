using System.Buffers;

namespace CompiledTagger.CompilerServices;

/// <summary>The arrays behind <see cref="Scratch"/>.</summary>
/// <remarks>
/// Large ones are held weakly. A run of huge calls reuses them and so allocates nothing, and the next full collection
/// after it takes them back, which the shared pool would not allow.
/// </remarks>
internal static class ScratchPool
{
    private const int LargestPooled = 1 << 20;

    [ThreadStatic]
    private static List<WeakReference<byte[]?>>? s_large;

    public static byte[] Rent(int size)
    {
        if (size <= LargestPooled)
        {
            return ArrayPool<byte>.Shared.Rent(size);
        }

        return TakeSmallestLarge(size) ?? GC.AllocateUninitializedArray<byte>(size);
    }

    public static void Return(byte[] array)
    {
        if (array.Length <= LargestPooled)
        {
            ArrayPool<byte>.Shared.Return(array);
            return;
        }

        s_large ??= [];
        foreach (WeakReference<byte[]?> slot in s_large)
        {
            if (!slot.TryGetTarget(out _))
            {
                slot.SetTarget(array);
                return;
            }
        }

        s_large.Add(new WeakReference<byte[]?>(array));
    }

    private static byte[]? TakeSmallestLarge(int size)
    {
        WeakReference<byte[]?>? chosen = null;
        byte[]? smallest = null;
        foreach (WeakReference<byte[]?> slot in s_large ??= [])
        {
            if (slot.TryGetTarget(out byte[]? array) && array.Length >= size && array.Length < (smallest?.Length ?? int.MaxValue))
            {
                (chosen, smallest) = (slot, array);
            }
        }

        chosen?.SetTarget(null);
        return smallest;
    }
}

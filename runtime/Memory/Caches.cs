using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace CompiledTagger.CompilerServices;

internal static class Caches
{
    /// <summary>
    /// Starts to fetch a value's cache line. It is only a hint, so it does no harm if the collector has just moved the value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T value)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref value));
        }
    }
}

using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Arrays that are reused from sentence to sentence, and grow when one needs more.</summary>
internal static class Arrays
{
    public const int Least = 256;

    /// <summary>The first values of an array, which keeps what it held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Room<T>(ref T[] array, int count)
    {
        if (array.Length < count)
        {
            Array.Resize(ref array, (int)Math.Max(count, Math.Clamp(2L * count, Least, Array.MaxLength)));
        }

        return array.AsSpan(0, count);
    }

    /// <summary>Writes 0, 1, 2 and so on.</summary>
    public static void Count(Span<int> numbers)
    {
        for (int index = 0; index < numbers.Length; index++)
        {
            numbers[index] = index;
        }
    }
}

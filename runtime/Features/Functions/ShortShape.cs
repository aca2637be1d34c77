#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction ShortShape { get; } = new(
        "shortshape", "The shape with each run cut to one: `Xx-d`", AnyWord.ShortShape, hasFastForm: true);
}

public static partial class AnyWord
{
    /// <summary>The shape with each run cut to one character.</summary>
    public static ReadOnlySpan<char> ShortShape(ReadOnlySpan<char> word, Span<char> buffer)
    {
        int written = 0;
        for (int index = 0, previous = -1; index < word.Length;)
        {
            int shape = ShapeOf(Characters.Read(word, ref index));
            if (shape != previous)
            {
                Characters.Write(previous = shape, buffer, ref written);
            }
        }

        return buffer.Slice(0, written);
    }
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.ShortShape"/>
    public ShortWord ShortShape()
    {
        Vector128<byte> shape = Shape().Key;
        Vector128<byte> sources = PlacesOf(Inside(StartsOfRuns(shape)), out Vector128<byte> count);
        return Of(Lanes.Shuffle(shape, sources), count);
    }

    /// <summary>All bits in the first lane, and in each that differs from the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<byte> StartsOfRuns(Vector128<byte> bytes)
    {
        Vector128<byte> before = Vector128.Shuffle(bytes, Vector128.Create((byte)0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14));
        return ~Vector128.Equals(bytes, before) | Vector128.CreateScalar(byte.MaxValue);
    }

    /// <summary>The place of each set bit, from the first lane on, and their number in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<byte> PlacesOf(uint bits, out Vector128<byte> count)
    {
        Vector128<byte> places = count = default;
        for (; bits != 0; bits &= bits - 1)
        {
            places |= Vector128.Equals(Indices, count) & Vector128.Create((byte)BitOperations.TrailingZeroCount(bits));
            count += Vector128<byte>.One;
        }

        return places;
    }
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.ShortShape"/>
    public WideWord ShortShape()
    {
        WideWord shape = Shape();
        uint starts = (ShortWord.StartsOfRuns(shape._low) | ShortWord.StartsOfRuns(shape._high)).ExtractMostSignificantBits() & InWord;
        return shape.Pick(ShortWord.PlacesOf(starts, out Vector128<byte> count), count);
    }
}
#endif

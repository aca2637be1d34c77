#if NET
using System.Numerics;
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
        Vector128<byte> before = Vector128.Shuffle(shape, Vector128.Create((byte)0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14));
        Vector128<byte> sources = default, count = default;
        for (uint starts = Inside(~Vector128.Equals(shape, before) | Vector128.CreateScalar(byte.MaxValue)); starts != 0; starts &= starts - 1)
        {
            sources |= Vector128.Equals(Indices, count) & Vector128.Create((byte)BitOperations.TrailingZeroCount(starts));
            count += Vector128<byte>.One;
        }

        return Of(Lanes.Shuffle(shape, sources), count);
    }
}
#endif

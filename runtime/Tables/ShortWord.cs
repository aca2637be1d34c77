using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// An ASCII word of up to 15 chars in one vector, which is also its key in a table. For generated code. Its features come
/// without a loop over the chars, which would cost a mispredicted branch each time.
/// </summary>
/// <remarks><see cref="WordFeatures"/> defines the features, and these are tested against it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ShortWord
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ShortWord(Vector128<byte> key) => Key = key;

    /// <summary>Whether the word was such a word. If not, it matches no entry of any table, and its features mean nothing.</summary>
    public bool IsValid => Key.ExtractMostSignificantBits() == 0;

    internal static Vector128<byte> Indices => Vector128.Create((byte)0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);

    /// <summary>The chars, padded with zeros, and then their number.</summary>
    internal Vector128<byte> Key { get; }

    internal int Count => Key.GetElement(TableHash.LongestShortWord);

    private Vector128<byte> Counts => Vector128.Shuffle(Key, Vector128.Create((byte)TableHash.LongestShortWord));

    /// <inheritdoc cref="WordFeatures.Lower"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Lower() => new(Key | (Between('A', 'Z') & Vector128.Create((byte)0x20)));

    /// <inheritdoc cref="WordFeatures.Prefix"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Prefix(byte count) => Of(Key, Vector128.Min(Counts, Vector128.Create(count)));

    /// <inheritdoc cref="WordFeatures.Suffix"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Suffix(byte count)
    {
        Vector128<byte> kept = Vector128.Min(Counts, Vector128.Create(count));
        return Of(Lanes.Shuffle(Key, Indices + Counts - kept), kept);
    }

    /// <inheritdoc cref="WordFeatures.Stem"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortWord Stem(byte count) => Of(Key, Counts - Vector128.Min(Counts, Vector128.Create(count)));

    /// <inheritdoc cref="WordFeatures.Shape"/>
    public ShortWord Shape()
    {
        Vector128<byte> shape = Vector128.ConditionalSelect(Between('A', 'Z'), Vector128.Create((byte)'X'), Key);
        shape = Vector128.ConditionalSelect(Between('a', 'z'), Vector128.Create((byte)'x'), shape);
        shape = Vector128.ConditionalSelect(Between('0', '9'), Vector128.Create((byte)'d'), shape);
        return Of(Vector128.ConditionalSelect(Between('\t', '\r'), Vector128.Create((byte)' '), shape), Counts);
    }

    /// <inheritdoc cref="WordFeatures.ShortShape"/>
    public ShortWord ShortShape()
    {
        Vector128<byte> shape = Shape().Key, before = Vector128.Shuffle(shape, Vector128.Create((byte)0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14));
        Vector128<byte> sources = default, count = default;
        for (uint starts = Inside(~Vector128.Equals(shape, before) | Vector128.CreateScalar(byte.MaxValue)); starts != 0; starts &= starts - 1)
        {
            sources |= Vector128.Equals(Indices, count) & Vector128.Create((byte)BitOperations.TrailingZeroCount(starts));
            count += Vector128<byte>.One;
        }

        return Of(Lanes.Shuffle(shape, sources), count);
    }

    /// <inheritdoc cref="WordFeatures.Length"/>
    public int Length() => Math.Min(Count, WordFeatures.LongestLength);

    /// <inheritdoc cref="WordFeatures.Traits(ReadOnlySpan{char})"/>
    public int Traits()
    {
        uint upper = Inside(Between('A', 'Z')), lower = Inside(Between('a', 'z')), digits = Inside(Between('0', '9'));
        int classes = Bit(upper, CharClass.Upper) | Bit(lower, CharClass.Lower) | Bit(digits, CharClass.Digit);
        for (uint others = Inside(Vector128<byte>.AllBitsSet) & ~(upper | lower | digits); others != 0; others &= others - 1)
        {
            classes |= 1 << (int)Characters.ClassOf(Key.GetElement(BitOperations.TrailingZeroCount(others)));
        }

        return WordFeatures.Traits(classes, hasHyphen: Inside(Between('-', '-')) != 0, isCapitalized: (upper & 1) != 0);

        static int Bit(uint chars, CharClass kind) => (chars != 0 ? 1 : 0) << (int)kind;
    }

    /// <summary>The first chars of a vector. Each lane of <paramref name="count"/> holds their number, which is at most 15.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ShortWord Of(Vector128<byte> chars, Vector128<byte> count) =>
        new((chars & Vector128.GreaterThan(count.AsSByte(), Indices.AsSByte()).AsByte()) | (count & Vector128.Create(0, 0xFFUL << 56).AsByte()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> Between(char low, char high) => Vector128.LessThanOrEqual(Key - Vector128.Create((byte)low), Vector128.Create((byte)(high - low)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Inside(Vector128<byte> lanes) => lanes.ExtractMostSignificantBits() & ((1u << Count) - 1);
}

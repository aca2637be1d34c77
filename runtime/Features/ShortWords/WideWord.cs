using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// A word of up to 15 chars in any script, as three vectors: the low byte, the high byte and the class of each char. For
/// generated code. It is to other scripts what <see cref="ShortWord"/> is to ASCII.
/// </summary>
/// <remarks>
/// Each char is a whole code point, only a capital letter has a lower case, and the lanes after the word are 0.
/// Each feature stands beside its definition, in Features/Functions, and is tested against it.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly partial struct WideWord
{
    private readonly Vector128<byte> _low, _high, _classes, _counts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WideWord(Vector128<byte> low, Vector128<byte> high, Vector128<byte> classes, Vector128<byte> counts)
    {
        _low = low;
        _high = high;
        _classes = classes;
        _counts = counts;
    }

    /// <summary>Its key in a table, if it can have one.</summary>
    public ShortWord Key
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => WideKey.Of(_low, _high, _counts);
    }

    /// <summary>A bit for each char.</summary>
    private uint InWord => (1u << _counts.ToScalar()) - 1;

    /// <summary>Returns false if the text is not such a word.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryLoad(ReadOnlySpan<char> text, out WideWord word)
    {
        word = default;
        if (text.Length > TableHash.LongestShortWord)
        {
            return false;
        }

        Span<Vector128<byte>> planes = [default, default, default];
        Span<byte> bytes = MemoryMarshal.AsBytes(planes);
        for (int index = 0; index < text.Length; index++)
        {
            char character = text[index];
            bytes[index] = (byte)character;
            bytes[16 + index] = (byte)(character >> 8);
            bytes[32 + index] = (byte)Characters.ClassOf(character);
        }

        // Surrogates are halves of code points, and Roman numerals and circled letters have a lower case.
        word = new WideWord(planes[0], planes[1], planes[2], Vector128.Create((byte)text.Length));
        return (ShortWord.Between(word._high, 0xD8, 0xDF) | ShortWord.Between(word._high, 0x21, 0x24)) == default;
    }

    /// <summary>So many chars, each from the place that its lane of the sources names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WideWord Pick(Vector128<byte> sources, Vector128<byte> counts)
    {
        sources |= ~ShortWord.First(counts);
        return new(Lanes.Shuffle(_low, sources), Lanes.Shuffle(_high, sources), Lanes.Shuffle(_classes, sources), counts);
    }

    /// <summary>A bit for each char of a class. It is not for white space, whose class is also that of the lanes after the word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Where(CharClass kind) => Vector128.Equals(_classes, Vector128.Create((byte)kind)).ExtractMostSignificantBits();
}

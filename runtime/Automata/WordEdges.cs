using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>The places at which a pattern of chars can start: before any char but white space, and not inside a word or a number.</summary>
internal ref struct WordEdges(ReadOnlySpan<char> text)
{
    private const int Block = 64;

    private readonly ReadOnlySpan<char> _text = text;
    private int _block = -Block;
    private ulong _starts;

    /// <summary>Whether a place parts letters or digits, or one character. Scripts that have no spaces can be parted anywhere.</summary>
    public static bool IsInside(ReadOnlySpan<char> text, int index)
    {
        if (index == 0 || index == text.Length)
        {
            return false;
        }

        bool continuesCharacter = char.IsLowSurrogate(text[index]) || Characters.ClassOf(text[index]) == CharClass.Mark;
        return continuesCharacter || (IsOfWord(text[index - 1]) && IsOfWord(text[index]));
    }

    public static bool IsStart(ReadOnlySpan<char> text, int index) => !Characters.IsSpace(text[index]) && !IsInside(text, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext(out int start)
    {
        while (_starts == 0 && (_block += Block) < _text.Length)
        {
            _starts = StartsIn(_text, _block);
        }

        start = _block + BitOperations.TrailingZeroCount(_starts);
        _starts &= _starts - 1;
        return _block < _text.Length;
    }

    private static bool IsOfWord(char character) =>
        Characters.ClassOf(character) is >= CharClass.Upper and <= CharClass.Mark && Scripts.Of(character) == UnspacedScript.None;

    // A bit for each start in a block. Printable ASCII is judged a vector at a time, and any other char and the next one alone.
    private static ulong StartsIn(ReadOnlySpan<char> text, int block)
    {
        int length = Math.Min(Block, text.Length - block), width = Vector128<ushort>.Count;
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<char, ushort>(text);
        ulong words = 0, spaces = 0, others = units.Length < width ? ulong.MaxValue : 0;
        for (int offset = 0; offset < length && units.Length >= width; offset += width)
        {
            int from = Math.Min(block + offset, units.Length - width), overlap = block + offset - from;
            var chars = Vector128.Create(units.Slice(from, width));
            words |= Bits(Within(chars | Vector128.Create((ushort)0x20), 'a', 'z') | Within(chars, '0', '9')) >> overlap << offset;
            spaces |= Bits(Vector128.Equals(chars, Vector128.Create((ushort)' '))) >> overlap << offset;
            others |= Bits(~Within(chars, ' ', '~')) >> overlap << offset;
        }

        ulong all = ulong.MaxValue >> (Block - length), unsure = (others | (others << 1) | 1) & all;
        ulong starts = ~spaces & ~(words & (words << 1)) & ~unsure & all;
        for (; unsure != 0; unsure &= unsure - 1)
        {
            int offset = BitOperations.TrailingZeroCount(unsure);
            starts |= IsStart(text, block + offset) ? 1UL << offset : 0;
        }

        return starts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Within(Vector128<ushort> chars, char first, char last) =>
        Vector128.LessThanOrEqual(chars - Vector128.Create((ushort)first), Vector128.Create((ushort)(last - first)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(Vector128<ushort> lanes) => lanes.ExtractMostSignificantBits();
}

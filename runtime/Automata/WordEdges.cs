using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>The places at which a pattern of chars can start: before any char but white space, and not inside a word or a number.</summary>
/// <param name="text">The text.</param>
/// <param name="sieve">A <see cref="StartSieve"/> that the places must pass, or nothing.</param>
internal ref struct WordEdges(ReadOnlySpan<char> text, ReadOnlySpan<int> sieve)
{
    private const int Block = 64;

    private readonly ReadOnlySpan<char> _text = text;
    private readonly ReadOnlySpan<int> _sieve = text.Length < StartSieve.Letters ? default : sieve;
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
            _starts = _sieve.IsEmpty ? _starts : Sift(_text, _block, _starts, _sieve);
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
        int length = Math.Min(Block, text.Length - block), width = Vector128<byte>.Count;
        ulong words = 0, spaces = 0, others = text.Length < width ? ulong.MaxValue : 0;
        for (int offset = 0; offset < length && text.Length >= width; offset += width)
        {
            int from = Math.Min(block + offset, text.Length - width), overlap = block + offset - from;
            Vector128<byte> chars = ShortWordLoader.Narrow(new Unchecked<char>(text).From(from));
            words |= Bits(Letters(chars) | ShortWord.Between(chars, '0', '9')) >> overlap << offset;
            spaces |= Bits(Vector128.Equals(chars, Vector128.Create((byte)' '))) >> overlap << offset;
            others |= Bits(~ShortWord.Between(chars, ' ', '~')) >> overlap << offset;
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

    // Which words pass cannot be predicted, so this takes no branch on it. Near the text's end, a load starts earlier and is shifted.
    private static ulong Sift(ReadOnlySpan<char> text, int block, ulong starts, ReadOnlySpan<int> sieve)
    {
        ulong passed = 0;
        for (var chars = new Unchecked<char>(text); starts != 0; starts &= starts - 1)
        {
            int offset = BitOperations.TrailingZeroCount(starts), beyond = block + offset + StartSieve.Letters - text.Length;
            int overlap = beyond & ~(beyond >> 31);
            Vector128<ushort> units = chars.Read<Vector128<ushort>>(block + offset - overlap);
            units = Vector128.Min(units, Vector128.Create((ushort)StartSieve.BeyondAscii));
            Vector128<byte> first = Lanes.Pack(units, default);
            ulong letters = Bits(Letters(first)) >> overlap, bytes = first.AsUInt64().ToScalar() >> (8 * overlap);

            // A char that is no letter is a word of its own.
            int length = BitOperations.TrailingZeroCount(~letters) + (int)(~letters & 1);
            passed |= (ulong)StartSieve.Passes(sieve, (bytes | StartSieve.LowerCase) & (ulong.MaxValue >> (64 - (8 * length)))) << offset;
        }

        return passed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Letters(Vector128<byte> chars) => ShortWord.Between(chars | Vector128.Create((byte)0x20), 'a', 'z');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(Vector128<byte> lanes) => lanes.ExtractMostSignificantBits();
}

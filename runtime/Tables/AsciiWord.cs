using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>An ASCII word of up to 16 chars in one vector, from which its features come without a loop.</summary>
/// <remarks>
/// It reads and writes 16 chars whatever the word's length. That is safe for words and buffers of <see cref="WordBuffers"/>,
/// which have that many to spare.
/// </remarks>
internal readonly struct AsciiWord
{
    public const int LongestWord = 16;

    private readonly Vector128<byte> _chars;
    private readonly uint _inside;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AsciiWord(ReadOnlySpan<char> word)
    {
        ref ushort first = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(word));
        var limit = Vector128.Create((ushort)0x80);
        _chars = Vector128.Narrow(Vector128.Min(Vector128.LoadUnsafe(ref first), limit), Vector128.Min(Vector128.LoadUnsafe(ref first, 8), limit));
        _inside = (1u << word.Length) - 1;
        IsValid = word.Length <= LongestWord && Bits(_chars) == 0;
    }

    /// <summary>Whether the word is such a word. If not, nothing else here means anything.</summary>
    public bool IsValid { get; }

    public Vector128<byte> Lower => _chars | (IsUpper & Vector128.Create((byte)0x20));

    public Vector128<byte> Shape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Vector128<byte> shape = Vector128.ConditionalSelect(IsUpper, Vector128.Create((byte)'X'), _chars);
            shape = Vector128.ConditionalSelect(Between('a', 'z'), Vector128.Create((byte)'x'), shape);
            shape = Vector128.ConditionalSelect(Between('0', '9'), Vector128.Create((byte)'d'), shape);
            return Vector128.ConditionalSelect(Between('\t', '\r'), Vector128.Create((byte)' '), shape);
        }
    }

    /// <summary>Whether it holds only letters, digits and hyphens.</summary>
    public bool IsPlain => Bits(IsUpper | Between('a', 'z') | Between('0', '9') | Between('-', '-')) == _inside;

    private Vector128<byte> IsUpper => Between('A', 'Z');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Vector128<byte> chars, Span<char> buffer)
    {
        ref ushort first = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(buffer));
        Vector128.WidenLower(chars).StoreUnsafe(ref first);
        Vector128.WidenUpper(chars).StoreUnsafe(ref first, 8);
    }

    /// <summary>1 if some char is in a range, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Has(char low, char high) => Bits(Between(low, high)) != 0 ? 1 : 0;

    /// <summary>A bit for each char of the word at which a vector differs from the char before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint RunStarts(Vector128<byte> chars) =>
        (Bits(~Vector128.Equals(chars, Vector128.Shuffle(chars, Vector128.Create((byte)0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)))) | 1) & _inside;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> Between(char low, char high) => Vector128.LessThanOrEqual(_chars - Vector128.Create((byte)low), Vector128.Create((byte)(high - low)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Bits(Vector128<byte> lanes) => lanes.ExtractMostSignificantBits() & _inside;
}

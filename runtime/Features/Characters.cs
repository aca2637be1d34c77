using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>What tokenization and word shapes need to know about a code point.</summary>
internal enum CharClass
{
    /// <summary>White space, including no-break and zero-width spaces.</summary>
    Space,
    Upper,
    Lower,
    CaselessLetter,
    Digit,

    /// <summary>Belongs to the character before it: a combining mark, joiner, variation selector or skin tone.</summary>
    Mark,
    Punctuation,
    Symbol,
    Pictograph,

    /// <summary>Half of a flag.</summary>
    RegionalIndicator,
}

/// <summary>
/// Unicode properties from the project's own tables, so that no answer depends on the culture, the host of the
/// compiler or the version of .NET.
/// </summary>
internal static class Characters
{
    private const int FirstUncovered = 0x20000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CharClass ClassOf(int code) => code switch
    {
        < FirstUncovered => (CharClass)(PropertiesOf(code) & 15),
        < 0x40000 => CharClass.CaselessLetter,
        >= 0xE0000 and < 0xE1000 => CharClass.Mark,
        _ => CharClass.Symbol,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(char character) => ClassOf(character) == CharClass.Space;

    public static bool IsLetter(CharClass kind) => kind is >= CharClass.Upper and <= CharClass.CaselessLetter;

    public static bool IsLetterOrDigit(CharClass kind) => kind is >= CharClass.Upper and <= CharClass.Digit;

    /// <summary>The simple lower case, which is always as long in UTF-16 as the original.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ToLower(int code) =>
        code < FirstUncovered ? (code & ~0xFFFF) | ((code + UnicodeTables.LowerDeltas[PropertiesOf(code) >> 4]) & 0xFFFF) : code;

    /// <summary>Reads a code point and moves past it. A lone surrogate stands for itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<char> text, ref int index)
    {
        char first = text[index++];
        return char.IsHighSurrogate(first) && index < text.Length && char.IsLowSurrogate(text[index])
            ? 0x10000 + ((first - 0xD800) << 10) + (text[index++] - 0xDC00)
            : first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(int code, Span<char> text, ref int index)
    {
        if (code > char.MaxValue)
        {
            text[index++] = (char)(0xD800 + ((code - 0x10000) >> 10));
            code = 0xDC00 + (code & 0x3FF);
        }

        text[index++] = (char)code;
    }

    /// <summary>The class of the code point at an index; past the end, white space.</summary>
    public static CharClass ClassAt(ReadOnlySpan<char> text, int index) =>
        index < text.Length ? ClassOf(Read(text, ref index)) : CharClass.Space;

    // ASCII fills the first two pages, so the commonest characters need one load.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PropertiesOf(int code) =>
        UnicodeTables.Properties[code < 128 ? code : (UnicodeTables.Pages[code >> 6] << 6) | (code & 63)];
}

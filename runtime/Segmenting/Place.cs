using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger;

/// <summary>A place where a token or a sentence may end.</summary>
/// <param name="text">The text, from the sentence's start.</param>
/// <param name="tokens">The tokens so far, of which the last ends here.</param>
/// <param name="next">Where the next token would start.</param>
internal readonly ref struct Place(ReadOnlySpan<char> text, ReadOnlySpan<TokenRange> tokens, int next)
{
    /// <summary>No clue is further from the place than so many chars, but for those of earlier tokens.</summary>
    public const int Sight = 32;

    public const int KindLength = 4;

    private const string AsciiSymbols =
        "????????" + "?     ??" + "????????" + "????????" + " !\"#$%&'()*+,-./dddddddddd:;<=>?"
        + "@XXXXXXXXXXXXXXXXXXXXXXXXXX[\\]^_`xxxxxxxxxxxxxxxxxxxxxxxxxx{|}~?";

    public readonly ReadOnlySpan<char> Text = text;
    public readonly ReadOnlySpan<TokenRange> Tokens = tokens;
    public readonly int Next = next;

    /// <summary>Where the text after the next white space starts, if that is in the same paragraph and was looked for; else 0.</summary>
    public int Beyond { get; init; }

    public int End => Tokens[^1].End;

    /// <summary>
    /// X, x, a and d for the letters and digits of a shape; its script for a letter without spaces; e for an emoji; else itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static char SymbolOf(int code) => code < AsciiSymbols.Length ? AsciiSymbols[code] : SymbolBeyondAscii(code);

    public static bool IsSpacedLetter(char symbol) => symbol is 'x' or 'X' or 'a';

    /// <summary>Whether a symbol is punctuation, a sign or an emoji.</summary>
    public static bool IsMark(char symbol) => symbol == 'e' || !char.IsAsciiLetter(symbol);

    /// <summary>Two symbols with | between them if the rules cut there and + if not, and then the next symbol.</summary>
    /// <remarks>That is l for a space after a period, where a lower-case letter or a digit comes next.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteTokenKind(bool byRule, Span<char> kind)
    {
        int after = Next + 1 < Text.Length && Text[Next + 1] > 0x7F
            ? Clusters.End(Text[..Math.Min(Text.Length, Next + Sight)], Next)
            : Next + 1;
        bool goesOn = Text[Next] == '.' && Patterns.At(Text, after) == ' ' && SymbolAt(after + 1) is 'x' or 'd';
        WriteKind(kind, SymbolBefore(), byRule, SymbolAt(Next), goesOn ? 'l' : SymbolAt(after));
    }

    /// <summary>The same for a sentence: the last symbol, the rules' answer, a space or _ for none, and the next symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteSentenceKind(bool byRule, Span<char> kind) =>
        WriteKind(kind, SymbolBefore(), byRule, Gaps.IsClosed(Text[End..Next]) ? '_' : ' ', SymbolAt(Next));

    // In one store, since the hash reads it in one load, and would have to wait for four.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteKind(Span<char> kind, ulong first, bool byRule, ulong third, ulong fourth) =>
        MemoryMarshal.Cast<char, ulong>(kind)[0] = first | ((byRule ? (ulong)'|' : '+') << 16) | (third << 32) | (fourth << 48);

    private static char SymbolBeyondAscii(int code) => Characters.ClassOf(code) switch
    {
        CharClass.Lower => 'x',
        CharClass.Upper => 'X',
        CharClass.Space => ' ',
        CharClass.Digit => 'd',
        CharClass.CaselessLetter => Scripts.Of(code) is not UnspacedScript.None and var script ? (char)script : 'a',
        CharClass.Pictograph or CharClass.RegionalIndicator => 'e',
        _ => code > char.MaxValue ? 'e' : NormalForm.Simplify((char)code),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private char SymbolAt(int index) => index < Text.Length ? SymbolOf(Characters.Read(Text, ref index)) : ' ';

    private char SymbolBefore()
    {
        int index = End - 1;
        while (index > 0
            && Text[index] > 0x7F
            && End - index < Sight
            && (char.IsLowSurrogate(Text[index]) || Characters.ClassAt(Text, index) == CharClass.Mark))
        {
            index--;
        }

        return SymbolAt(index);
    }
}

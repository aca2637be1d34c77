using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>The scripts that put no spaces between words, each numbered by the char that stands for it in a shape.</summary>
internal enum UnspacedScript
{
    None = 0,
    Han = 'h',
    Hiragana = 'i',
    Katakana = 'k',

    /// <summary>Thai, Lao, Burmese and Khmer.</summary>
    SouthEastAsian = 't',
}

/// <summary>What Unicode's UAX 29 says of the scripts, for text that no corpus has taught.</summary>
internal static class Scripts
{
    /// <summary>Whether a char is a whole letter of a script with spaces, is in normal form, and looks like no other character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPlainLetter(char character) => character switch
    {
        < '\u02B0' or (> '\u0387' and < '\u0E00') or (>= '\u10A0' and < '\u1780') or (>= '\u1E00' and < '\u1F00') =>
            Characters.IsLetter(Characters.ClassOf(character)),
        _ => character is >= '\uAC00' and <= '\uD7A3',
    };

    // Sentence_Terminal beyond ASCII, but for the forms of the period, which also stand in numbers.
    private const string Stops =
        "。！？｡﹖﹗؟۔।॥‼‽⁇⁈⁉։\u061D\u061E\u0700\u0701\u0702\u07F9\u0837\u0839\u083D\u083E\u104A\u104B\u1362\u1367\u1368\u166E" +
        "\u1735\u1736\u17D4\u17D5\u1803\u1809\u1944\u1945\u1AA8\u1AA9\u1AAA\u1AAB\u1B5A\u1B5B\u1B5E\u1B5F\u1C3B\u1C3C\u1C7E\u1C7F" +
        "\u2E2E\u2E3C\uA4FF\uA60E\uA60F\uA6F3\uA6F7\uA876\uA877\uA8CE\uA8CF\uA92F\uA9C8\uA9C9\uAA5D\uAA5E\uAA5F\uAAF0\uAAF1\uABEB";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsStop(char character) => character >= '։' && Stops.Contains(character);

    /// <summary>The punctuation of Chinese and Japanese, which no word or link runs over.</summary>
    public static bool IsWidePunctuation(char character) =>
        character is (>= '\u3001' and <= '\u301F') or (>= '\uFF01' and <= '\uFF65')
            && Characters.ClassOf(character) == CharClass.Punctuation;

    /// <summary>The script of the letter at an index, if it is one without spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UnspacedScript At(ReadOnlySpan<char> text, int index) =>
        index < text.Length && text[index] >= '\u0E00' ? Of(Characters.Read(text, ref index)) : UnspacedScript.None;

    public static UnspacedScript Of(int code) => Characters.ClassOf(code) != CharClass.CaselessLetter ? UnspacedScript.None : code switch
    {
        (>= 0x3400 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x3005 and <= 0x3007) or >= 0x20000 => UnspacedScript.Han,
        >= 0x3041 and <= 0x309F => UnspacedScript.Hiragana,
        (>= 0x30A0 and <= 0x30FF) or (>= 0x31F0 and <= 0x31FF) or (>= 0xFF66 and <= 0xFF9D) => UnspacedScript.Katakana,
        (>= 0x0E00 and <= 0x0EFF) or (>= 0x1000 and <= 0x109F) or (>= 0x1780 and <= 0x17FF) => UnspacedScript.SouthEastAsian,
        _ => UnspacedScript.None,
    };

    /// <summary>The end of the token that starts with such a letter: an ideograph or hiragana alone, or a run of another script.</summary>
    public static int TokenEnd(ReadOnlySpan<char> text, int index, UnspacedScript script)
    {
        do
        {
            index = Clusters.End(text, index);
        }
        while (script is UnspacedScript.Katakana or UnspacedScript.SouthEastAsian && At(text, index) == script);
        return index;
    }
}

using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>Characters that only look like those of a word, and how a tagger reads them.</summary>
internal static class Lookalikes
{
    /// <summary>How many times longer a word can become.</summary>
    public const int Growth = 3;

    private const int FirstStyledLetter = 0x1D400, LastStyledLetter = 0x1D6A3, FirstStyledDigit = 0x1D7CE, LastStyledDigit = 0x1D7FF;

    // The first half of each of those in UTF-16.
    private const char StyledLead = '\uD835';

    private static readonly string[] s_ligatures = ["ff", "fi", "fl", "ffi", "ffl", "st", "st"];

    public static bool IsApostrophe(int code) => code is '`' or '´' or 'ʼ' or '′' or '＇';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayBeIn(ReadOnlySpan<char> text)
    {
        foreach (char character in text)
        {
            if (character == '`'
                || (character > 0x7F && (IsApostrophe(character) || Gaps.IsInvisible(character) || character is StyledLead or >= 'ﬀ')))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Writes a word with its ligatures spelt out and without invisible marks, and returns its length.</summary>
    /// <param name="word">The word.</param>
    /// <param name="plain">Room for <see cref="Growth"/> times the word.</param>
    /// <param name="toAscii">Whether to go on to what is a character of its own in other languages, such as ʼ and Ａ.</param>
    public static int Respell(ReadOnlySpan<char> word, Span<char> plain, bool toAscii)
    {
        int written = 0;
        for (int index = 0; index < word.Length;)
        {
            int code = Characters.Read(word, ref index);
            if (code is >= 'ﬀ' and <= 'ﬆ')
            {
                s_ligatures[code - 'ﬀ'].CopyTo(plain[written..]);
                written += s_ligatures[code - 'ﬀ'].Length;
            }
            else if (!Gaps.IsInvisible(code) || (code == '\u200C' && !toAscii))
            {
                Characters.Write(toAscii ? AsciiOf(code, word) : code, plain, ref written);
            }
        }

        return written;
    }

    private static int AsciiOf(int code, ReadOnlySpan<char> word) => code switch
    {
        _ when IsApostrophe(code) => Patterns.IsWordAt(word, 0) || Patterns.IsWordAt(word, 1) ? '\'' : code,
        >= '！' and <= '～' => code - '！' + '!',
        >= FirstStyledLetter and <= LastStyledLetter =>
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"[(code - FirstStyledLetter) % 52],
        >= FirstStyledDigit and <= LastStyledDigit => '0' + ((code - FirstStyledDigit) % 10),
        _ => code,
    };
}

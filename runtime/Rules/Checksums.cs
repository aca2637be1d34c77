using System.Globalization;

namespace CompiledTagger.CompilerServices;

/// <summary>The checks that a pattern can ask for. Both skip whatever separates a number's groups.</summary>
internal static class Checksums
{
    /// <summary>That of payment cards, ISO/IEC 7812: every second digit from the right counts twice, and the sum ends in 0.</summary>
    public static bool PassesLuhn(ReadOnlySpan<char> text)
    {
        (int sum, int count) = (0, 0);
        for (int index = text.Length - 1; index >= 0; index--)
        {
            if (CharUnicodeInfo.GetDecimalDigitValue(text[index]) is >= 0 and var digit)
            {
                int value = digit << (count++ & 1);
                sum += value > 9 ? value - 9 : value;
            }
        }

        return count > 1 && sum % 10 == 0;
    }

    /// <summary>That of an IBAN, ISO 13616: with its first four characters moved last, and A to Z as 10 to 35, it leaves 1.</summary>
    public static bool PassesMod97(ReadOnlySpan<char> text)
    {
        const int Moved = 4;
        int cut = 0;
        for (int count = 0; cut < text.Length && count < Moved; cut++)
        {
            count += char.IsAsciiLetterOrDigit(text[cut]) ? 1 : 0;
        }

        return cut < text.Length && Remainder(Remainder(0, text[cut..]), text[..cut]) == 1;
    }

    private static int Remainder(int remainder, ReadOnlySpan<char> text)
    {
        foreach (char character in text)
        {
            remainder = char.IsAsciiDigit(character) ? ((remainder * 10) + character - '0') % 97
                : char.IsAsciiLetter(character) ? ((remainder * 100) + (character | 0x20) - 'a' + 10) % 97
                : remainder;
        }

        return remainder;
    }
}

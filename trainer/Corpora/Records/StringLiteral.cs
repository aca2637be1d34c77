using System.Globalization;
using System.Text;

namespace CompiledTagger.Training;

/// <summary>Rewrites a string of JSON or of Python as the inside of a JSON string.</summary>
/// <param name="text">The text, just past the opening quote.</param>
/// <param name="json">Where to write.</param>
/// <param name="isPython">Whether an escape that Python does not know keeps its backslash.</param>
internal readonly struct StringLiteral(CountedText text, StringBuilder json, bool isPython)
{
    private const string Named = "abfnrtv", Meant = "\a\b\f\n\r\t\v";

    /// <summary>Whether a word is one of those that Python allows before a quote.</summary>
    public static bool IsPrefix(string word) => word.ToUpperInvariant() is "R" or "U" or "F" or "B" or "RB" or "BR" or "RF" or "FR";

    /// <exception cref="FormatException">The string is not closed, or only running it would give its text.</exception>
    public void Read(char quote, string prefix)
    {
        if (prefix.AsSpan().ContainsAny("fFbB"))
        {
            throw new FormatException($"A string with the prefix {prefix} is not plain text. Take the prefix off.");
        }

        bool isLong = text.Take(quote);
        if (isLong && !text.Take(quote))
        {
            return;
        }

        bool isRaw = prefix is "r" or "R";
        for (int quotes = 0; json.Length <= LiteralScanner.LongestRecord;)
        {
            int next = text.Next();
            if (next == quote && (!isLong || ++quotes == 3))
            {
                return;
            }

            if (next == CountedText.End || (next is '\n' or '\r' && !isLong))
            {
                throw new FormatException(isLong ? "A string is never closed." : "A string is not closed on its line.");
            }

            if (next != quote)
            {
                Repeat(quote, ref quotes);
                ReadFrom((char)next, isRaw);
            }
        }
    }

    private void Repeat(char quote, ref int count)
    {
        for (; count > 0; count--)
        {
            Write(quote);
        }
    }

    private void ReadFrom(char first, bool isRaw)
    {
        if (first != '\\')
        {
            Write(AsLineFeed(first));
            return;
        }

        char second = AsLineFeed((char)text.Next());
        if (isRaw)
        {
            Write(first);
            Write(second);
            return;
        }

        Unescape(second);
    }

    private void Unescape(char letter)
    {
        switch (letter)
        {
            case '\n':
                break;
            case '\\' or '\'' or '"':
            case '/' when !isPython:
                Write(letter);
                break;
            case 'x' or 'u' or 'U':
                WriteCode(Hexadecimal(digits: letter switch { 'x' => 2, 'u' => 4, _ => 8 }));
                break;
            case >= '0' and <= '7':
                WriteCode(Octal(letter));
                break;
            case 'N':
                throw new FormatException("A character cannot be given by its name, as \\N{...}. Write the character itself.");
            case var _ when Named.Contains(letter, StringComparison.Ordinal):
                Write(Meant[Named.IndexOf(letter, StringComparison.Ordinal)]);
                break;
            default:
                Write(isPython ? '\\' : throw new FormatException($"JSON has no escape \\{letter}."));
                Write(letter);
                break;
        }
    }

    // Python reads any line break in its source as a line feed.
    private char AsLineFeed(char character)
    {
        if (character != '\r')
        {
            return character;
        }

        text.Take('\n');
        return '\n';
    }

    private int Hexadecimal(int digits)
    {
        Span<char> number = stackalloc char[digits];
        foreach (ref char digit in number)
        {
            digit = (char)text.Next();
        }

        return int.TryParse(number, NumberStyles.AllowHexSpecifier, null, out int code) && code is >= 0 and <= 0x10FFFF
            ? code
            : throw new FormatException($"An escape has {Fields.Show(number.ToString())} for the number of a character.");
    }

    private int Octal(char first)
    {
        int code = first - '0';
        for (int digits = 1; digits < 3 && text.Peek() is >= '0' and <= '7'; digits++)
        {
            code = (code * 8) + text.Next() - '0';
        }

        return code;
    }

    // Half of a character stays an escape, since the other half may follow as one.
    private void WriteCode(int code) =>
        _ = code > char.MaxValue ? json.Append(char.ConvertFromUtf32(code)) : json.Append(CultureInfo.InvariantCulture, $"\\u{code:X4}");

    private void Write(char character)
    {
        if (character is < ' ' or '"' or '\\')
        {
            WriteCode(character);
            return;
        }

        json.Append(character);
    }
}

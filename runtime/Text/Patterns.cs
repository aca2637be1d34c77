namespace CompiledTagger;

/// <summary>
/// Tokens that are known by their form. Each method takes text that starts at the token and returns its length, or 0.
/// None looks past white space, and a failure costs a bounded number of steps.
/// </summary>
internal static class Patterns
{
    private const int LongestMailbox = 64;

    public static bool IsApostrophe(char character) => character is '\'' or '’' or '‘';

    /// <summary>An apostrophe, or what people type for one between two letters.</summary>
    public static bool IsApostropheInWord(char character) => IsApostrophe(character) || Lookalikes.IsApostrophe(character);

    public static bool IsHyphen(char character) => character is '-' or '\u2010' or '\u2011';

    public static bool IsTerminator(char character) => character is '.' or '!' or '?' or '…' || Scripts.IsStop(character);

    public static bool IsSuperscript(char character) => character is '¹' or '²' or '³' or '⁰' or (>= '⁴' and <= '⁹');

    public static bool IsFraction(char character) => character is (>= '¼' and <= '¾') or (>= '⅐' and <= '⅞');

    public static bool IsCloser(char character) =>
        character is '"' or '\'' or ')' or ']' or '}' || (character > 0x7F && "”’“‘»›）」』】》〉］".Contains(character));

    public static char At(ReadOnlySpan<char> text, int index) => (uint)index < (uint)text.Length ? text[index] : ' ';

    public static bool IsWordAt(ReadOnlySpan<char> text, int index) => Characters.IsLetterOrDigit(Characters.ClassAt(text, index));

    public static int SpaceAt(ReadOnlySpan<char> text, int index)
    {
        while (index < text.Length && !Characters.IsSpace(text[index]))
        {
            index++;
        }

        return index;
    }

    public static int Link(ReadOnlySpan<char> text)
    {
        int scheme = 0;
        while (scheme < 8 && char.IsAsciiLetter(At(text, scheme)))
        {
            scheme++;
        }

        bool isLink = text[scheme..].StartsWith("://")
            || (At(text, scheme) == '.' && text[..scheme].Equals("www", StringComparison.OrdinalIgnoreCase) && IsWordAt(text, scheme + 1))
            || (At(text, scheme) == ':' && text[..scheme] is "mailto" && IsWordAt(text, scheme + 1));
        return isLink && scheme > 0 ? LinkEnd(text, scheme) : 0;
    }

    /// <summary>The end of a link known to reach an index. Punctuation after it belongs to the sentence.</summary>
    public static int LinkEnd(ReadOnlySpan<char> text, int index)
    {
        int end = index;
        for (int depth = 0; index < text.Length && !EndsLink(text[index]);)
        {
            char character = text[index];
            depth += character == '(' ? 1 : character == ')' ? -1 : 0;
            if (depth < 0)
            {
                break;
            }

            index = Clusters.End(text, index);
            end = IsTerminator(character) || IsApostrophe(character) || character is ',' or ';' or ':' or '(' or '*' ? end : index;
        }

        return end;
    }

    public static int Mail(ReadOnlySpan<char> text)
    {
        if (text[..Math.Min(text.Length, LongestMailbox)].IndexOfAny('@', ' ') is >= 0 and var stop && text[stop] == ' ')
        {
            return 0;
        }

        int at = 0;
        for (int count = 0; count < LongestMailbox && (IsMailAt(text, at) || At(text, at) is '.' or '_' or '-' or '+' or '%'); count++)
        {
            at = Clusters.End(text, at);
        }

        if (At(text, at) != '@' || !IsMailAt(text, at + 1))
        {
            return 0;
        }

        int end = at + 1;
        while (IsMailAt(text, end) || (At(text, end) is '.' or '-' or '_' && IsMailAt(text, end + 1)))
        {
            end = Clusters.End(text, end);
        }

        return end;
    }

    public static int Emoticon(ReadOnlySpan<char> text)
    {
        int length = text switch
        {
            [':' or ';' or '=', '-' or '\'' or '’', ')' or '(' or 'D' or 'P' or 'p' or '/' or '|' or 'O', ..] => 3,
            [':' or ';' or '=', ')' or '(' or 'D' or 'P' or 'p' or ']' or 'O', ..] => 2,
            [':', '/' or '|', ..] when At(text, 2) != '/' => 2,
            ['^', '_', '^', ..] or ['-', '_', '-', ..] => 3,
            ['^', '^', ..] or ['<', '3', ..] => 2,
            _ => 0,
        };
        while (length > 0 && text[length - 1] is ')' or '(' && At(text, length) == text[length - 1] && length < 8)
        {
            length++;
        }

        return IsWordAt(text, length) ? 0 : length;
    }

    /// <summary>A run such as <c>...</c>, <c>?!</c> or <c>--</c>, or else one character.</summary>
    public static int Punctuation(ReadOnlySpan<char> text)
    {
        char first = text[0];
        int length = 1;
        if (first is '.' or '!' or '?')
        {
            while (At(text, length) is '.' or '!' or '?')
            {
                length++;
            }
        }
        else if (first is '-' or '=' or '*' or '_' or '~' or '+')
        {
            while (At(text, length) == first || (first is '-' or '=' && At(text, length) is '-' or '='))
            {
                length++;
            }
        }
        else if (first is '<' or '>' or '$' or '#' or '/' or ',' or '`' or '…' || IsApostrophe(first))
        {
            while (At(text, length) == first || (IsApostrophe(first) && IsApostrophe(At(text, length))))
            {
                length++;
            }
        }

        return Clusters.End(text, length - 1);
    }

    /// <summary>Whether a period starts a name such as <c>.gitignore</c> or <c>.NET</c>, and is not a stop typed after its space.</summary>
    public static bool StartsDotName(ReadOnlySpan<char> text)
    {
        CharClass first = Characters.ClassAt(text, 1);
        if (text[0] != '.' || first is not (CharClass.Upper or CharClass.Lower))
        {
            return false;
        }

        CharClass second = Characters.ClassAt(text, Clusters.End(text, 1));
        return first == CharClass.Upper ? second == CharClass.Upper : Characters.IsLetterOrDigit(second);
    }

    /// <summary>How many chars after a word are still its own, as in <c>F#</c>, <c>C++</c>, <c>1½</c> and <c>km²</c>.</summary>
    public static int SignsAfter(ReadOnlySpan<char> word, ReadOnlySpan<char> rest) => rest switch
    {
        ['#', ..] when word.Length == 1 && char.IsAsciiLetter(word[0]) && !IsWordAt(rest, 1) => 1,
        ['+', '+', ..] when Characters.IsLetter(Characters.ClassAt(word, 0)) && At(rest, 2) != '+' => 2,
        [var sign, ..] when IsFraction(sign) && IsDigits(word) => 1,
        ['²' or '³', ..] when word.Length <= 2 => 1,
        _ => 0,
    };

    /// <summary>Whether digits joined by hyphens are a telephone number, a postal code or a date, and not a range.</summary>
    public static bool IsHyphenatedNumber(ReadOnlySpan<char> word)
    {
        int first = word.IndexOf('-'), last = word.LastIndexOf('-');
        if (first <= 0 || !IsDigits(word[(last + 1)..]) || !char.IsAsciiDigit(word[0]))
        {
            return false;
        }

        return first == last
            ? word.Length - last == 5 && first != 4
            : last - first == 4 || IsAllWithin(word[first..last], '-', '9');
    }

    public static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && IsAllWithin(text, '0', '9');

    private static bool EndsLink(char character) =>
        Characters.IsSpace(character) || character is '<' or '>' or '"' or '“' or '”' or ']' or '`' || Scripts.IsWidePunctuation(character);

    private static bool IsMailAt(ReadOnlySpan<char> text, int index) =>
        IsWordAt(text, index) && Scripts.At(text, index) == UnspacedScript.None;

    // The library's range searches box their bounds until the JIT has optimised them.
    private static bool IsAllWithin(ReadOnlySpan<char> text, char low, char high)
    {
        int index = 0;
        while (index < text.Length && char.IsBetween(text[index], low, high))
        {
            index++;
        }

        return index == text.Length;
    }
}

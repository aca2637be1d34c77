namespace CompiledTagger;

/// <summary>
/// What opens a list item, a heading or a row: <c>-</c>, <c>•</c>, <c>##</c>, <c>|</c>, <c>2.</c>, <c>(b)</c> or <c>iv)</c>.
/// </summary>
/// <param name="End">Where it ends, or 0 if there is none.</param>
/// <param name="Sign">The bullet, or the last char of a numbered marker.</param>
/// <param name="Number">Its place in its list, or 0 for a bullet. Letters count from their char's number.</param>
internal readonly record struct ListMarker(int End, char Sign, int Number)
{
    private const string Bullets = "•◦▪▫‣⁃■□●○►▶✓✔☐☑➢➤→";

    public bool Exists => End > 0;

    /// <summary>Whether a line of wrapped prose could start like this by chance.</summary>
    public bool CouldBeProse => Number > 1 || Sign is '-' or '–' or '—' or '+';

    /// <summary>Whether the next item can be told even on the same line.</summary>
    public bool HasSuccessor => Number > 0 || IsBullet(Sign);

    public static ListMarker At(ref Lookahead text, int start)
    {
        char first = text.At(start);
        if (IsBullet(first))
        {
            ListMarker numbered = Numbered(ref text, text.At(start + 1) == ' ' ? start + 2 : start + 1);
            return new ListMarker(Math.Max(start + 1, numbered.End), first, 0);
        }

        if (first is not ('-' or '*' or '+' or '>' or '#' or '|' or '–' or '—' or '·'))
        {
            return Numbered(ref text, start);
        }

        int end = start + 1;
        while (first is '#' or '>' && text.At(end) == first && end - start < 6)
        {
            end++;
        }

        return first == '|' || text.At(end) is ' ' or '\t' ? new ListMarker(end, first, 0) : default;
    }

    /// <summary>Whether this is the item after another.</summary>
    public bool Follows(ListMarker other) => Exists && Sign == other.Sign && Number == (other.Number == 0 ? 0 : other.Number + 1);

    private static bool IsBullet(char character) => character > 0x7F && Bullets.Contains(character);

    private static ListMarker Numbered(ref Lookahead text, int start)
    {
        char opening = text.At(start);
        int first = opening is '(' or '[' ? start + 1 : start;
        int end = LabelEnd(ref text, first, out int number);
        if (end == first)
        {
            return default;
        }

        if (opening != '(' && text.At(end) == '.' && text.At(end + 1) == ')')
        {
            end++;
        }

        char sign = text.At(end);
        bool isClosed = opening switch { '(' => sign == ')', '[' => sign == ']', _ => sign is '.' or ')' };
        return isClosed && Characters.IsSpace(text.At(end + 1)) ? new ListMarker(end + 1, sign, Math.Max(1, number)) : default;
    }

    // Up to two digits, perhaps in levels; a small Roman number; or one letter.
    private static int LabelEnd(ref Lookahead text, int first, out int number)
    {
        int end = first;
        number = 0;
        for (int digits = 0; char.IsAsciiDigit(text.At(end)) && digits < 2 && end - first < 12;)
        {
            number = (digits++ == 0 ? 0 : number * 10) + (text.At(end++) - '0');
            if (text.At(end) == '.' && char.IsAsciiDigit(text.At(end + 1)))
            {
                (end, digits) = (end + 1, 0);
            }
        }

        if (end > first || !char.IsAsciiLetter(text.At(first)))
        {
            return end;
        }

        number = text.At(first);
        while ((text.At(end) | 0x20) is 'i' or 'v' or 'x' && end - first < 4)
        {
            end++;
        }

        return Math.Max(end, first + 1);
    }
}

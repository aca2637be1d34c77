namespace CompiledTagger;

/// <summary>The line that opened some code in Markdown, which says what closes it.</summary>
/// <param name="Sign">A backtick or a tilde, or 0 if there is no fence.</param>
/// <param name="Length">How many of those it has.</param>
/// <param name="Column">Where they start.</param>
/// <param name="Quotes">How many quotations it is in.</param>
/// <param name="IsInItem">Whether it is in an item of a list, and so ends with that.</param>
internal readonly record struct Fence(char Sign, byte Length, byte Column, byte Quotes, bool IsInItem)
{
    private const int Shortest = 3, MostTildesAlone = 4, LeastItemIndent = 2;

    public bool Exists => Sign != 0;

    /// <summary>The fence that a line opens, if it does.</summary>
    public static Fence At(ref Lookahead text, LinePrefix prefix)
    {
        char sign = text.At(prefix.End);
        int length = sign is '`' or '~' ? text.RunOf(sign, prefix.End) : 0;
        if (length < Shortest)
        {
            return default;
        }

        int end = text.LineEnd(prefix.End);
        ReadOnlySpan<char> language = text.Text[(prefix.End + length)..end].Trim();
        if (!text.EndsLine(end) || language.Contains(sign) || (sign == '~' && IsOrnament(ref text, length, language, end)))
        {
            return default;
        }

        bool isInItem = prefix.Quotes == 0 && (prefix.StartsItem || prefix.Column >= LinePrefix.Tab);
        return new Fence(sign, (byte)length, (byte)prefix.Column, (byte)prefix.Quotes, isInItem);
    }

    /// <summary>Whether it is to be believed. Tildes are so seldom a fence that others must follow them.</summary>
    public bool IsBorneOut(ref Lookahead text, int start) => Sign != '~' || text.Recurs(start, Length);

    /// <summary>Where the code ends, looking from a line that starts at an index and a column. It is -1 if not within the text.</summary>
    public int EndIn(ref Lookahead text, int start, int column)
    {
        for (; start < text.Text.Length; column = 0)
        {
            var prefix = LinePrefix.At(ref text, start, column, isCode: true);
            bool isOutdented = IsInItem && prefix.Column < LeastItemIndent && !text.EndsLine(prefix.End);
            if (isOutdented || prefix.Quotes < Quotes)
            {
                return start;
            }

            int end = text.LineEnd(prefix.End, int.MaxValue);
            if (IsClosedBy(prefix, text.Text[prefix.End..end].TrimEnd()))
            {
                return end;
            }

            start = text.NextLine(end);
        }

        return -1;
    }

    // Mail and fiction draw rules with tildes, and what follows those is prose.
    private static bool IsOrnament(ref Lookahead text, int length, ReadOnlySpan<char> language, int lineEnd) =>
        language.IsEmpty
            ? length > MostTildesAlone || text.EndsLine(text.NextLine(lineEnd))
            : !char.IsAsciiLetterLower(language[0]) && language.Contains(' ');

    private bool IsClosedBy(LinePrefix prefix, ReadOnlySpan<char> content) =>
        prefix.Quotes == Quotes && prefix.Column < Column + LinePrefix.Tab && content.Length >= Length && !content.ContainsAnyExcept(Sign);
}

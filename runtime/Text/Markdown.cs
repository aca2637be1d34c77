namespace CompiledTagger;

/// <summary>Tells the lines that are headings or the rows of a table.</summary>
/// <remarks>Each test that returns an index gives where the heading or the row ends, or 0 if it is none.</remarks>
internal static class Markdown
{
    private const int DeepestHeading = 6, ShortestUnderline = 3;

    /// <summary>Whether a heading or a fence starts with the token that is first on its line.</summary>
    public static bool OpensAt(ref Lookahead text, int start)
    {
        if (char.IsAsciiLetter(text.At(start)))
        {
            return false;
        }

        var prefix = LinePrefix.At(ref text, start, column: 0, isCode: false);
        return HeadingEnd(ref text, prefix.End) > 0 || Fence.At(ref text, prefix).Exists;
    }

    /// <summary>As in <c>## Setup</c>.</summary>
    public static int HeadingEnd(ref Lookahead text, int start)
    {
        int level = text.RunOf('#', start);
        bool isHeading = level is > 0 and <= DeepestHeading && text.At(start + level) is ' ' or '\t';
        return isHeading ? text.LineEnd(start, int.MaxValue) : 0;
    }

    /// <summary>For the sentence that the text starts with: whether it has a line of <c>===</c> or <c>---</c> under it.</summary>
    public static int UnderlineEnd(ref Lookahead text, int sentenceEnd)
    {
        // As in "Step 1. Configure". Any other stop ends a sentence at once, so that a stream need not wait for the line's end.
        bool isNumbered = text.Text[..sentenceEnd] is [.., >= '0' and <= '9', '.'];
        int lineEnd = isNumbered ? text.LineEnd(sentenceEnd) : AfterBlanks(ref text, sentenceEnd);
        if (!text.EndsLine(lineEnd) || text.Text[..lineEnd].TrimEnd() is [.., '.' or ','])
        {
            return 0;
        }

        int start = text.NextLine(lineEnd);
        char sign = text.At(start);
        int end = sign is '=' or '-' ? start + text.RunOf(sign, start) : start;
        bool isRule = end - start >= ShortestUnderline && text.EndsLine(AfterBlanks(ref text, end));

        // A rule after an item or a quotation is not part of that.
        return isRule && LinePrefix.At(ref text, 0, column: 0, isCode: false).End == 0 ? end : 0;
    }

    /// <summary>A row has a bar at each end, or has one anywhere and comes after a row or before the rule under a table's head.</summary>
    public static int RowEnd(ref Lookahead text, int start, bool followsRow)
    {
        int end = text.LineEnd(start, int.MaxValue);
        ReadOnlySpan<char> line = text.Text[start..end].TrimEnd();
        bool isRow = line is ['|', .., '|'] || (line.Contains('|') && (followsRow || IsTableRule(ref text, text.NextLine(end))));
        return isRow ? end : 0;
    }

    private static int AfterBlanks(ref Lookahead text, int index)
    {
        while (text.At(index) is ' ' or '\t')
        {
            index++;
        }

        return index;
    }

    private static bool IsTableRule(ref Lookahead text, int start)
    {
        (bool hasDash, bool hasBar) = (false, false);
        int index = start;
        for (; text.At(index) is '-' or '|' or ':' or ' ' or '\t' or '>'; index++)
        {
            hasDash |= text.Text[index] == '-';
            hasBar |= text.Text[index] == '|';
        }

        return hasDash && hasBar && text.EndsLine(index);
    }
}

namespace CompiledTagger;

/// <summary>The indent, the signs of quotation and the list markers that a line of Markdown has before its own content.</summary>
/// <param name="End">Where the content starts.</param>
/// <param name="Column">The same in columns.</param>
/// <param name="Quotes">How many quotations the line is in.</param>
/// <param name="StartsItem">Whether it has a list marker.</param>
internal readonly record struct LinePrefix(int End, int Column, int Quotes, bool StartsItem)
{
    public const int Tab = 4;

    public static int ColumnAfter(int column, char space) => space switch
    {
        ' ' => column + 1,
        '\t' => column - (column % Tab) + Tab,
        _ => column,
    };

    /// <summary>Reads from an index that is at some column. In code, nothing is a list marker.</summary>
    public static LinePrefix At(ref Lookahead text, int index, int column, bool isCode)
    {
        (int quotes, bool startsItem) = (0, false);
        while (column < Lookahead.LongestLine)
        {
            char sign = text.At(index);
            if (sign is ' ' or '\t')
            {
                (index, column) = (index + 1, ColumnAfter(column, sign));
            }
            else if (sign == '>')
            {
                (index, column, quotes) = (index + 1, column + 1, quotes + 1);
            }
            else if (!isCode && MayStartItem(sign) && ListMarker.At(ref text, index) is { Exists: true } marker)
            {
                (index, column, startsItem) = (marker.End, column + marker.End - index, true);
            }
            else
            {
                break;
            }
        }

        return new LinePrefix(index, column, quotes, startsItem);
    }

    private static bool MayStartItem(char sign) => sign is '-' or '*' or '+' || char.IsAsciiDigit(sign);
}

namespace CompiledTagger;

/// <summary>Tells the line breaks of wrapped prose from those between list items, records and headings.</summary>
/// <remarks>A line was wrapped if the next word would not have fitted on it, and the lines go on to a stop as a sentence does.</remarks>
internal static class LineLayout
{
    // Lines as short as the first are full only by chance, and lines as long as the second seldom are.
    private const int NarrowestWrap = 30, UsualWrap = 50, WidestHeading = 58;
    private const int MostLinesToStop = 12, NarrowestCellGap = 3;

    /// <summary>Whether a gap within a line is one between cells.</summary>
    public static bool SeparatesCells(ReadOnlySpan<char> gap) => gap.Contains('\t') || gap.Count(' ') >= NarrowestCellGap;

    /// <summary>Whether the single line break after some tokens only wraps their sentence.</summary>
    /// <param name="text">The text, from the sentence's start.</param>
    /// <param name="line">The line that ends.</param>
    /// <param name="next">The first token of the next line.</param>
    /// <param name="rules">The language.</param>
    public static bool IsWrap(ref Lookahead text, EndingLine line, int next, WordRules rules)
    {
        if (line.Width > Lookahead.LongestLine || line.Marker.Sign == '|' || !HasWord(line.Text))
        {
            return false;
        }

        int nextEnd = text.LineEnd(next);
        ReadOnlySpan<char> nextLine = text.Text[next..nextEnd].TrimEnd();
        bool isUnspaced = Scripts.At(nextLine, 0) != UnspacedScript.None;
        int nextWord = isUnspaced ? 1 : Patterns.SpaceAt(nextLine, 0);
        int width = isUnspaced ? 2 * line.Width : line.Width;

        // Text from a page with proportional type has lines of somewhat different lengths.
        bool isFull = width >= NarrowestWrap && (line.Width + 1 + nextWord) * 100 >= nextLine.Length * 85;
        var marker = ListMarker.At(ref text, next);
        if (marker.Exists && !(marker.CouldBeProse && isFull && !IsInList(ref text, line, nextEnd)))
        {
            return false;
        }

        if (!HasWord(nextLine) || (IsField(nextLine) && IsField(line.Text)))
        {
            return false;
        }

        if (Characters.ClassAt(nextLine, 0) == CharClass.Lower)
        {
            bool isPhrase = line.Width > line.LastWord.Length && (nextWord < nextLine.Length || EndsInStop(nextLine));
            return line.EndsUnfinished
                || (isFull && (width >= UsualWrap || line.Marker.Exists))
                || ((isPhrase || isFull) && ReachesStop(ref text, next));
        }

        bool hangsUnderItem = line.Marker.Exists && text.Text[next - 1] == ' ';
        bool isOpen = width >= UsualWrap && (line.LastWord is "," || line.Text.Count('(') > line.Text.Count(')'));
        return line.EndsUnfinished || (isFull && (hangsUnderItem || isOpen || (!IsHeading(line, rules) && ReachesStop(ref text, next))));
    }

    private static bool IsInList(ref Lookahead text, EndingLine line, int nextEnd) =>
        line.Marker.Exists || line.LastWord is ":" or ";" || ListMarker.At(ref text, text.SkipGap(nextEnd)).Exists;

    private static bool HasWord(ReadOnlySpan<char> line)
    {
        int index = 0;
        while (index < line.Length && !Patterns.IsWordAt(line, index))
        {
            index++;
        }

        return index < line.Length;
    }

    // As in "Reply-To: someone" and "name: value".
    private static bool IsField(ReadOnlySpan<char> line) =>
        line.IndexOf(": ") is > 0 and < 24 and var colon && line[..colon].Count(' ') < 2;

    // A whole line with capitals, in which no word is in lower case but for short ones such as "of" and "the".
    private static bool IsHeading(EndingLine line, WordRules rules)
    {
        if (!line.IsWholeSentence || line.Width > WidestHeading || line.LastWord is ",")
        {
            return false;
        }

        bool hasUpper = false;
        for (int start = 0, end; start < line.Text.Length; start = Gaps.Skip(line.Text, end))
        {
            end = Patterns.SpaceAt(line.Text, start);
            CharClass first = Characters.ClassAt(line.Text, start);
            if (first == CharClass.Lower && (end - start > 3 || end == line.Text.Length || rules.Has(line.Text[start..end], WordRule.Verb)))
            {
                return false;
            }

            hasUpper |= first == CharClass.Upper;
        }

        return hasUpper;
    }

    // Whether the lines from a place on come to the end of a sentence, before one of them is too short to be prose.
    private static bool ReachesStop(ref Lookahead text, int start)
    {
        for (int count = 0; count < MostLinesToStop; count++)
        {
            int end = text.LineEnd(start);
            ReadOnlySpan<char> line = text.Text[start..end].TrimEnd();
            if (EndsInStop(line) || HasInnerStop(line))
            {
                return true;
            }

            if (line.Count(' ') < 2 && line.Length < NarrowestWrap / 2)
            {
                return false;
            }

            start = text.SkipGap(end);
            if (start == text.Text.Length || Gaps.LinesIn(text.Text[end..start]) > 1)
            {
                return false;
            }
        }

        return true;
    }

    private static bool EndsInStop(ReadOnlySpan<char> line) =>
        line.TrimEnd("\"')]”’»*_") is [.., var last] && (Patterns.IsTerminator(last) || last == ':');

    // A period after a short capitalised word is as likely an abbreviation's in a record.
    private static bool HasInnerStop(ReadOnlySpan<char> line)
    {
        for (int index = 1, word = 0; index < line.Length - 1; index++)
        {
            word = line[index - 1] == ' ' ? index : word;
            bool isAbbreviation = line[index] == '.' && index - word < 5 && Characters.ClassAt(line, word) == CharClass.Upper;
            bool isStop = Patterns.IsTerminator(line[index]) && !isAbbreviation;
            if (isStop && (Scripts.IsStop(line[index]) || line[index + 1] is ' ' or '[' || Patterns.IsCloser(line[index + 1])))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>A line that ends within what may be one sentence.</summary>
internal readonly ref struct EndingLine
{
    /// <summary>The sentence's part of the line.</summary>
    public ReadOnlySpan<char> Text { get; init; }

    public ReadOnlySpan<char> LastWord { get; init; }

    /// <summary>The length of the whole line.</summary>
    public int Width { get; init; }

    /// <summary>What the sentence starts with.</summary>
    public ListMarker Marker { get; init; }

    /// <summary>Whether the line holds the whole sentence so far, and nothing else but its indent.</summary>
    public bool IsWholeSentence { get; init; }

    /// <summary>Whether its last word is one such as "the", with which nothing ends.</summary>
    public bool EndsUnfinished { get; init; }
}

namespace CompiledTagger;

/// <summary>
/// Text for the rules that look past the next word. It notes how far they looked, so a stream knows when to wait for more.
/// </summary>
internal ref struct Lookahead(ReadOnlySpan<char> text)
{
    /// <summary>No line of wrapped prose is longer.</summary>
    public const int LongestLine = 200;

    private const int LongestWord = 40;

    public readonly ReadOnlySpan<char> Text = text;

    /// <summary>The last index that was asked for, which may be past the end.</summary>
    public int Reach { get; private set; }

    /// <summary>The char at an index; past the end, a line break.</summary>
    public char At(int index)
    {
        Reach = Math.Max(Reach, index);
        return index < Text.Length ? Text[index] : '\n';
    }

    public CharClass ClassAt(int index)
    {
        At(char.IsHighSurrogate(At(index)) ? index + 1 : index);
        return Characters.ClassAt(Text, index);
    }

    public bool EndsLine(int index) => At(index) is '\n' or '\r';

    /// <summary>Where the line after a line break starts.</summary>
    public int NextLine(int lineEnd) => lineEnd + (At(lineEnd) == '\r' && At(lineEnd + 1) == '\n' ? 2 : 1);

    /// <summary>How often a sign stands from an index on, looking no further than the longest line.</summary>
    public int RunOf(char sign, int index)
    {
        int length = 0;
        while (length < LongestLine && At(index + length) == sign)
        {
            length++;
        }

        return length;
    }

    /// <summary>Whether some chars come again anywhere after themselves.</summary>
    public bool Recurs(int start, int length)
    {
        int distance = Text[(start + length)..].IndexOf(Text.Slice(start, length));
        At(distance < 0 ? Text.Length : start + distance + (2 * length));
        return distance >= 0;
    }

    /// <summary>The first line break from an index on, looking no further than so many chars.</summary>
    public int LineEnd(int index, int most = LongestLine + 1)
    {
        ReadOnlySpan<char> line = Text.Slice(index, Math.Min(Text.Length - index, most));
        int length = line.IndexOfAny('\n', '\r');
        int end = index + (length < 0 ? line.Length : length);
        At(end);
        return end;
    }

    /// <summary>The first white space from an index on, looking no further than a long word.</summary>
    public int SpaceAt(int index)
    {
        int end = Patterns.SpaceAt(Text[..Math.Min(Text.Length, index + LongestWord)], index);
        At(end);
        return end;
    }

    /// <summary>The start of the next token, looking no further than the longest line.</summary>
    public int SkipGap(int index)
    {
        int end = Gaps.Skip(Text[..Math.Min(Text.Length, index + LongestLine)], index);
        At(end);
        return end;
    }
}

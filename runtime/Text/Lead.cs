namespace CompiledTagger;

/// <summary>The kinds of Markdown that are one sentence, whatever they hold.</summary>
internal enum BlockKind : byte
{
    None,
    Heading,
    Row,
    Fence,
}

/// <summary>What a sentence is in Markdown. For prose, that is the default.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Open">The fence that it leaves open, since that is longer than a sentence can be.</param>
internal readonly record struct Block(BlockKind Kind, Fence Open = default);

/// <summary>What leads up to a sentence: the one before it, and the white space since. The default is the start of a text.</summary>
internal struct Lead(Block last)
{
    private const int Paragraph = 2;

    private readonly bool _followsSentence = true;
    private byte _lines, _indent;
    private bool _isAfterReturn;

    public readonly Block Last => last;

    /// <summary>The line breaks, up to 2. The start of the text counts as that many.</summary>
    public readonly int Lines => _followsSentence ? _lines : Paragraph;

    /// <summary>The columns since the last of them.</summary>
    public readonly int Indent => _indent;

    /// <summary>Passes the white space from an index on. Returns the start of the next token, or the end of the text.</summary>
    public int Skip(ReadOnlySpan<char> text, int index)
    {
        for (; index < text.Length && Gaps.Holds(text[index]); index++)
        {
            Pass(text[index]);
        }

        return index;
    }

    public void Pass(char space)
    {
        int lines = Gaps.LinesOf(space, _isAfterReturn);
        _lines = (byte)Math.Min(Paragraph, _lines + lines);
        _indent = (byte)(lines > 0 ? 0 : Math.Min(Lookahead.LongestLine, LinePrefix.ColumnAfter(_indent, space)));
        _isAfterReturn = space == '\r';
    }

    /// <summary>Whether a paragraph starts with a sentence of some kind. A heading, a table and a fence are each one.</summary>
    public readonly bool StartsParagraph(BlockKind kind)
    {
        if (last.Open.Exists && kind == BlockKind.Fence)
        {
            return false;
        }

        return Lines == Paragraph || (Lines > 0 && (kind != last.Kind || kind is BlockKind.Heading or BlockKind.Fence));
    }
}

using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>Finds the tokens of a sentence that may be a fence, a heading or a row of Markdown. No sentence ends inside those.</summary>
/// <remarks>What <see cref="SentenceScanner"/> says of its window holds here too.</remarks>
internal ref struct BlockScanner
{
    private readonly Tokenizer _tokenizer;
    private readonly TextBefore _before;
    private readonly Span<TokenRange> _tokens;
    private Lookahead _text;

    private BlockScanner(Tokenizer tokenizer, ReadOnlySpan<char> text, TextBefore before, Span<TokenRange> tokens)
    {
        _tokenizer = tokenizer;
        _text = new Lookahead(text[..Math.Min(text.Length, SentenceScanner.Window)]);
        _before = before;
        _tokens = tokens;
    }

    /// <summary>Scans the first sentence of text that starts with a token.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScannedSentence Scan(Tokenizer tokenizer, ReadOnlySpan<char> text, in TextBefore before, Span<TokenRange> tokens) =>
        tokenizer.LineBreaks == LineBreaks.Auto && (before.Lead.Lines > 0 || before.Lead.Last.Open.Exists)
            ? new BlockScanner(tokenizer, text, before, tokens).Scan()
            : SentenceScanner.Scan(tokenizer, text, before, tokens);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ScannedSentence Scan()
    {
        Lead lead = _before.Lead;
        bool mayBeBlock = !char.IsAsciiLetter(_text.Text[0]) || lead.Last.Kind is BlockKind.Row or BlockKind.Fence;
        if (mayBeBlock && ByStart(lead) is { Count: > 0 } block)
        {
            return block;
        }

        // Only the sentence itself, or the line under it, shows these.
        ScannedSentence prose = SentenceScanner.Scan(_tokenizer, _text.Text, _before, _tokens);
        int end = _tokens[prose.Count - 1].End;
        if (_text.Text[..end].Contains('|') && Markdown.RowEnd(ref _text, 0, followsRow: false) is > 0 and var rowEnd)
        {
            return Reaching(prose.Reach, Whole(BlockKind.Row, rowEnd));
        }

        int underlineEnd = lead.StartsParagraph(BlockKind.None) ? Markdown.UnderlineEnd(ref _text, end) : 0;
        return Reaching(prose.Reach, underlineEnd > 0 ? Whole(BlockKind.Heading, underlineEnd) : prose);
    }

    private ScannedSentence ByStart(Lead lead)
    {
        if (lead.Last.Open is { Exists: true } open && Code(open, isAtLine: lead.Lines > 0) is { Count: > 0 } rest)
        {
            return rest;
        }

        var prefix = LinePrefix.At(ref _text, 0, lead.Indent, isCode: false);
        if (Fence.At(ref _text, prefix) is { Exists: true } fence && fence.IsBorneOut(ref _text, prefix.End))
        {
            return Code(fence, isAtLine: false);
        }

        if (Markdown.HeadingEnd(ref _text, prefix.End) is > 0 and var headingEnd)
        {
            return Whole(BlockKind.Heading, headingEnd);
        }

        bool followsRow = lead is { Last.Kind: BlockKind.Row, Lines: 1 };
        int rowEnd = followsRow || _text.At(prefix.End) == '|' ? Markdown.RowEnd(ref _text, prefix.End, followsRow) : 0;
        return rowEnd > 0 ? Whole(BlockKind.Row, rowEnd) : default;
    }

    // Code that is longer than a sentence can be is cut between lines, and leaves its fence open for the next.
    private readonly ScannedSentence Code(Fence fence, bool isAtLine)
    {
        Lookahead lines = _text;
        int end = isAtLine
            ? fence.EndIn(ref lines, 0, _before.Lead.Indent)
            : fence.EndIn(ref lines, lines.NextLine(lines.LineEnd(0, int.MaxValue)), column: 0);
        if (end == 0)
        {
            return default;
        }

        ReadOnlySpan<char> code = end < 0 ? _text.Text : _text.Text[..end];
        ScannedSentence scanned = Whole(BlockKind.Fence, code.Length);
        int next = Gaps.Skip(code, _tokens[scanned.Count - 1].End);
        if (next == code.Length)
        {
            int reach = end < 0 ? code.Length : lines.Reach;
            return scanned with { Reach = reach, Block = new Block(BlockKind.Fence, end < 0 ? fence : default) };
        }

        return scanned with
        {
            Count = CountOnWholeLines(scanned.Count, next),
            Reach = Math.Max(scanned.Reach, Patterns.SpaceAt(_text.Text, next) + 1),
            Block = new Block(BlockKind.Fence, fence),
        };
    }

    private readonly int CountOnWholeLines(int count, int next)
    {
        int lineStart = _text.Text[..next].LastIndexOfAny('\n', '\r'), kept = count;
        while (kept > 0 && _tokens[kept - 1].Start > lineStart)
        {
            kept--;
        }

        return kept > 0 ? kept : count;
    }

    private readonly ScannedSentence Whole(BlockKind kind, int end) =>
        SentenceScanner.Scan(_tokenizer, _text.Text[..end], _before, _tokens, least: end) with { Reach = _text.Reach, Block = new(kind) };

    private readonly ScannedSentence Reaching(int reach, ScannedSentence scanned) => scanned with { Reach = Math.Max(reach, _text.Reach) };
}

namespace CompiledTagger;

/// <summary>
/// Makes each listed phrase whole tokens of one sentence: no sentence ends inside it, and a token that holds one of its ends is cut there.
/// </summary>
internal ref struct ListedPhrases
{
    private readonly Tokenizer _tokenizer;
    private readonly ReadOnlySpan<char> _text;
    private readonly Span<TokenRange> _tokens;
    private int _count, _reach;

    private ListedPhrases(Tokenizer tokenizer, ReadOnlySpan<char> text, Span<TokenRange> tokens, int count)
    {
        _tokenizer = tokenizer;
        _text = text[..Math.Min(text.Length, SentenceScanner.Window)];
        _tokens = tokens;
        _count = count;
    }

    private readonly int End => _tokens[_count - 1].End;

    /// <summary>Revises a sentence that was scanned with no regard to phrases.</summary>
    public static ScannedSentence Fit(
        Tokenizer tokenizer, ReadOnlySpan<char> text, in TextBefore before, Span<TokenRange> tokens, ScannedSentence scanned)
    {
        // No phrase goes on past a heading, a row or a fence.
        text = scanned.Block.Kind == BlockKind.None ? text : text[..tokens[scanned.Count - 1].End];
        for (int least = 0; ;)
        {
            var phrases = new ListedPhrases(tokenizer, text, tokens, scanned.Count);
            int needed = phrases.CutAll();
            if (needed <= Math.Max(least, phrases.End))
            {
                return scanned with { Count = phrases._count, Reach = Math.Max(scanned.Reach, phrases._reach) };
            }

            scanned = SentenceScanner.Scan(tokenizer, text, before, tokens, least = needed);
        }
    }

    // Whether a reader would say that a word can end between two characters.
    private static bool IsBoundary(ReadOnlySpan<char> text, int index)
    {
        if (index == text.Length || Gaps.Holds(text[index]))
        {
            return true;
        }

        if (char.IsLowSurrogate(text[index]) || Characters.ClassAt(text, index) == CharClass.Mark || text[index - 1] == '\u200D')
        {
            return false;
        }

        (bool isAfterWord, bool isBeforeWord) = (IsInWord(text, index - 1), IsInWord(text, index));
        if (isAfterWord == isBeforeWord)
        {
            return !isAfterWord;
        }

        // As in Levi's, and unlike can't and C++.
        if (isAfterWord && Patterns.IsApostropheInWord(text[index]))
        {
            return Patterns.At(text, index + 1) is not ('t' or 'T') || IsInWord(text, index + 2);
        }

        return isAfterWord ? text[index] is not ('+' or '#') && !Ties(text, index) : !Ties(text, index - 1);
    }

    private static bool IsInWord(ReadOnlySpan<char> text, int index)
    {
        index -= index > 0 && char.IsLowSurrogate(Patterns.At(text, index)) ? 1 : 0;
        return index >= 0
            && Characters.ClassAt(text, index) is >= CharClass.Upper and <= CharClass.Mark
            && Scripts.At(text, index) == UnspacedScript.None;
    }

    // As in ASP.NET, AT&T and 1,200.
    private static bool Ties(ReadOnlySpan<char> text, int mark)
    {
        bool isInNumber = char.IsDigit(Patterns.At(text, mark - 1)) && char.IsDigit(Patterns.At(text, mark + 1));
        bool canTie = text[mark] is '.' or '_' or '&' or '@'
            || Patterns.IsApostropheInWord(text[mark])
            || (isInNumber && text[mark] is ',' or ':' or '/');
        return canTie && IsInWord(text, mark - 1) && IsInWord(text, mark + 1);
    }

    // Takes the longest phrases from the left. Returns where the last ends, which may be past the sentence.
    private int CutAll()
    {
        int taken = 0;
        for (int token = 0; token < _count; token++)
        {
            for (int start = Math.Max(taken, _tokens[token].Start); start < _tokens[token].End; start++)
            {
                if (CanCut(token, start) && LongestFrom(token, start) is > 0 and var end)
                {
                    token += Cut(token, start) ? 1 : 0;
                    Cut(TokenAt(end, token), end);
                    start = (taken = end) - 1;
                }
            }
        }

        return taken;
    }

    private int LongestFrom(int token, int start)
    {
        int longest = 0;
        foreach (PhraseTable table in _tokenizer.Phrases)
        {
            longest = Math.Max(longest, LongestIn(new(table, _text, start) { MostLines = _tokenizer.MostLines }, token));
        }

        return longest;
    }

    private int LongestIn(PhraseWalk walk, int token)
    {
        int longest = 0;
        while (walk.MoveNext())
        {
            bool fits = walk.End > End ? CanGoOn(walk.End) : CanCut(TokenAt(walk.End, token), walk.End);
            longest = fits ? walk.End : longest;
        }

        // Whether a word ends at a place shows by the next white space, or within three chars.
        _reach = Math.Max(_reach, Patterns.SpaceAt(_text[..Math.Min(_text.Length, walk.End + 3)], walk.End));
        return longest;
    }

    // A line or a cell that ended the sentence after a word also ends any phrase.
    private readonly bool CanGoOn(int end)
    {
        ReadOnlySpan<char> gap = _text[End..Gaps.Skip(_text, End)];
        bool isByLayout = (Gaps.LinesIn(gap) > 0 || gap.Contains('\t')) && IsInWord(_text, End - 1);
        return !isByLayout && IsBoundary(_text, end);
    }

    // The first token that reaches a place, or else the last.
    private readonly int TokenAt(int index, int token)
    {
        while (token + 1 < _count && _tokens[token].End < index)
        {
            token++;
        }

        return token;
    }

    private readonly bool CanCut(int token, int index)
    {
        TokenRange range = _tokens[token];
        if (index == range.Start || index == range.End)
        {
            return true;
        }

        bool isInWord = char.IsAsciiLetterOrDigit(_text[index]) && char.IsAsciiLetterOrDigit(_text[index - 1]);
        return !isInWord && IsBoundary(_text, index) && !IsAddress(range.In(_text));

        static bool IsAddress(ReadOnlySpan<char> token) =>
            Patterns.Link(token) > 0 || Patterns.Mail(token) > 0 || (token[0] is '@' or '#' && Patterns.IsWordAt(token, 1));
    }

    private bool Cut(int token, int index)
    {
        TokenRange range = _tokens[token];
        int next = Gaps.Skip(_text, index);
        if (index <= range.Start || next >= range.End || _count == _tokens.Length)
        {
            return false;
        }

        _tokens[(token + 1).._count].CopyTo(_tokens[(token + 2)..]);
        _tokens[token] = Gaps.Trim(_text, new TokenRange(range.Start, index - range.Start));
        _tokens[token + 1] = new TokenRange(next, range.End - next);
        _count++;
        return true;
    }
}

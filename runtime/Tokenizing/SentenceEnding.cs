using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>
/// Follows one sentence token by token, and says where it ends: by its layout, else by its punctuation and what was learnt.
/// </summary>
internal ref struct SentenceEnding
{
    private const int DeepestIndent = 8;

    private readonly Tokenizer _tokenizer;
    private readonly ListMarker _marker;
    private Lookahead _ahead;
    private Stop _stop;
    private int _trailersEnd;

    // Where the line starts, or 0 while that is still the line on which the sentence does.
    private int _lineStart;

    /// <summary>Follows the sentence that the text starts with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SentenceEnding(Tokenizer tokenizer, ReadOnlySpan<char> text)
    {
        _tokenizer = tokenizer;
        _ahead = new Lookahead(text);
        bool isPlainWord = text.Length > 1
            && char.IsAsciiLetter(text[0])
            && text[1] is not ('.' or ')')
            && (text[1] | 0x20) is not ('i' or 'v' or 'x');
        _marker = isPlainWord ? default : ListMarker.At(ref _ahead, 0);
    }

    /// <summary>Whether the sentence could end even between plain words.</summary>
    public readonly bool IsNear => _stop != Stop.None || _marker.HasSuccessor;

    /// <inheritdoc cref="Lookahead.Reach"/>
    public readonly int Reach => _ahead.Reach;

    /// <summary>Whether the sentence ends between the last token and the one that starts at <paramref name="next"/>.</summary>
    public bool After(ReadOnlySpan<TokenRange> tokens, int next, scoped in TextBefore before)
    {
        ReadOnlySpan<char> text = _ahead.Text, gap = text[tokens[^1].End..next];
        bool isWide = gap is not ([] or [' ']);
        if (isWide && _tokenizer.AlwaysBreaksAt(gap))
        {
            return true;
        }

        if (_tokenizer.Kind != TokenizerKind.WhiteSpace && !_tokenizer.Rules.Has(Habit.Unbroken))
        {
            Verdict verdict = ByPunctuation(tokens, next, Gaps.IsClosed(gap));
            bool ends = verdict is Verdict.No or Verdict.Yes && _tokenizer.Segmenter is { } segmenter
                ? ByLearning(segmenter, new Place(text, tokens, next), verdict == Verdict.Yes)
                : verdict >= Verdict.Yes;
            if (ends)
            {
                return true;
            }
        }

        return isWide && _tokenizer.LineBreaks == LineBreaks.Auto && ByLayout(tokens, next, gap, before);
    }

    private bool ByLearning(Segmenter segmenter, scoped in Place place, bool byRule)
    {
        Span<char> kind = stackalloc char[Place.KindLength];
        if (!segmenter.DoubtsSentence(place, byRule, kind))
        {
            return byRule;
        }

        // A dash or a number alone says little, so the word after it is read too.
        int end = _ahead.SpaceAt(place.Next), beyond = 0;
        if (!Characters.IsLetter(Characters.ClassAt(place.Text, place.Next)) && Characters.IsSpace(_ahead.At(end)))
        {
            int start = Gaps.Skip(place.Text[..Math.Min(place.Text.Length, end + Place.Sight)], end);
            beyond = _tokenizer.AlwaysBreaksAt(place.Text[end..start]) ? 0 : start;
            _ahead.SpaceAt(beyond);
        }

        return segmenter.Answer(Question.Sentence, place with { Beyond = beyond }, kind, byRule);
    }

    private bool ByLayout(ReadOnlySpan<TokenRange> tokens, int next, ReadOnlySpan<char> gap, scoped in TextBefore before)
    {
        TokenRange last = tokens[^1];
        if (Gaps.LinesIn(gap) == 0)
        {
            return last.End > _marker.End && LineLayout.SeparatesCells(gap);
        }

        return Markdown.OpensAt(ref _ahead, next) || (last.End > _marker.End && !IsWrap(last, next, gap, before));
    }

    private bool IsWrap(TokenRange last, int next, ReadOnlySpan<char> gap, scoped in TextBefore before)
    {
        ReadOnlySpan<char> lastWord = last.In(_ahead.Text);
        int firstToken = Gaps.Skip(_ahead.Text, _lineStart), column = _lineStart == 0 ? before.Column() : 0;
        var line = new EndingLine
        {
            Text = _ahead.Text[firstToken..last.End],
            LastWord = lastWord,
            Width = column + last.End - _lineStart,
            Marker = _marker,
            IsWholeSentence = _lineStart == 0 && column <= DeepestIndent,
            EndsUnfinished = _stop == Stop.Title || (char.IsLower(lastWord[0]) && _tokenizer.Rules.Has(lastWord, WordRule.Unfinished)),
        };
        _lineStart = last.End + gap.LastIndexOfAny('\n', '\r') + 1;
        return LineLayout.IsWrap(ref _ahead, line, next, _tokenizer.Rules);
    }

    private Verdict ByPunctuation(ReadOnlySpan<TokenRange> tokens, int next, bool touches)
    {
        TokenRange last = tokens[^1];
        ReadOnlySpan<char> text = _ahead.Text;
        if (last.End <= _marker.End && _marker.Number > 0)
        {
            return Verdict.Never;
        }

        // An emoji after a stop leaves the decision to what follows it.
        if (last.Start >= _trailersEnd && (_stop == Stop.None || Characters.ClassAt(text, last.Start) != CharClass.Pictograph))
        {
            FindStop(tokens);
        }

        if (last.End < _trailersEnd)
        {
            return Verdict.Never;
        }

        if (touches)
        {
            return BeforeTouching(text, next);
        }

        if (_marker.HasSuccessor && StartsNextItem(last, next))
        {
            return _tokenizer.Rules.Has(Habit.Sure) ? Verdict.Always : Verdict.Yes;
        }

        return _stop == Stop.None ? Verdict.No : StopRules.Before(_tokenizer, ref _ahead, tokens, next, _stop);
    }

    private void FindStop(ReadOnlySpan<TokenRange> tokens)
    {
        _stop = StopRules.Of(_tokenizer, _ahead.Text, tokens);
        if (_stop > Stop.Title)
        {
            (_trailersEnd, bool hasCloser) = Trailers.After(ref _ahead, tokens[^1].End, takesSpaced: _marker.Sign != ']');
            _stop = hasCloser && _stop is Stop.Plain or Stop.Ellipsis ? Stop.BeforeCapital : _stop;
        }
    }

    private readonly Verdict BeforeTouching(ReadOnlySpan<char> text, int next)
    {
        if (_stop == Stop.EvenWithoutSpace)
        {
            return Patterns.IsTerminator(text[next]) || text[next] is ',' or '，' or '、' ? Verdict.Never : Verdict.Yes;
        }

        if (_stop == Stop.Plain && (Characters.ClassAt(text, next) == CharClass.Upper || Scripts.At(text, next) != UnspacedScript.None))
        {
            return Verdict.Yes;
        }

        // Only in text without spaces does a sentence touch the next with no stop between.
        return Scripts.At(text, next) == UnspacedScript.None ? Verdict.Never : Verdict.No;
    }

    // As in "1. Open the lid 2. Add water", and unlike "1. Go to step 2. Then wait".
    private bool StartsNextItem(TokenRange last, int next)
    {
        var marker = ListMarker.At(ref _ahead, next);
        if (last.End <= _marker.End || !marker.Follows(_marker))
        {
            return false;
        }

        ReadOnlySpan<char> word = last.In(_ahead.Text);
        bool isReference = _stop != Stop.Plain && _tokenizer.Rules.Has(word, WordRule.Unfinished | WordRule.Numbered);
        return marker.Number == 0 || (!isReference && _ahead.ClassAt(marker.End + 1) == CharClass.Upper);
    }
}

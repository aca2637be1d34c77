namespace CompiledTagger.CompilerServices;

/// <summary>Gives the main tags of a sentence, which are found only if a condition asks about them.</summary>
internal interface IMainTags
{
    string NameOfTag(in Sentence sentence, int word);
}

/// <summary>Finds the matches of a model's patterns of chars in one sentence, from the left.</summary>
internal ref struct CharPatterns
{
    /// <summary>The most chars that a condition reads before or after a match.</summary>
    public const int LongestContext = 256;

    // Where conditions fail, only so many ends of a match are tried, so that no text makes them slow.
    private const int MostEnds = 16;

    private readonly SpanRules _rules;
    private readonly PatternTable _table;
    private readonly Sentence _sentence;
    private readonly IMainTags? _tags;

    // The places at which a match may start lie on this stack, from the first to the last.
    // Each has the search for the patterns that follow a lead there, or 0 for those that have none.
    private readonly NumberStack _found;
    private readonly int _first, _last;
    private int _next, _word;

    public CharPatterns(SpanRules rules, Sentence sentence, IMainTags? tags)
    {
        _sentence = sentence;
        (_rules, _table, _tags, _found) = (rules, rules.Table, tags, Automaton.Found);
        _next = _first = _found.Count;
        if (rules.HasCharPatterns)
        {
            Chars = new SentenceChars(sentence);
            new Automaton(_table, Chars.Text).FindStarts(_table[TableField.CharSearch], _found);
            FindEndsOfLeads();
        }

        _last = _found.Count;
    }

    public SentenceChars Chars { get; }

    /// <summary>The first match that starts at a place or after it, and the longest there; null if there is none.</summary>
    public RuleMatch? Next(int from)
    {
        while (_next < _last)
        {
            (int start, int first) = (_found[_next].High, _next);
            while (_next < _last && _found[_next].High == start)
            {
                _next++;
            }

            if (start >= from && LongestAt(start, first) is { } match)
            {
                return match;
            }
        }

        return null;
    }

    public readonly void Dispose() => _found.Count = _first;

    private readonly void FindEndsOfLeads()
    {
        (int search, int starts) = (_table[TableField.LeadSearch], _found.Count);
        if (search == 0)
        {
            return;
        }

        var automaton = new Automaton(_table, Chars.Text);
        automaton.FindStarts(search, _found);
        int ends = _found.Count, kept = starts;
        for (int index = starts; index < ends; index++)
        {
            int start = _found[index].High;
            automaton.Find(search, start, Math.Min(Chars.Text.Length - 1, start + LongestContext), _found);
        }

        for (int index = ends; index < _found.Count; index++)
        {
            (int end, int lead) = _found[index];
            if (WordEdges.IsStart(Chars.Text, end))
            {
                _found[kept++] = (end, _table.List(_table[TableField.LedSearches])[lead]);
            }
        }

        _found.Count = kept;
        _found.Sort(_first);
    }

    private RuleMatch? LongestAt(int start, int first)
    {
        _word = Chars.WordAt(start, _word);
        if (_word == Chars.Ranges.Length || Chars.Ranges[_word].Start > start)
        {
            return null;
        }

        int limit = Math.Min(Chars.Text.Length, start + Automaton.LongestMatch);
        var automaton = new Automaton(_table, Chars.Text);
        for (int index = first; index < _next; index++)
        {
            if (index == first || _found[index] != _found[index - 1])
            {
                int search = _found[index].Low;
                automaton.Find(search == 0 ? _table[TableField.CharSearch] : search, start, limit, _found);
            }
        }

        _found.Sort(_last);

        // From the longest down, and among those as long, the earliest pattern first.
        RuleMatch? match = null;
        for (int top = _found.Count, tried = 0, bottom; top > _last && match is null && tried < MostEnds; top = bottom)
        {
            int end = _found[top - 1].High;
            for (bottom = top - 1; bottom > _last && _found[bottom - 1].High == end;)
            {
                bottom--;
            }

            if (!CanEnd(start, end))
            {
                continue;
            }

            tried++;
            for (int index = bottom; index < top && match is null; index++)
            {
                match = Try(_found[index].Low, start, end);
            }
        }

        _found.Count = _last;
        return match;
    }

    private readonly bool CanEnd(int start, int end) =>
        end > start && !WordEdges.IsInside(Chars.Text, end) && !Characters.IsSpace(Chars.Text[end - 1]);

    private readonly RuleMatch? Try(int number, int start, int end)
    {
        ReadOnlySpan<int> pattern = _table.Record(_table.List(TableField.CharPatterns)[number]);
        var chars = new CharMatch(new CompiledPattern(_rules, number), start - Chars.Ranges[_word].Start, end - start);
        var match = new RuleMatch(_word, Chars.WordFrom(end, _word), pattern[(int)CharPatternField.Type], chars);
        for (ReadOnlySpan<int> left = _table.List(pattern[(int)CharPatternField.Conditions]); !left.IsEmpty; left = left[3..])
        {
            bool holds = (ConditionKind)left[0] switch
            {
                ConditionKind.Before => ComesBefore(search: left[2], start),
                ConditionKind.After => HasAt(Chars.Text, search: left[2], end),
                ConditionKind.Luhn => Checksums.PassesLuhn(Chars.Text[start..end]),
                ConditionKind.Mod97 => Checksums.PassesMod97(Chars.Text[start..end]),
                _ => WinsVote(_table.Record(left[2]), match),
            };
            if (holds == (left[1] != 0))
            {
                return null;
            }
        }

        return match;
    }

    private readonly bool HasAt(scoped ReadOnlySpan<char> text, int search, int start) =>
        new Automaton(_table, text).Matches(search, start, Math.Min(text.Length, start + LongestContext), number: 0);

    // The search reads backwards, so it gets the text in reverse, with a char more at each end for its assertions.
    private readonly bool ComesBefore(int search, int start)
    {
        ReadOnlySpan<char> before = Chars.Text[Math.Max(0, start - LongestContext - 1)..(start + 1)];
        Span<char> reversed = stackalloc char[LongestContext + 2];
        before.CopyTo(reversed);
        reversed[..before.Length].Reverse();
        return HasAt(reversed[..before.Length], search, start: 1);
    }

    private readonly bool WinsVote(ReadOnlySpan<int> vote, in RuleMatch match)
    {
        ReadOnlySpan<ulong> keys = _table.WideList(vote[(int)VoteField.Keys]);
        Span<char> buffer = stackalloc char[2 * Neighbours.LongestWord];
        long sum = vote[(int)VoteField.Bias];
        for (ReadOnlySpan<int> left = _table.List(vote[(int)VoteField.Clues]); !left.IsEmpty; left = left[2..])
        {
            (NeighbourClue clue, int offset) = ((NeighbourClue)left[0], left[1]);
            int word = match.WordAt(offset);
            ReadOnlySpan<char> seen = (uint)word >= (uint)_sentence.Length ? default
                : clue == NeighbourClue.Tag ? _tags!.NameOfTag(_sentence, word)
                : _sentence.KeyText(word);
            int row = keys.BinarySearch(Neighbours.KeyOf(clue, offset, Neighbours.ValueOf(clue, seen, buffer)));
            sum += row < 0 ? 0 : _table.List(vote[(int)VoteField.Weights])[row];
        }

        return sum > 0;
    }
}

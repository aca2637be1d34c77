using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace CompiledTagger.CompilerServices;

/// <summary>The longest match so far from one token. Of two as long, a phrase wins, and then the earlier pattern.</summary>
internal record struct TokenMatch(int Length, int Type, int Pattern = -1);

/// <summary>Finds the matches of a model's patterns of tokens in one sentence, by following all the steps of a pattern at once.</summary>
internal readonly ref struct TokenPatterns(PatternTable table, IRegexTests regexes, Sentence sentence)
{
    public const int LongestMatch = 64;

    private readonly Sentence _sentence = sentence;
    private readonly ReadOnlySpan<int> _patterns = table.List(TableField.TokenPatterns), _byRegex = table.List(TableField.PatternsByRegex);
    private readonly Sieve _first = new(table, TableField.FirstSieve), _second = new(table, TableField.SecondSieve);

    // Most sentences need no token put in normal form.
    private readonly bool _isAscii = !sentence.Ranges.IsEmpty && Ascii.IsValid(sentence.Text[..sentence.Ranges[^1].End]);

    public bool IsEmpty => _patterns.IsEmpty;

    /// <summary>Replaces the best match from a token on by any better one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Find(int start, ref TokenMatch best)
    {
        ulong candidates = _first.Of(_sentence.KeyText(start), _isAscii);
        if (candidates != 0 || !_byRegex.IsEmpty)
        {
            Find(start, candidates, ref best);
        }
    }

    /// <summary>The number of tokens in a pattern's longest match from a token on, or 0.</summary>
    public int LengthOf(int number, int start)
    {
        ReadOnlySpan<int> pattern = table.Record(_patterns[number]), steps = table.List(pattern[(int)TokenPatternField.Steps]);
        var sets = new StepSets((uint)pattern[(int)TokenPatternField.Optional], (uint)pattern[(int)TokenPatternField.Repeating]);

        // For each number of tokens taken, the steps that can come next.
        Span<uint> next = stackalloc uint[LongestMatch + JoinedTokens.Most + 1];
        next.Clear();
        next[0] = 1;
        int longest = 0, most = Math.Min(LongestMatch, _sentence.Length - start);
        for (int taken = 0, furthest = 0; taken <= Math.Min(furthest, most); taken++)
        {
            uint open = sets.WithSkips(next[taken]);
            longest = open >> steps.Length != 0 ? taken : longest;
            for (open &= ~(1U << steps.Length); open != 0 && taken < most; open &= open - 1)
            {
                int step = BitOperations.TrailingZeroCount(open);
                for (uint counts = CountsThatPass(table.List(steps[step]), start + taken); counts != 0; counts &= counts - 1)
                {
                    int end = taken + BitOperations.TrailingZeroCount(counts);
                    next[end] |= sets.After(step);
                    furthest = Math.Max(furthest, end);
                }
            }
        }

        return longest;
    }

    private void Find(int start, ulong candidates, ref TokenMatch best)
    {
        ulong goOn = JoinedTokens.MayJoin(_sentence, start) ? ulong.MaxValue
            : start + 1 < _sentence.Length ? _second.Of(_sentence.KeyText(start + 1), _isAscii)
            : _second.Done;
        for (ulong left = candidates & goOn; left != 0; left &= left - 1)
        {
            for (int pattern = BitOperations.TrailingZeroCount(left); pattern < _patterns.Length; pattern += 64)
            {
                Try(pattern, start, ref best);
            }
        }

        if (!_byRegex.IsEmpty && goOn != 0)
        {
            FindByRegex(start, goOn, ref best);
        }
    }

    // One search tells which of all the expressions the token passes, and only the patterns that start with those are tried.
    private void FindByRegex(int start, ulong goOn, ref TokenMatch best)
    {
        NumberStack found = Automaton.Found;
        int first = found.Count;
        for (var joined = new JoinedTokens(_sentence, start, stackalloc char[TokenMatcher.LongestToken]); joined.MoveNext();)
        {
            regexes.FindAll(joined.Text, isJoined: joined.Count > 1, found);
        }

        for (int last = -1; found.Count > first;)
        {
            int regex = found.Pop().Low;
            ReadOnlySpan<int> starting = regex == last ? [] : table.List(_byRegex[regex]);
            last = regex;
            foreach (int pattern in starting)
            {
                if ((goOn >> pattern & 1) != 0)
                {
                    Try(pattern, start, ref best);
                }
            }
        }
    }

    private void Try(int pattern, int start, ref TokenMatch best)
    {
        int length = LengthOf(pattern, start);
        if (length > best.Length || (length == best.Length && length > 0 && pattern < best.Pattern))
        {
            best = new TokenMatch(length, table.Record(_patterns[pattern])[(int)TokenPatternField.Type], pattern);
        }
    }

    // A bit for each number of tokens that pass a step as one. Only a test that says what the text is lets them be joined.
    private uint CountsThatPass(ReadOnlySpan<int> tests, int first)
    {
        uint counts = 0;
        bool joins = true;
        for (var joined = new JoinedTokens(_sentence, first, stackalloc char[TokenMatcher.LongestToken]); joins && joined.MoveNext();)
        {
            bool passes = true;
            joins = false;
            foreach (int place in tests)
            {
                var test = new TokenMatcher(table, place, regexes);
                passes = passes && test.Holds(joined.Text, isJoined: joined.Count > 1);
                joins |= test.TellsText;
            }

            counts |= passes ? 1U << joined.Count : 0;
        }

        return counts;
    }

    /// <summary>The patterns that may take a token at one place in a match. It never leaves out one that would.</summary>
    private readonly ref struct Sieve
    {
        private readonly ReadOnlySpan<ulong> _byKey, _byStart;

        public Sieve(PatternTable table, TableField field)
        {
            ReadOnlySpan<int> sieve = table.Record(table[field]);
            _byKey = table.WideList(sieve[(int)SieveField.ByKey]);
            _byStart = table.WideList(sieve[(int)SieveField.ByStart]);
            Done = table.WideList(sieve[(int)SieveField.Done])[0];
        }

        public ulong Done { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Of(ReadOnlySpan<char> token, bool isAscii) =>
            isAscii || NormalForm.IsSurelyNormal(token) ? OfNormal(token) : OfAny(token);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ulong OfNormal(scoped ReadOnlySpan<char> token) =>
            (_byKey.IsEmpty ? 0 : _byKey[TokenSketch.KeyOf(token)]) | (_byStart.IsEmpty ? 0 : _byStart[TokenSketch.StartOf(token)]) | Done;

        private ulong OfAny(ReadOnlySpan<char> token) =>
            OfNormal(token.Length > TokenMatcher.LongestToken ? token : NormalForm.Of(token, stackalloc char[TokenMatcher.LongestToken]));
    }
}

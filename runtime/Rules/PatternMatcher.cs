using System.Numerics;

namespace CompiledTagger.CompilerServices;

/// <summary>Finds the longest match of a token pattern, by following all its steps at once.</summary>
internal sealed class PatternMatcher
{
    public const int LongestMatch = 64;

    private const int MostJoined = 9;

    private readonly Step[] _steps;

    // A bit for each step that can be skipped, and for each that can repeat.
    private readonly uint _optional, _repeating;

    /// <param name="steps">The steps, with spaces between them.</param>
    /// <param name="known">The steps of other patterns, which are shared.</param>
    public PatternMatcher(string steps, Dictionary<string, Step> known)
    {
        string[] texts = steps.Split(' ');
        _steps = Array.ConvertAll(
            texts, text => known.TryGetValue(text, out Step? step) ? step : known[text] = new Step(PatternStep.Parse(text)));
        for (int step = 0; step < _steps.Length; step++)
        {
            _optional |= _steps[step].Source.IsOptional ? 1U << step : 0;
            _repeating |= _steps[step].Source.Repeats ? 1U << step : 0;
        }
    }

    /// <summary>Whether a tokenizer may have cut at this mark what a test takes for one token.</summary>
    public static bool IsConnector(char character) => character is '-' or '/' or '_' or '#' or ':' or '.';

    /// <summary>Whether the token at a place and the next could be taken as one.</summary>
    public static bool MayJoin(in Sentence sentence, int first) =>
        first + 1 < sentence.Length && Connects(sentence.KeyText(first)) != Connects(sentence.KeyText(first + 1));

    /// <summary>Enters the pattern in the sieves for a match's first token, and for its second if the two are not joined.</summary>
    public void Enter(PatternSieve first, PatternSieve second, ulong bit)
    {
        uint starts = WithSkips(1), next = 0;
        for (int step = 0; step < _steps.Length; step++)
        {
            if ((starts >> step & 1) != 0)
            {
                first.Add(_steps[step].Filter, bit);
                next = WithSkips(next | After(step));
            }

            if ((next >> step & 1) != 0)
            {
                second.Add(_steps[step].Filter, bit);
            }
        }

        second.Done |= next >> _steps.Length != 0 ? bit : 0;
    }

    /// <summary>The number of tokens in the longest match from a token on, or 0.</summary>
    public int Match(in Sentence sentence, ReadOnlySpan<TokenSketch> sketches, int start) =>
        MayMatch(sentence, sketches[start..], start) ? Follow(sentence, sketches, start) : 0;

    private static bool Connects(ReadOnlySpan<char> token) => token.Length == 1 && IsConnector(token[0]);

    private uint WithSkips(uint steps)
    {
        for (uint skipped = steps & _optional; skipped != 0; skipped = (skipped << 1) & _optional)
        {
            steps |= skipped << 1;
        }

        return steps;
    }

    // Whether the filters alone let a match through. Where tokens could be joined, they cannot tell.
    private bool MayMatch(in Sentence sentence, ReadOnlySpan<TokenSketch> sketches, int start)
    {
        uint steps = WithSkips(1);
        for (int taken = 0; taken < Math.Min(sketches.Length, LongestMatch) && steps != 0 && steps >> _steps.Length == 0; taken++)
        {
            uint next = 0;
            for (; steps != 0; steps &= steps - 1)
            {
                int step = BitOperations.TrailingZeroCount(steps);
                if (!_steps[step].Filter.MayPass(sketches[taken]))
                {
                    continue;
                }

                if (_steps[step].Joins && MayJoin(sentence, start + taken))
                {
                    return true;
                }

                next |= After(step);
            }

            steps = WithSkips(next);
        }

        return steps >> _steps.Length != 0;
    }

    private uint After(int step) => (2U << step) | (_repeating & (1U << step));

    private int Follow(in Sentence sentence, ReadOnlySpan<TokenSketch> sketches, int start)
    {
        // For each number of tokens taken, a bit for each step that can come next.
        Span<uint> next = stackalloc uint[LongestMatch + MostJoined + 1];
        next.Clear();
        next[0] = 1;
        int longest = 0, most = Math.Min(LongestMatch, sentence.Length - start);
        for (int taken = 0, furthest = 0; taken <= Math.Min(furthest, most); taken++)
        {
            uint steps = WithSkips(next[taken]);
            longest = steps >> _steps.Length != 0 ? taken : longest;
            for (steps &= ~(1U << _steps.Length); steps != 0 && taken < most; steps &= steps - 1)
            {
                int step = BitOperations.TrailingZeroCount(steps);
                uint counts = _steps[step].Filter.MayPass(sketches[start + taken])
                    ? _steps[step].CountsThatPass(sentence, start + taken)
                    : 0;
                for (; counts != 0; counts &= counts - 1)
                {
                    int end = taken + BitOperations.TrailingZeroCount(counts);
                    next[end] |= After(step);
                    furthest = Math.Max(furthest, end);
                }
            }
        }

        return longest;
    }

    /// <summary>The tests of one step.</summary>
    internal sealed class Step(PatternStep source)
    {
        private readonly TokenMatcher[] _tests = Array.ConvertAll(source.Tests, test => new TokenMatcher(test));

        public PatternStep Source => source;

        public StepFilter Filter { get; } = new(source);

        /// <summary>Whether it says what the text is, and so can also hold for tokens that a tokenizer cut at a hyphen.</summary>
        public bool Joins { get; } = Array.Exists(source.Tests, test => test is { IsNegated: false, Kind: <= TestKind.Regex });

        /// <summary>
        /// A bit for each number of tokens that pass as one: the first alone, or with those that hyphens and the like
        /// tie to it, as in "AB-123".
        /// </summary>
        public uint CountsThatPass(in Sentence sentence, int first)
        {
            Span<char> text = stackalloc char[TokenMatcher.LongestToken];
            uint counts = 0;
            for (int count = 1, length = 0; count <= MostJoined && first + count <= sentence.Length; count++)
            {
                ReadOnlySpan<char> token = sentence.KeyText(first + count - 1);
                if (count > 1 && !(Joins && MayJoin(sentence, first + count - 2) && token.Length <= text.Length - length))
                {
                    break;
                }

                length += token.Length <= text.Length ? NormalForm.Of(token, text[length..]).Length : 0;
                bool passes = count == 1 || !Connects(token);
                foreach (TokenMatcher test in _tests)
                {
                    passes = passes && test.Holds(text[..length], isJoined: count > 1);
                }

                counts |= passes ? 1U << count : 0;
            }

            return counts;
        }
    }
}

using System.Numerics;

namespace CompiledTagger.CompilerServices;

/// <summary>Finds the longest match of a token pattern, by following all its steps at once.</summary>
internal sealed class PatternMatcher
{
    public const int LongestMatch = 64;

    private const int MostJoined = 9;

    private readonly PatternStep[] _steps;
    private readonly TokenMatcher[][] _tests;

    /// <param name="steps">The steps, with spaces between them.</param>
    public PatternMatcher(string steps)
    {
        _steps = Array.ConvertAll(steps.Split(' '), PatternStep.Parse);
        _tests = Array.ConvertAll(_steps, step => Array.ConvertAll(step.Tests, test => new TokenMatcher(test)));
    }

    /// <summary>The number of tokens in the longest match from a token on, or 0.</summary>
    public int Match(in Sentence sentence, int start)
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
                for (uint counts = CountsThatPass(step, sentence, start + taken); counts != 0; counts &= counts - 1)
                {
                    int end = taken + BitOperations.TrailingZeroCount(counts);
                    next[end] |= (_steps[step].Repeats ? 3U : 2U) << step;
                    furthest = Math.Max(furthest, end);
                }
            }
        }

        return longest;
    }

    private static bool Connects(ReadOnlySpan<char> token) => token is ['-' or '/' or '_' or '#' or ':' or '.'];

    private uint WithSkips(uint steps)
    {
        for (int step = 0; step < _steps.Length; step++)
        {
            steps |= _steps[step].IsOptional ? (steps & (1U << step)) << 1 : 0;
        }

        return steps;
    }

    // A bit for each number of tokens that pass as one: the first alone, or with those that hyphens and the like tie to it, as in "AB-123".
    private uint CountsThatPass(int step, in Sentence sentence, int first)
    {
        TokenMatcher[] tests = _tests[step];
        bool joins = Array.Exists(tests, static test => test.SpellsText);
        Span<char> text = stackalloc char[TokenMatcher.LongestToken];
        uint counts = 0;
        for (int count = 1, length = 0; count <= MostJoined && first + count <= sentence.Length; count++)
        {
            ReadOnlySpan<char> token = sentence.KeyText(first + count - 1);
            if (count > 1 && !(joins && Connects(token) != Connects(sentence.KeyText(first + count - 2)) && token.Length <= text.Length - length))
            {
                break;
            }

            length += token.Length <= text.Length ? NormalForm.Of(token, text[length..]).Length : 0;
            bool passes = count == 1 || !Connects(token);
            foreach (TokenMatcher test in tests)
            {
                passes = passes && test.Holds(text[..length], isJoined: count > 1);
            }

            counts |= passes ? 1U << count : 0;
        }

        return counts;
    }
}

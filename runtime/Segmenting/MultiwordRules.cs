using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>
/// Finds the rule that makes a token several words: its own, or else the one with the longest affixes that the segmenter accepts.
/// </summary>
internal sealed class MultiwordRules
{
    public const int MostWords = 8;

    private const int LongestToken = 64, Letters = 32;

    private readonly Dictionary<ulong, MultiwordRule> _rules = [];
    private readonly (int Before, int After)[] _affixes = [];

    // The lengths of the tokens that a rule may fit, by their first and last ASCII chars. Nearly every word is turned away here.
    private readonly uint[] _lengths = new uint[Letters * Letters];

    // It runs before a program's first sentence, so it keeps to what needs little compiling.
    public MultiwordRules(string[] lines)
    {
        foreach (string line in lines)
        {
            var rule = new MultiwordRule(line);
            _rules[SegmentKeys.Hash(rule.Pattern)] = rule;
            AddToFilter(rule);
            if (rule.Affixes is { } affixes)
            {
                _affixes = LongestFirst([.. _affixes, affixes]);
            }
        }
    }

    /// <summary>False for most tokens that no rule fits, and for a word of ASCII that an invisible mark has made longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayFit(char first, char last, int length) => (first | last) > 0x7F || (_lengths[SlotOf(first, last)] & (1U << length)) != 0;

    /// <summary>The rule for the last token before a place, or null.</summary>
    public MultiwordRule? Find(in Place place, Segmenter segmenter)
    {
        ReadOnlySpan<char> token = place.Tokens[^1].In(place.Text);
        if (token.Length > LongestToken)
        {
            return null;
        }

        Span<char> buffer = stackalloc char[LongestToken], pattern = stackalloc char[LongestToken];
        ReadOnlySpan<char> word = AnyWord.Lower(NormalForm.Of(token, buffer), buffer);
        if (Find(word, token) is { Affixes: null } own)
        {
            return segmenter.IsMultiword(place, own.Pattern) ? own : null;
        }

        foreach ((int before, int after) in _affixes)
        {
            if (before + after >= word.Length)
            {
                continue;
            }

            word[..before].CopyTo(pattern);
            pattern[before] = MultiwordRule.Stem[0];
            word[^after..].CopyTo(pattern[(before + 1)..]);
            if (Find(pattern[..(before + 1 + after)], token) is { Affixes: not null } rule && segmenter.IsMultiword(place, rule.Pattern))
            {
                return rule;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(int first, int last) => (first % Letters * Letters) + (last % Letters);

    private static (int Before, int After)[] LongestFirst((int Before, int After)[] affixes) =>
        [.. affixes.Distinct().OrderByDescending(each => each.Before + each.After).ThenByDescending(each => each.After)];

    private void AddToFilter(MultiwordRule rule)
    {
        // An accent may be written apart from its letter, which changes a token's length and its first char.
        string pattern = rule.Pattern;
        uint lengths = rule.Affixes is null && System.Text.Ascii.IsValid(pattern) ? 1U << pattern.Length : uint.MaxValue;
        (int firstFrom, int firstTo) = LettersFor(pattern[0]);
        (int lastFrom, int lastTo) = LettersFor(pattern[^1]);
        for (int first = firstFrom; first <= firstTo; first++)
        {
            for (int last = lastFrom; last <= lastTo; last++)
            {
                _lengths[SlotOf(first, last)] |= lengths;
            }
        }

        static (int From, int To) LettersFor(char end) => end == MultiwordRule.Stem[0] || end > 0x7F ? (0, Letters - 1) : (end, end);
    }

    private MultiwordRule? Find(ReadOnlySpan<char> pattern, ReadOnlySpan<char> token) =>
        _rules.TryGetValue(SegmentKeys.Hash(pattern), out MultiwordRule? rule) && pattern.SequenceEqual(rule.Pattern) && rule.Fits(token)
            ? rule
            : null;
}

using static CompiledTagger.Patterns;

namespace CompiledTagger;

/// <summary>Whether a period belongs to its word.</summary>
internal static class Periods
{
    private const int LongestGap = 16, LongestInitials = 9;

    /// <summary>"example.org", "U.S" and "System.Text" are one word; "done.Next" and "Mr.Li" lack a space.</summary>
    /// <param name="rules">The listed words.</param>
    /// <param name="text">The text.</param>
    /// <param name="start">Where the word starts.</param>
    /// <param name="part">Where its letters before the period start.</param>
    /// <param name="period">The period, which a letter or digit follows.</param>
    public static bool Joins(WordRules rules, ReadOnlySpan<char> text, int start, int part, int period)
    {
        int second = Clusters.End(text, period + 1);
        bool isInitials = Clusters.End(text, part) == period && !IsWordAt(text, second);
        if (isInitials || rules.Has(text[start..Math.Min(text.Length, second + 1)], WordRule.Abbreviation))
        {
            return true;
        }

        bool isCapitalized = Characters.ClassAt(text, period + 1) == CharClass.Upper
            && (Characters.ClassAt(text, second) == CharClass.Lower || !IsWordAt(text, second));
        return !rules.Has(text[start..(period + 1)], WordRule.Abbreviation) && (!isCapitalized || IsCode(rules, text, part, period));
    }

    /// <summary>Whether the period after a word is an abbreviation's.</summary>
    public static bool Keeps(Tokenizer tokenizer, ReadOnlySpan<char> text, int start, int period)
    {
        WordRules rules = tokenizer.Rules;
        ReadOnlySpan<char> word = text[start..period], withPeriod = text[start..(period + 1)];
        if (rules.Has(withPeriod, WordRule.Abbreviation))
        {
            return true;
        }

        if (rules.Has(withPeriod, WordRule.BeforeNumber | WordRule.Citing))
        {
            int next = Gaps.Skip(text[..Math.Min(text.Length, period + LongestGap)], period + 1);
            ReadOnlySpan<char> rest = tokenizer.AlwaysBreaksAt(text[(period + 1)..next]) ? default : text[next..];
            bool cites = rules.Has(withPeriod, WordRule.Citing)
                && (Characters.ClassAt(word, 0) == CharClass.Upper || rules.Has(withPeriod, WordRule.CitingInLowerCase));
            if ((StartsNumber(rest) && (cites || rules.Has(withPeriod, WordRule.BeforeNumber))) || (cites && GoesOnCiting(rules, rest)))
            {
                return true;
            }
        }

        // An initial, or letters with periods between them.
        int last = word.LastIndexOf('.') + 1;
        return rules.Has(Habit.Initials)
            && Characters.IsLetter(Characters.ClassAt(word, last))
            && Clusters.End(word, last) == word.Length
            && (last > 0 ? Clusters.Count(word) <= LongestInitials : IsInitial(rules, word));
    }

    private static bool IsInitial(WordRules rules, ReadOnlySpan<char> letter) =>
        Characters.ClassAt(letter, 0) == CharClass.Upper && !rules.IsAlwaysCapitalized(letter);

    private static bool StartsNumber(ReadOnlySpan<char> rest) => rest.TrimStart("([#") is ['§' or (>= '0' and <= '9'), ..];

    private static bool GoesOnCiting(WordRules rules, ReadOnlySpan<char> rest)
    {
        ReadOnlySpan<char> next = rest[..SpaceAt(rest[..Math.Min(rest.Length, LanguageRows.LongestCited)], 0)].TrimEnd(",;)");
        return rest is [',' or ';' or ')', ..]
            || next is [>= 'A' and <= 'Z', '.']
            || (Characters.ClassAt(next, 0) == CharClass.Lower && rules.Has(next, WordRule.CitedBy))
            || (rules.Has(next, WordRule.KeepsPeriod) && !rules.Has(next, WordRule.Title));
    }

    // A member's name is called, has a member itself, has a capital inside, or follows a name and is no common word.
    private static bool IsCode(WordRules rules, ReadOnlySpan<char> text, int part, int period)
    {
        int second = Clusters.End(text, period + 1), end = second;
        while (Characters.ClassAt(text, end) == CharClass.Lower)
        {
            end = Clusters.End(text, end);
        }

        char after = At(text, end);
        bool isTitle = after == '.' && rules.Has(text[(period + 1)..(end + 1)], WordRule.Abbreviation);
        if (end == second || isTitle || !Characters.IsLetter(Characters.ClassAt(text, part)))
        {
            return false;
        }

        bool isMarked = after is '(' or '`' or '}' || Characters.ClassAt(text, end) == CharClass.Upper
            || (after == '.' && Characters.IsLetter(Characters.ClassAt(text, end + 1)));
        bool followsName = Characters.ClassAt(text, part) == CharClass.Upper && Clusters.End(text, part) < period;
        return isMarked || (followsName && (rules.Present & WordRule.Opener) != 0 && !rules.Has(text[(period + 1)..end], WordRule.Opener));
    }
}

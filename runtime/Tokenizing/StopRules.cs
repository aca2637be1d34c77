using static CompiledTagger.Patterns;

namespace CompiledTagger;

/// <summary>How much it takes for a new sentence to start after a token.</summary>
internal enum Stop
{
    None,

    /// <summary>An abbreviation that stands before a name.</summary>
    Title,

    /// <summary>Another abbreviation, or an initial: only a word that usually opens a sentence starts a new one.</summary>
    BeforeOpener,

    /// <summary>Three dots: a capital starts a new sentence, unless the word always has one.</summary>
    Ellipsis,

    /// <summary>An emoticon, or a stop inside quotes: a capital starts a new sentence.</summary>
    BeforeCapital,

    /// <summary>A plain stop.</summary>
    Plain,

    /// <summary>A stop that is never anything else, and so needs no space after it.</summary>
    EvenWithoutSpace,
}

/// <summary>The rules for punctuation that may end a sentence.</summary>
internal static class StopRules
{
    public static Stop Of(Tokenizer tokenizer, ReadOnlySpan<char> text, ReadOnlySpan<TokenRange> tokens)
    {
        ReadOnlySpan<char> token = tokens[^1].In(text);
        if (char.IsAsciiLetterOrDigit(token[0]) && token[^1] != '.')
        {
            return Stop.None;
        }

        if (tokenizer.Kind == TokenizerKind.Characters || Scripts.IsStop(token[0]))
        {
            return Scripts.IsStop(token[0]) ? Stop.EvenWithoutSpace : Stop.None;
        }

        if (!IsTerminator(token[0]) || IsWordAt(token, 1))
        {
            if (token[^1] == '.')
            {
                return tokenizer.Rules.Has(token, WordRule.Title) ? Stop.Title : Stop.BeforeOpener;
            }

            return !IsWordAt(token, 0) && Emoticon(token) > 0 ? Stop.BeforeCapital : Stop.None;
        }

        ReadOnlySpan<char> before = tokens.Length > 1 ? tokens[^2].In(text) : default;
        if (token is ".")
        {
            return OfPeriod(tokenizer.Rules, text, tokens, before);
        }

        if (token is "..." or "…")
        {
            return before is "[" or "(" ? Stop.None : Stop.Ellipsis;
        }

        return token.EndsWith("..") || token[0] == '…' ? Stop.BeforeCapital : Stop.Plain;
    }

    /// <summary>Whether a new sentence starts at a token that white space sets off from a stop.</summary>
    public static Verdict Before(Tokenizer tokenizer, ref Lookahead ahead, ReadOnlySpan<TokenRange> tokens, int next, Stop stop)
    {
        ReadOnlySpan<char> rest = ahead.Text[next..];
        CharClass kind = Characters.ClassAt(rest, 0);
        WordRules rules = tokenizer.Rules;
        Verdict never = rules.Has(Habit.Sure) ? Verdict.Never : Verdict.No;
        if (!Characters.IsLetterOrDigit(kind) && GoesOn(rest, kind))
        {
            return rest[0] == '.' ? never : Verdict.No;
        }

        bool isCapital = rest[0] is '"' or '“' or '(' or '[' or '¿' or '¡' or '«' or '„'
            || Characters.ClassAt(rest[..Math.Min(rest.Length, 8)].TrimStart("'‘’*_`"), 0) is CharClass.Upper or CharClass.CaselessLetter;
        switch (stop)
        {
            case Stop.Title:
                return never;
            case Stop.BeforeOpener when kind == CharClass.Upper && Opens(rules, ahead.Text, tokens, rest):
                return rules.Has(Habit.Sure) ? Verdict.Always : Verdict.Yes;
            case Stop.BeforeOpener:
                return never;
            case Stop.Ellipsis when rules.IsAlwaysCapitalized(FirstWord(rest)):
                return never;
            case Stop.BeforeCapital when (rules.Present & (WordRule.Saying | WordRule.SayingEnding)) != 0 && IsCloser(ahead.Text[tokens[^1].Start]):
                return kind == CharClass.Lower || Speech.NamesSpeaker(ref ahead, next, rules) ? never : Of(isCapital);
            case Stop.Ellipsis or Stop.BeforeCapital:
                return Of(isCapital);
            default:
                return Of(kind != CharClass.Lower || rules.Has(Habit.LowerCaseStarts));
        }
    }

    private static Verdict Of(bool breaks) => breaks ? Verdict.Yes : Verdict.No;

    // More punctuation, an emoticon or an emoji still belongs to the sentence before.
    private static bool GoesOn(ReadOnlySpan<char> rest, CharClass kind) =>
        rest[0] is ',' or ';' or ')' || (IsTerminator(rest[0]) && !IsWordAt(rest, 1)) || Emoticon(rest) > 0 || kind == CharClass.Pictograph;

    private static Stop OfPeriod(WordRules rules, ReadOnlySpan<char> text, ReadOnlySpan<TokenRange> tokens, ReadOnlySpan<char> before)
    {
        if (before is ".")
        {
            bool isThird = tokens.Length > 3
                && tokens[^3].In(text) is "."
                && tokens[^4].In(text) is not "."
                && tokens[^4].End < tokens[^3].Start;
            return isThird ? Stop.Ellipsis : Stop.BeforeCapital;
        }

        bool isCapital = Characters.ClassAt(before, 0) == CharClass.Upper && Clusters.End(before, 0) == before.Length;
        if (isCapital && !rules.Has(Habit.Initials))
        {
            return Stop.None;
        }

        // A capital that has not kept its period is a word, as "I" is. It is an initial only after a name.
        bool followsName = isCapital && tokens.Length > 2 && Characters.ClassAt(text, tokens[^3].Start) == CharClass.Upper;
        if (followsName && rules.IsAlwaysCapitalized(before))
        {
            return rules.Has(tokens[^3].In(text), WordRule.Opener) ? Stop.Plain : Stop.BeforeOpener;
        }

        return rules.Has(Habit.Vowels) && LacksVowels(before) ? Stop.BeforeCapital : Stop.Plain;
    }

    // As "pkg" and "Mgmt" do, which are abbreviations whether or not they are listed.
    private static bool LacksVowels(ReadOnlySpan<char> word)
    {
        foreach (char letter in word)
        {
            if ((letter | 0x20) is 'a' or 'e' or 'i' or 'o' or 'u' or 'y' || !char.IsAsciiLetter(letter))
            {
                return false;
            }
        }

        return word.Length > 1 && char.IsAsciiLetterLower(word[^1]);
    }

    private static bool Opens(WordRules rules, ReadOnlySpan<char> text, ReadOnlySpan<TokenRange> tokens, ReadOnlySpan<char> rest)
    {
        const int ShortestClause = 6;
        ReadOnlySpan<char> word = FirstWord(rest);
        if (At(rest, word.Length) != '.')
        {
            return rules.Has(word, WordRule.Opener);
        }

        // A letter with a period is an initial, not the article "A". A title opens a sentence after a whole clause.
        ReadOnlySpan<char> last = tokens[^1].In(text).TrimStart("0123456789:.");
        return tokens.Length >= ShortestClause
            && rules.Has(last, WordRule.ClauseEnd)
            && rules.Has(rest[..(word.Length + 1)], WordRule.Title);
    }

    private static ReadOnlySpan<char> FirstWord(ReadOnlySpan<char> text)
    {
        int end = 0;
        while (end < LanguageRows.LongestOpener && IsWordAt(text, end))
        {
            end = Clusters.End(text, end);
        }

        return text[..end];
    }
}

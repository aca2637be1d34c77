namespace CompiledTagger;

/// <summary>Finds who speaks after a quotation, as in <c>"Who?" Dr. Watson asked.</c></summary>
internal static class Speech
{
    private const int LongestName = 4;

    public static bool NamesSpeaker(ref Lookahead text, int start, WordRules rules)
    {
        for (int names = 0; names <= LongestName; names++)
        {
            int end = text.SpaceAt(start);
            ReadOnlySpan<char> chunk = text.Text[start..end], word = chunk.TrimEnd(".,;:");
            if (Characters.ClassAt(word, 0) != CharClass.Upper)
            {
                // Any verb in the past that ends its clause is as good as a listed one.
                bool endsClause = word.Length < chunk.Length;
                return names > 0 && (rules.Has(word, WordRule.Saying) || (endsClause && HasSayingEnding(word, rules)));
            }

            bool isName = word.Length == chunk.Length ? MayBeName(word, rules) : rules.Has(chunk, WordRule.Title);
            start = text.SkipGap(end);
            if (!isName || Gaps.LinesIn(text.Text[end..start]) > 1)
            {
                return false;
            }
        }

        return false;
    }

    private static bool MayBeName(ReadOnlySpan<char> word, WordRules rules) =>
        rules.IsAlwaysCapitalized(word) || !rules.Has(word, WordRule.Opener);

    private static bool HasSayingEnding(ReadOnlySpan<char> word, WordRules rules)
    {
        int length = word.Length;
        while (length > 0 && !rules.Has(word[^length..], WordRule.SayingEnding))
        {
            length--;
        }

        return length > 0;
    }
}

namespace CompiledTagger.Training;

/// <summary>Finds the rules for multi-word tokens: one for each such token, and one with a stem for what many share.</summary>
internal static class MultiwordLearner
{
    private const string Stem = MultiwordRule.Stem;
    private const int ShortestStem = 2, LeastStems = 2;

    // A rule that is right less often than the first is a slip, and one that is right more often than the second needs no help.
    private const double Seldom = 0.03, NearlyAlways = 0.95;

    /// <summary>Adds the rules, but for those that it returns, which are to be added once the segmenter has been trained.</summary>
    /// <remarks>A rule with a stem also covers their tokens. Until then they teach the segmenter when that rule applies.</remarks>
    public static List<string> AddRules(GoldTokens gold, TokenizerRules rules)
    {
        if (gold.Multiwords.Count == 0)
        {
            return [];
        }

        string text = gold.Gold.Text;
        ILookup<string, string?> uses = gold.All.ToLookup(
            token => ListedWords.Fold(text[token.Start..token.End]),
            token => gold.Multiwords.TryGetValue(token.Start, out string[]? words) ? ListedWords.Fold(string.Join(' ', words)) : null);

        // What English cuts only a few times is a missing space. A rule with a stem would make every word take the slow path.
        bool isEnglish = rules.Kind == TokenizerName.English;
        int leastCount = isEnglish ? 2 * gold.LeastCount : 1;
        var own = new Dictionary<string, string>();
        foreach (IGrouping<string, string?> token in uses)
        {
            KeyValuePair<string, int> commonest = token.OfType<string>().Counts().DefaultIfEmpty().MaxBy(words => words.Value);
            if (commonest.Value >= leastCount && commonest.Value > Seldom * token.Count() && IsRule(token.Key, commonest.Key))
            {
                own[token.Key] = commonest.Key;
            }
        }

        IEnumerable<IGrouping<(string Pattern, string Words), string>> shared = own.Keys
            .GroupBy(token => WithStem(token, own[token]))
            .Where(rule => !isEnglish && rule.Key.Pattern.Length > 0 && rule.Count() >= LeastStems)
            .OrderByDescending(rule => rule.Count())
            .DistinctBy(rule => rule.Key.Pattern);
        var later = new List<string>();
        foreach (IGrouping<(string Pattern, string Words), string> rule in shared.ToList())
        {
            double share = (double)rule.Count() / uses.Count(token => Matches(token.Key, rule.Key.Pattern));
            if (share <= Seldom)
            {
                continue;
            }

            rules.Multiwords.Add($"{rule.Key.Pattern} {rule.Key.Words}");
            foreach (string token in rule.Where(token => share > NearlyAlways || !uses[token].Contains(null)))
            {
                later.AddRange(share > NearlyAlways ? [] : [$"{token} {own[token]}"]);
                own.Remove(token);
            }
        }

        rules.Multiwords.AddRange(own.Select(token => $"{token.Key} {token.Value}"));
        return later;
    }

    private static bool IsRule(string token, string words) =>
        words.Split(' ') is { Length: >= 2 and <= Limits.WordsInToken } all
        && all
            .Append(token)
            .All(word =>
                word.Length is > 0 and <= Limits.TokenizerRuleChars && !word.Any(character => character == '*' || Gaps.Holds(character)))
        && !PersonalWords.Is(token);

    // The stem is the longest word, if the token spells it.
    private static (string Pattern, string Words) WithStem(string token, string line)
    {
        string[] words = line.Split(' ');
        string stem = words.MaxBy(word => word.Length)!;
        int start = token.IndexOf(stem, StringComparison.Ordinal);
        if (start < 0 || stem.Length < ShortestStem || stem.Length == token.Length)
        {
            return ("", "");
        }

        words[Array.IndexOf(words, stem)] = Stem;
        return (token[..start] + Stem + token[(start + stem.Length)..], string.Join(' ', words));
    }

    private static bool Matches(string token, string pattern)
    {
        int stem = pattern.IndexOf(Stem, StringComparison.Ordinal);
        return token.Length >= pattern.Length
            && token.AsSpan().StartsWith(pattern.AsSpan(0, stem))
            && token.AsSpan().EndsWith(pattern.AsSpan(stem + 1));
    }
}

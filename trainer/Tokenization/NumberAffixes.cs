using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Learns the letters that a corpus always cuts from a number, as the x of "10x" and the USD of "USD100".</summary>
/// <remarks>A classifier would lean on how many digits its examples happen to have, and on what happens to follow them.</remarks>
internal static class NumberAffixes
{
    // More than all that a classifier's weights add up to.
    private const int Sure = 2000;
    private const int LongestAffix = 12;

    // The symbols that can follow a word, as a kind of place has them.
    private const string After = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~…—–e";

    public static void Add(GoldTokens gold, TokenizerRules rules)
    {
        string text = gold.Gold.Text;
        HashSet<int> starts = [.. gold.All.Select(token => token.Start)];
        Tokenizer plain = new(Tokenizers.OptionsOf(rules));
        IEnumerable<Affix> affixes =
            from index in Enumerable.Range(1, Math.Max(0, text.Length - 1))
            let affix = AffixAt(text, index)
            where affix is not null
            group starts.Contains(index) by affix into cuts
            where cuts.All(isCut => isCut) && cuts.Count() >= gold.LeastCount && plain.Split(cuts.Key.Example).Count == 1
            select cuts.Key;
        foreach (Affix affix in affixes)
        {
            foreach (string kind in affix.Kinds)
            {
                Add(rules, [Clue.Kind], [kind], weight: -Sure, isOnlyIfNew: true);
                Add(
                    rules,
                    [Clue.Kind, affix.IsAfter ? Clue.RightWord : Clue.LeftWord],
                    [kind, affix.Letters],
                    weight: 2 * Sure,
                    isOnlyIfNew: false);
            }
        }
    }

    private static Affix? AffixAt(string text, int index)
    {
        bool isAfter = char.IsAsciiDigit(text[index - 1]) && IsCased(text[index]);
        if (!isAfter && !(IsCased(text[index - 1]) && char.IsAsciiDigit(text[index])))
        {
            return null;
        }

        (int start, int end) = (index, index);
        while (isAfter && end < text.Length && end - start <= LongestAffix && char.IsLetterOrDigit(text[end]))
        {
            end++;
        }

        while (!isAfter && start > 0 && end - start <= LongestAffix && char.IsLetterOrDigit(text[start - 1]))
        {
            start--;
        }

        string letters = text[start..end];
        return letters.Length <= LongestAffix && letters.All(IsCased) ? new Affix(Words.Lower(letters), isAfter) : null;
    }

    private static bool IsCased(char letter) => Place.SymbolOf(letter) is 'x' or 'X';

    private static void Add(TokenizerRules rules, Clue[] clues, string[] values, int weight, bool isOnlyIfNew)
    {
        SegmentTemplate? template = rules.Segmenting.Find(each => each.Question == Question.Token && each.Clues.SequenceEqual(clues));
        if (template is null)
        {
            rules.Segmenting.Add(template = new SegmentTemplate(Question.Token, clues, []));
        }

        int row = template.Rows.FindIndex(each => each.Values.SequenceEqual(values));
        if (row < 0)
        {
            template.Rows.Add((values, weight));
        }
        else if (!isOnlyIfNew)
        {
            template.Rows[row] = (values, weight);
        }
    }

    private sealed record Affix(string Letters, bool IsAfter)
    {
        public string Example => IsAfter ? "10" + Letters : Letters + "10";

        /// <summary>The kinds of place between it and a number, in either letter case, where the rules do not cut.</summary>
        public IEnumerable<string> Kinds =>
            from letter in "xX"
            from next in !IsAfter ? After + 'd' : Letters.Length > 1 ? "xX" : After
            select IsAfter ? $"d+{letter}{next}" : $"{letter}+d{next}";
    }
}

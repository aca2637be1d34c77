using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Finds the abbreviations, affixes and fixed splits that a tokenizer needs to be told of.</summary>
internal sealed class ListedWords(GoldTokens tokens)
{
    private readonly TokenizedText[] _gold = [.. tokens.Sentences.DistinctBy(sentence => sentence.Text)];

    private int LeastCount => tokens.LeastCount;

    public static string Fold(string text) => Words.Lower(Words.Normalize(text));

    /// <summary>Lists the corpus's tokens that are still cut, and that it mostly has whole.</summary>
    public static void AddWhole(Reproduction reproduction, GoldText gold, TokenizerRules rules)
    {
        const int Most = 5000;
        Dictionary<string, int> counts = gold.Words.Select(word => Fold(gold.Text[word.Word.Start..word.Word.End])).Counts();
        HashSet<string> listed =
            [.. rules.Abbreviations, .. rules.Splits.Select(split => split.Replace(" ", "", StringComparison.Ordinal))];
        IEnumerable<string> missed = reproduction.MissedWords.Select(Fold).Counts()
            .Where(word => word.Value * 2 > counts[word.Key] && IsListable(word.Key) && !listed.Contains(word.Key))
            .OrderByDescending(word => word.Value).Select(word => word.Key);

        // "it." is a slip where "it" is far more common, and listing it would spoil every sentence that ends in the word.
        rules.Splits.AddRange(
            missed.Where(word => counts.GetValueOrDefault(word.TrimEnd(',', '.', '!', '?', ':', ';', ')')) <= counts[word])
                .Take(Most)
                .Order(StringComparer.Ordinal));

        static bool IsListable(string word) => word.Length is > 1 and <= Limits.TokenizerRuleChars
            && !word.Any(Characters.IsSpace) && Scripts.At(word, 0) == UnspacedScript.None && !PersonalWords.Is(word);
    }

    // "l'" is a prefix if it is more often a token joined to a word than the start of a longer token.
    public void AddAffixes(TokenizerRules rules)
    {
        var prefixes = new Dictionary<string, int>();
        var suffixes = new Dictionary<string, int>();
        var compounds = new List<string>();
        foreach ((string text, (int Start, int End)[] tokens) in _gold)
        {
            foreach ((int start, int end) in tokens.Where(token => text.AsSpan(token.Start..token.End).ContainsAny("'’-")))
            {
                string token = Fold(text[start..end]);
                compounds.Add(token);
                Dictionary<string, int>? affixes = token[^1] is '\'' or '-' && Patterns.IsWordAt(text, end) ? prefixes
                    : token is ['\'' or '-', ..] or [_, '\'', _, ..] && start > 0 && char.IsLetter(text[start - 1]) ? suffixes
                    : null;
                affixes?[token] = affixes.GetValueOrDefault(token) + 1;
            }
        }

        rules.Prefixes.AddRange(Frequent(prefixes, (word, affix) => word.StartsWith(affix, StringComparison.Ordinal)));
        rules.Suffixes.AddRange(
            Frequent(suffixes, (word, affix) => word.EndsWith(affix, StringComparison.Ordinal))
                .Except(rules.Kind == TokenizerName.English ? BuiltInLanguage.English.Suffixes : []));

        IEnumerable<string> Frequent(Dictionary<string, int> counts, Func<string, string, bool> holds) => counts
            .Where(affix => affix.Value >= LeastCount && IsRule(affix.Key) && !affix.Key.Any(Characters.IsSpace))
            .Where(affix => affix.Value > compounds.Count(word => word.Length > affix.Key.Length && holds(word, affix.Key)))
            .Select(affix => affix.Key).Order(StringComparer.Ordinal);
    }

    // Each stretch of text between spaces votes for how its core, from the first token with a letter to the last, is split.
    public void AddWords(TokenizerRules rules)
    {
        var votes = new Dictionary<string, List<string>>();
        foreach ((string text, (int Start, int End)[] tokens) in _gold)
        {
            for (int first = 0, end; first < tokens.Length; first = end)
            {
                for (end = first + 1; end < tokens.Length && tokens[end].Start == tokens[end - 1].End;)
                {
                    end++;
                }

                string[] pieces = [.. tokens[first..end]
                    .Select(token => text[token.Start..token.End])
                    .SkipWhile(piece => !piece.Any(char.IsLetter))];
                int core = Array.FindLastIndex(pieces, piece => piece.Any(char.IsLetter)) + 1;
                if (IsListLabel(text[tokens[first].Start..tokens[end - 1].End]))
                {
                    Vote([.. tokens[first..end].Select(token => text[token.Start..token.End])]);
                }
                else if (core > 0 && !pieces.Any(piece => piece.Any(Characters.IsSpace)))
                {
                    Vote(pieces[..core]);
                    if (pieces is [_, ".", ..])
                    {
                        Vote(pieces[..2]);
                    }
                }
            }
        }

        Tokenizer tokenizer = Tokenizers.Of(rules);
        foreach ((string word, List<string> splits) in votes
            .Where(vote => IsRule(vote.Key) && vote.Key[0] != '-' && vote.Key[^1] != ',' && vote.Value.Count >= LeastCount)
            .OrderBy(vote => vote.Key, StringComparer.Ordinal))
        {
            IGrouping<string, string> winner = splits.GroupBy(Fold).MaxBy(same => same.Count())!;
            string example = winner.First().Replace(" ", "", StringComparison.Ordinal);
            if (winner.Count() >= LeastCount
                && winner.Count() * 3 >= splits.Count * 2
                && !winner.Key.EndsWith(" .", StringComparison.Ordinal)
                && tokenizer.Split(example).Count != winner.Key.Split(' ').Length)
            {
                (winner.Key == word && word[^1] == '.' && char.IsLetter(word[0]) ? rules.Abbreviations : rules.Splits).Add(winner.Key);
            }
        }

        void Vote(string[] pieces)
        {
            string word = Fold(string.Concat(pieces));
            (votes.TryGetValue(word, out List<string>? splits) ? splits : votes[word] = []).Add(string.Join(' ', pieces));
        }
    }

    private static bool IsRule(string word) => word.Length <= Limits.TokenizerRuleChars && !PersonalWords.Is(word)
        && (IsListLabel(word)
            || (word.Any(char.IsLetter)
                && !word.Any(char.IsDigit)
                && !word.Any(character => Scripts.Of(character) != UnspacedScript.None)));

    private static bool IsListLabel(string word) =>
        word is ['(', >= '0' and <= '9', ')'] or ['(', >= '0' and <= '9', >= '0' and <= '9', ')'];
}

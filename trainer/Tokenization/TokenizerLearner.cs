using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Finds the tokenizer that splits a corpus's text as the corpus does: the best kind, then its exceptions.</summary>
internal sealed class TokenizerLearner
{
    private const int TrialSentences = 2000;

    private readonly (string Text, (int Start, int End)[] Tokens)[] _gold;

    // In a large corpus, what happens only once or twice is mostly a slip of someone's typing.
    private readonly int _leastCount;

    private TokenizerLearner((string Text, (int Start, int End)[] Tokens)[] gold) => (_gold, _leastCount) = (gold, gold.Length > TrialSentences ? 3 : 1);

    public static TokenizerRules Learn(Corpus corpus, TokenizerKind? kind)
    {
        var learner = new TokenizerLearner([.. from sentence in corpus.DistinctBy(sentence => sentence.Surface?.Text)
                                               let tokens = sentence.Surface is null ? null : GoldTokens.Locate(sentence, sentence.Surface)
                                               where tokens is not null
                                               select (sentence.Surface!.Text, tokens.Distinct().ToArray())]);
        TokenizerName prose = IsEnglish(corpus.SelectMany(sentence => sentence.WordArray)) ? TokenizerName.English : TokenizerName.Neutral;
        TokenizerName[] kinds = kind is { } given ? [(TokenizerName)given] : [prose, TokenizerName.WhiteSpace, TokenizerName.Characters];
        TokenizerRules[] trials = [.. kinds.SelectMany(name => new[] { new TokenizerRules { Kind = name }, new TokenizerRules { Kind = name, KeepHyphens = true } })];
        if (learner._gold.Length == 0)
        {
            return FromWordsAlone(corpus, trials);
        }

        foreach (TokenizerRules rules in trials.Where(rules => rules.Kind <= TokenizerName.Neutral))
        {
            learner.LearnAffixes(rules);
        }

        TokenizerRules best = trials.MinBy(learner.Errors)!;
        if (best.Kind <= TokenizerName.Neutral)
        {
            learner.LearnWords(best);
        }

        return best;
    }

    private static Tokenizer Build(TokenizerRules rules) => new(new TokenizerOptions
    {
        Kind = (TokenizerKind)rules.Kind,
        KeepHyphens = rules.KeepHyphens,
        Abbreviations = rules.Abbreviations,
        Splits = rules.Splits,
        Prefixes = rules.Prefixes,
        Suffixes = rules.Suffixes,
    });

    public static bool IsEnglish(IEnumerable<string> words) =>
        words.Select(word => word is "the" or "The" or "of" or "and" or "to" or "is" or "you" or "it" or "with" ? 1 : 0).DefaultIfEmpty(0).Average() > 0.03;

    // With no raw text, all there is to see is whether a tokenizer would leave the corpus's words whole.
    private static TokenizerRules FromWordsAlone(Corpus corpus, TokenizerRules[] trials)
    {
        string[] words = [.. corpus.Take(TrialSentences).SelectMany(sentence => sentence.WordArray)];
        if (Array.Find(trials, rules => rules.Kind == TokenizerName.Characters) is { } characters && words.All(word => Clusters.Count(word) == 1) && words.Distinct().Count() > 20)
        {
            return characters;
        }

        Tokenizer[] tokenizers = Array.ConvertAll(trials[..2], Build);
        int[] broken = Array.ConvertAll(tokenizers, tokenizer => words.Count(word => Split(tokenizer, word).Count > 1));
        return broken.Min() > 0.04 * words.Length && trials.Length > 2 ? trials[2] : trials[broken[1] < broken[0] && !words.Contains("-") ? 1 : 0];
    }

    private static List<(int Start, int End)> Split(Tokenizer tokenizer, string text)
    {
        var tokens = new List<(int, int)>();
        foreach (Token<char> token in tokenizer.Tokenize(text))
        {
            tokens.Add((token.Start, token.Start + token.Length));
        }

        return tokens;
    }

    private static string Fold(string text) => Words.Lower(Words.Normalize(text));

    private static bool IsRule(string word) => word.Length <= Limits.TokenizerRuleChars && !PersonalData.Is(word)
        && (IsListLabel(word) || (word.Any(char.IsLetter) && !word.Any(char.IsDigit)));

    private static bool IsListLabel(string word) => word is ['(', >= '0' and <= '9', ')'] or ['(', >= '0' and <= '9', >= '0' and <= '9', ')'];

    private int Errors(TokenizerRules rules)
    {
        Tokenizer tokenizer = Build(rules);
        return _gold.Take(TrialSentences).Sum(sentence => sentence.Tokens.Except(Split(tokenizer, sentence.Text)).Count());
    }

    // "l'" is a prefix if it is more often a token joined to a word than the start of a longer token.
    private void LearnAffixes(TokenizerRules rules)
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
        rules.Suffixes.AddRange(Frequent(suffixes, (word, affix) => word.EndsWith(affix, StringComparison.Ordinal)).Except(rules.Kind == TokenizerName.English ? EnglishRules.Clitics.Split('|') : []));

        IEnumerable<string> Frequent(Dictionary<string, int> counts, Func<string, string, bool> holds) => counts
            .Where(affix => affix.Value >= _leastCount && IsRule(affix.Key) && !affix.Key.Any(Characters.IsSpace))
            .Where(affix => affix.Value > compounds.Count(word => word.Length > affix.Key.Length && holds(word, affix.Key)))
            .Select(affix => affix.Key).Order(StringComparer.Ordinal);
    }

    // Each stretch of text between spaces votes for how its core, from the first token with a letter to the last, is split.
    private void LearnWords(TokenizerRules rules)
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

                string[] pieces = [.. tokens[first..end].Select(token => text[token.Start..token.End]).SkipWhile(piece => !piece.Any(char.IsLetter))];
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

        Tokenizer tokenizer = Build(rules);
        foreach ((string word, List<string> splits) in votes.Where(vote => IsRule(vote.Key) && vote.Key[0] != '-' && vote.Key[^1] != ',' && vote.Value.Count >= _leastCount).OrderBy(vote => vote.Key, StringComparer.Ordinal))
        {
            IGrouping<string, string> winner = splits.GroupBy(Fold).MaxBy(same => same.Count())!;
            string example = winner.First().Replace(" ", "", StringComparison.Ordinal);
            if (winner.Count() >= _leastCount && winner.Count() * 3 >= splits.Count * 2 && !winner.Key.EndsWith(" .", StringComparison.Ordinal)
                && Split(tokenizer, example).Count != winner.Key.Split(' ').Length)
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
}

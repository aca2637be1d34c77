namespace CompiledTagger.Training;

/// <summary>
/// Finds the tokenizer that splits a corpus's text as the corpus does: the best kind, its listed words, and a segmenter for the rest.
/// </summary>
internal static class TokenizerLearner
{
    public const int TrialSentences = 2000;

    private const int MostTokens = 1_000_000;

    public static TokenizerRules Learn(Corpus corpus, TrainingOptions options, CancellationToken cancellation = default)
    {
        if (corpus[0].Items is not null)
        {
            return new TokenizerRules();
        }

        var trusted = new Corpus(corpus.Where(sentence => sentence.IsTrusted));
        return AsChosen(
            options is { TokenizerOf: null, LearnsTokenizer: true }
                ? Learn(TextOf(trusted), options.Tokenizer, options.Redact, cancellation)
                : new(),
            options);
    }

    /// <summary>The rules, but for what the options choose.</summary>
    public static TokenizerRules AsChosen(TokenizerRules rules, TrainingOptions options)
    {
        rules = options.TokenizerOf?.Copy().Tokenizer ?? rules;
        rules.LineBreaks = (LineBreakName?)options.LineBreaks ?? rules.LineBreaks;
        return rules;
    }

    /// <summary>
    /// What a tokenizer is learnt from: the first million tokens of the sentences that have raw text, or of all if none has.
    /// </summary>
    public static GoldText TextOf(Corpus corpus)
    {
        bool hasText = corpus.Any(sentence => sentence.Surface is not null);
        int tokens = 0;
        IEnumerable<LabeledSentence> sentences = corpus
            .Where(sentence => !hasText || sentence.Surface is not null)
            .TakeWhile(sentence => (tokens += sentence.Length) - sentence.Length < MostTokens);
        return new GoldText([.. sentences.Select(GoldSentence.Of)]);
    }

    private static TokenizerRules Learn(GoldText gold, TokenizerKind? kind, bool redacts, CancellationToken cancellation)
    {
        bool isEnglish = kind is null
            ? Prose.IsEnglish(gold.Sentences.SelectMany(sentence => sentence.Sentence.WordArray))
            : kind == TokenizerKind.English;
        var tokens = new GoldTokens(gold, isListed: _ => isEnglish);
        var words = new ListedWords(tokens);
        TokenizerName prose = isEnglish ? TokenizerName.English : TokenizerName.Neutral;
        TokenizerRules[] trials =
            [new() { Kind = prose, SplitIdeographs = true }, new() { Kind = prose, SplitIdeographs = true, KeepHyphens = true }];
        Array.ForEach(trials, words.AddAffixes);
        TokenizerRules rules = trials.MinBy(trial => ErrorRate(trial, tokens))!;
        TokenizerName chosen = (TokenizerName?)kind ?? KindFor(rules, tokens);
        if (chosen > TokenizerName.Neutral)
        {
            return new TokenizerRules { Kind = chosen };
        }

        words.AddWords(rules);
        if (isEnglish)
        {
            // English lists the words that are always cut, and leaves only those such as "its" to their context.
            Tokenizer listed = Tokenizers.Of(rules);
            tokens = new GoldTokens(gold, isListed: word => listed.Split(word).Count > 1);
        }

        List<string> later = MultiwordLearner.AddRules(tokens, rules);
        new SegmenterTrainer(tokens, rules, cancellation).Train(redacts);
        rules.Multiwords.AddRange(later);
        rules.Multiwords.Sort(StringComparer.Ordinal);
        NumberAffixes.Add(tokens, rules);
        if (gold.Sentences.All(sentence => sentence.Sentence.Surface is null))
        {
            ListedWords.AddWhole(new Reproduction(Tokenizers.Of(rules), gold), gold, rules);
        }

        // Where few sentences end as prose does, they are records, and so are the lines of the text to tag.
        bool areRecords = gold.Sentences.Count(sentence => sentence.EndsInStop) < 0.2 * gold.Sentences.Count && !tokens.IsUnspaced;
        rules.LineBreaks = areRecords ? LineBreakName.Sentence : LineBreakName.Auto;
        return rules;
    }

    // A plainer kind is taken only where it is nearly always right, and the rules for prose are not.
    private static TokenizerName KindFor(TokenizerRules prose, GoldTokens tokens)
    {
        string[] words = [.. tokens.Sentences
            .Take(TrialSentences)
            .SelectMany(sentence => sentence.Tokens.Select(token => sentence.Text[token.Start..token.End]))];
        if (words.All(word => Clusters.Count(word) <= 1) && words.Distinct().Count() > 20)
        {
            return TokenizerName.Characters;
        }

        bool fitsSpaces = ErrorRate(new TokenizerRules { Kind = TokenizerName.WhiteSpace }, tokens) < 0.01;
        return fitsSpaces && ErrorRate(prose, tokens) > 0.04 ? TokenizerName.WhiteSpace : prose.Kind;
    }

    private static double ErrorRate(TokenizerRules rules, GoldTokens gold)
    {
        Tokenizer tokenizer = Tokenizers.Of(rules);
        TokenizedText[] sentences = [.. gold.Sentences.Take(TrialSentences)];
        int errors = sentences.Sum(sentence => sentence.Tokens.Except(tokenizer.Split(sentence.Text)).Count());
        return (double)errors / Math.Max(1, sentences.Sum(sentence => sentence.Tokens.Length));
    }
}

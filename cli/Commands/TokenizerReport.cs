namespace CompiledTagger.Tool;

/// <summary>Says how much of its corpus a model's tokenizer gives back. A tagger is wrong on tokens that it never saw.</summary>
internal static class TokenizerReport
{
    private const double EnoughWords = 0.98, EnoughSentences = 0.75;
    private const int MostExamples = 5;

    public static void Write(TaggerModel model, Corpus corpus, TextWriter output)
    {
        if (model.Definition.ColumnCount != 1)
        {
            return;
        }

        TokenizerRules rules = model.Definition.Tokenizer;
        GoldText text = TokenizerLearner.TextOf(new Corpus(LightCorpora.Distrust(corpus).Where(sentence => sentence.IsTrusted)));
        var result = new Reproduction(Tokenizers.Of(rules), text);
        output.WriteLine($"From raw text, the tokenizer gives back {Share(result.Words)} tokens and {Share(result.Sentences)} sentences.");
        if (!text.Sentences.Any(sentence => sentence.IsGiven))
        {
            output.WriteLine("That text was spelt from the tokens, so it cannot show which of them touch, as 10 and x do in 10x.");
        }

        // No tokenizer gives back a token of white space.
        string[] missed = [.. result.MissedWords.Where(word => word.Length > 0)];
        if (result.Words.Recall < EnoughWords && missed.Length > 0)
        {
            IEnumerable<string> commonest = missed.Counts().OrderByDescending(word => word.Value).Select(word => word.Key);
            output.WriteLine($"Warning: tokens such as {Examples(commonest)} will be cut otherwise than in the corpus. "
                + "Try another --tokenizer, or tag text that is already split, with --input lines.");
        }

        if (result.Sentences.Recall < EnoughSentences)
        {
            output.WriteLine(
                $"Warning: sentences such as {Examples(result.MissedSentences.Take(2))} will be cut otherwise than in the corpus. "
                    + "If your text has a sentence a line, use --line-breaks sentence.");
        }
    }

    private static string Share(Matches matches) => $"{matches.Correct:N0} of {matches.Gold:N0} ({100 * matches.Recall:F2}%)";

    private static string Examples(IEnumerable<string> texts) => string.Join(", ", texts.Take(MostExamples).Select(Fields.Show));
}

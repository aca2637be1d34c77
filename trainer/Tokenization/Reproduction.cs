namespace CompiledTagger.Training;

/// <summary>What a tokenizer makes of a corpus's text, against the corpus's own words and sentences.</summary>
internal sealed class Reproduction
{
    private readonly GoldText _gold;

    public Reproduction(Tokenizer tokenizer, GoldText gold)
    {
        _gold = gold;
        var sentences = new List<(int Start, int End)>();
        foreach (Token<char> token in tokenizer.Tokenize(gold.Text))
        {
            int end = token.Start + token.Length;
            Found.Add(PlacedWord.Of(token.Start, end, token.Form == token.Text ? null : token.Form.ToString()));
            if (token.IsSentenceStart)
            {
                sentences.Add((token.Start, end));
            }

            sentences[^1] = sentences[^1] with { End = end };
        }

        Words = Matches.Of([.. gold.Words.Select(word => word.Word)], Found);
        Sentences = Matches.Of([.. gold.SentenceRanges], sentences);
        MissedSentences = gold.SentenceRanges.Except(sentences).Select(range => gold.Text[range.Start..range.End]);
    }

    public List<PlacedWord> Found { get; } = [];

    public Matches Words { get; }

    public Matches Sentences { get; }

    public IEnumerable<string> MissedSentences { get; }

    /// <summary>The text of each word that was not found, as often as it was not.</summary>
    public IEnumerable<string> MissedWords =>
        _gold.Words.Select(word => word.Word).Except(Found).Select(word => _gold.Text[word.Start..word.End]);
}

namespace CompiledTagger.CompilerServices;

/// <summary>Runs every layer and copies the results, with tags and features turned from their numbers into what the caller wants.</summary>
internal sealed class SentenceStore<TTag, TFeatures>(Func<int, TTag> tagOf, Func<int, TFeatures> featuresOf)
{
    public List<StoredSentence<TTag, TFeatures>> ToList(ModelJob job, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ToList(new SentenceCursor(job, text));
    }

    public List<StoredSentence<TTag, TFeatures>> ToList(SentenceCursor cursor)
    {
        var sentences = new List<StoredSentence<TTag, TFeatures>>();
        foreach (AnalyzedSentence<int, int> sentence in new AnalyzedSentences<int, int>(cursor))
        {
            sentences.Add(Copy(sentence));
        }

        return sentences;
    }

    public IAsyncEnumerable<StoredSentence<TTag, TFeatures>> ReadAsync(ModelJob job, TextReader text, CancellationToken cancellation) =>
        ReaderCursor.ReadAsync<StoredSentence<TTag, TFeatures>>(
            job, text, (cursor, results) => results.Add(Copy(new(SentenceView.Of(cursor)))), cancellation);

    private StoredSentence<TTag, TFeatures> Copy(AnalyzedSentence<int, int> sentence)
    {
        var words = new StoredWord<TTag, TFeatures>[sentence.Words.Count];
        for (int index = 0; index < words.Length; index++)
        {
            AnalyzedWord<int, int> word = sentence.Words[index];
            words[index] = new(word, tagOf(word.Tag), featuresOf(word.Features));
        }

        return new()
        {
            Text = sentence.Text.ToString(),
            Start = sentence.LongStart,
            IsParagraphStart = sentence.IsParagraphStart,
            Words = words,
            Entities = StoredSpan.AllOf(sentence.Entities),
            NounPhrases = StoredSpan.AllOf(sentence.NounPhrases),
        };
    }
}

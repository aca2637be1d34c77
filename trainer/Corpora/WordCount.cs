namespace CompiledTagger.Training;

/// <summary>A word in normal form, how often it was seen, and how often with each tag, most often first.</summary>
internal sealed record WordCount(string Word, int Total, (string Tag, int Count)[] Tags, bool IsPersonal)
{
    /// <summary>Counts the words of some sentences, most frequent first. Personal data is counted apart from the same word elsewhere.</summary>
    public static List<WordCount> Of(IEnumerable<LabeledSentence> sentences, bool redact)
    {
        var counts = new Dictionary<(string Word, bool IsPersonal, string Tag), int>();
        foreach (LabeledSentence sentence in sentences)
        {
            for (int index = 0; index < sentence.Length; index++)
            {
                (string, bool, string) key = (Words.Normalize(sentence.WordArray[index]), redact && PersonalData.IsAt(sentence.WordArray, index), sentence.TagArray[index]);
                counts[key] = counts.GetValueOrDefault(key) + 1;
            }
        }

        return [.. counts
            .GroupBy(count => (count.Key.Word, count.Key.IsPersonal), count => (count.Key.Tag, Count: count.Value))
            .Select(word => new WordCount(word.Key.Word, word.Sum(tag => tag.Count), [.. word.OrderByDescending(tag => tag.Count)], word.Key.IsPersonal))
            .OrderByDescending(word => word.Total).ThenBy(word => word.Word, StringComparer.Ordinal)];
    }

    public static List<(string Word, string[] Labels)> Lexicon(IEnumerable<LabeledSentence> sentences, bool redact) =>
        [.. Of(sentences, redact).Where(word => !word.IsPersonal).Select(word => (word.Word, Array.ConvertAll(word.Tags, tag => tag.Tag)))];
}

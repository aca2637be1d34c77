using System.Runtime.InteropServices;

namespace CompiledTagger.Training;

/// <summary>A word in normal form, how often it was seen, and how often with each tag, most often first.</summary>
internal sealed record WordCount(string Word, int Total, (string Tag, int Count)[] Tags, bool IsPersonal)
{
    /// <summary>
    /// Counts the words of some sentences, most frequent first. Personal data is counted apart from the same word elsewhere.
    /// </summary>
    public static List<WordCount> Of(IEnumerable<LabeledSentence> sentences, bool redact)
    {
        Dictionary<string, List<(string Tag, int Count)>> plain = [], personal = [];
        foreach (LabeledSentence sentence in sentences)
        {
            for (int index = 0; index < sentence.Length; index++)
            {
                if (sentence.Open?.Marks[index] == true)
                {
                    continue;
                }

                Dictionary<string, List<(string Tag, int Count)>> words = redact && PersonalWords.IsAt(sentence.WordArray, index)
                    ? personal
                    : plain;
                Count(
                    CollectionsMarshal.GetValueRefOrAddDefault(words, Words.Normalize(sentence.WordArray[index]), out _) ??= [],
                    sentence.TagArray[index]);
            }
        }

        return [.. plain
            .Select(word => Of(word, false))
            .Concat(personal.Select(word => Of(word, true)))
            .OrderByDescending(word => word.Total)];
    }

    public static List<(string Word, string[] Labels)> Lexicon(IEnumerable<LabeledSentence> sentences, bool redact) =>
        [.. Of(sentences, redact).Where(word => !word.IsPersonal).Select(word => (word.Word, Array.ConvertAll(word.Tags, tag => tag.Tag)))];

    private static WordCount Of(KeyValuePair<string, List<(string Tag, int Count)>> word, bool isPersonal) =>
        new(word.Key, word.Value.Sum(tag => tag.Count), [.. word.Value], isPersonal);

    // A tag moves up past those that it now outnumbers, which keeps the list in order.
    private static void Count(List<(string Tag, int Count)> tags, string tag)
    {
        int index = 0;
        while (index < tags.Count && tags[index].Tag != tag)
        {
            index++;
        }

        if (index == tags.Count)
        {
            tags.Add((tag, 0));
        }

        for (tags[index] = (tag, tags[index].Count + 1); index > 0 && tags[index].Count > tags[index - 1].Count; index--)
        {
            (tags[index], tags[index - 1]) = (tags[index - 1], tags[index]);
        }
    }
}

using System.Text;

namespace CompiledTagger.Training;

/// <summary>A corpus's sentences as one running text.</summary>
internal sealed class GoldText
{
    public GoldText(IReadOnlyList<GoldSentence> sentences)
    {
        var text = new StringBuilder();
        Sentences = sentences;
        Offsets = new int[sentences.Count];
        for (int index = 0; index < sentences.Count; index++)
        {
            Offsets[index] = text.Append(sentences[index].GapAfter(index == 0 ? null : sentences[index - 1])).Length;
            text.Append(sentences[index].Text);
        }

        Text = text.ToString();
    }

    public string Text { get; }

    public IReadOnlyList<GoldSentence> Sentences { get; }

    /// <summary>Where each sentence's text starts.</summary>
    public int[] Offsets { get; }

    public IEnumerable<(int Start, int End)> SentenceRanges =>
        Sentences.Zip(Offsets, (sentence, offset) => (offset + sentence.Words[0].Start, offset + sentence.Words[^1].End));

    /// <summary>Each word with its tag, if it has one.</summary>
    public IEnumerable<(PlacedWord Word, string Tag)> Words =>
        from pair in Sentences.Zip(Offsets)
        let sentence = pair.First
        from index in Enumerable.Range(0, sentence.Words.Length)
        let range = sentence.Words[index]
        select (
            PlacedWord.Of(
                pair.Second + range.Start, pair.Second + range.End, sentence.IsFused(index) ? sentence.Sentence.WordArray[index] : null),
            sentence.Sentence.TagArray.ElementAtOrDefault(index) ?? "");
}

/// <summary>A word as it is scored: by its range and, only where it shares that with others, its form in lower case.</summary>
internal readonly record struct PlacedWord(int Start, int End, string? Form)
{
    public static PlacedWord Of(int start, int end, string? form) => new(start, end, form is null ? null : Model.Words.Lower(form));
}

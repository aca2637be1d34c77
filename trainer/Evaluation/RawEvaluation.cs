using System.Text;

namespace CompiledTagger.Training;

/// <summary>How a tagger does on raw text, scored by character offsets as in the CoNLL 2018 shared task.</summary>
public sealed class RawEvaluation
{
    private RawEvaluation(Matches words, Matches sentences, Matches tags) => (Words, Sentences, Tags) = (words, sentences, tags);

    /// <summary>Words with the right start and end. Those that are fused in the text, as "de le" in "du", are never found.</summary>
    public Matches Words { get; }

    /// <summary>Sentences with the right start and end.</summary>
    public Matches Sentences { get; }

    /// <summary>Words that also have the right tag.</summary>
    public Matches Tags { get; }

    /// <summary>Tags the <c># text</c> lines of a CoNLL-U corpus, joined by a space, or by an empty line where a paragraph starts.</summary>
    /// <exception cref="InputException">A sentence has no text, or its words do not spell it.</exception>
    public static RawEvaluation Run(ITagger<int> tagger, Corpus corpus)
    {
        ArgumentNullException.ThrowIfNull(tagger);
        ArgumentNullException.ThrowIfNull(corpus);
        corpus.RequireTags();
        var text = new StringBuilder();
        List<(int Start, int End, string Tag)> gold = [], found = [];
        List<(int Start, int End)> goldSentences = [], foundSentences = [];
        foreach (LabeledSentence sentence in corpus)
        {
            SurfaceText surface = sentence.Surface ?? throw sentence.Fault("Scoring from raw text needs CoNLL-U with a '# text = ' line before each sentence.");
            (int Start, int End)[] ranges = GoldTokens.Locate(sentence, surface) ?? throw sentence.Fault("The sentence's words do not spell its '# text' line.");
            int offset = text.Append(text.Length == 0 ? "" : surface.StartsParagraph ? "\n\n" : " ").Length;
            text.Append(surface.Text);
            goldSentences.Add((offset + ranges[0].Start, offset + ranges[^1].End));
            gold.AddRange(ranges.Select((range, index) => (offset + range.Start, IsFused(ranges, index) ? -index - 1 : offset + range.End, sentence.TagArray[index])));
        }

        foreach (TaggedToken<char, int> token in tagger.Tag(text.ToString()))
        {
            found.Add((token.Start, token.Start + token.Length, tagger.NameOf(token.Tag)));
            if (token.IsSentenceStart)
            {
                foundSentences.Add((token.Start, 0));
            }

            foundSentences[^1] = foundSentences[^1] with { End = token.Start + token.Length };
        }

        return new RawEvaluation(
            Matches.Of(gold.ConvertAll(word => (word.Start, word.End)), found.ConvertAll(word => (word.Start, word.End))),
            Matches.Of(goldSentences, foundSentences),
            Matches.Of(gold, found));
    }

    private static bool IsFused((int, int)[] ranges, int index) =>
        (index > 0 && ranges[index - 1] == ranges[index]) || (index + 1 < ranges.Length && ranges[index + 1] == ranges[index]);
}

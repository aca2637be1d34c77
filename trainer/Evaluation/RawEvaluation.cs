using System.Text;

namespace CompiledTagger.Training;

/// <summary>How a tagger does on raw text, scored by character offsets as in the CoNLL 2018 shared task.</summary>
public sealed class RawEvaluation
{
    private RawEvaluation(Matches words, Matches sentences, Matches tags) => (Words, Sentences, Tags) = (words, sentences, tags);

    /// <summary>The sentences whose <c># text</c> line is missing or is not their words.</summary>
    internal IReadOnlyList<LabeledSentence> Respelt { get; private init; } = [];

    /// <summary>Words with the right start and end. Those that are fused in the text, as "de le" in "du", are never found.</summary>
    public Matches Words { get; }

    /// <summary>Sentences with the right start and end.</summary>
    public Matches Sentences { get; }

    /// <summary>Words that also have the right tag.</summary>
    public Matches Tags { get; }

    /// <summary>Tags the <c># text</c> lines of a CoNLL-U corpus, joined by a space, or by an empty line where a paragraph starts.</summary>
    /// <remarks>Where a sentence's line is missing or is not its words, the words spell the text.</remarks>
    /// <exception cref="InputException">No sentence has a text.</exception>
    public static RawEvaluation Run(ITagger<int> tagger, Corpus corpus)
    {
        ArgumentNullException.ThrowIfNull(tagger);
        ArgumentNullException.ThrowIfNull(corpus);
        corpus.RequireTags();
        if (corpus.All(sentence => sentence.Surface is null))
        {
            throw corpus[0].Fault("Scoring from raw text needs CoNLL-U with a '# text = ' line before each sentence.");
        }

        var text = new StringBuilder();
        var respelt = new List<LabeledSentence>();
        List<(int Start, int End, string Tag)> gold = [], found = [];
        List<(int Start, int End)> goldSentences = [], foundSentences = [];
        foreach (LabeledSentence sentence in corpus)
        {
            (SurfaceText surface, (int Start, int End)[] ranges) = Locate(sentence);
            if (surface != sentence.Surface)
            {
                respelt.Add(sentence);
            }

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
            Matches.Of(gold, found))
        {
            Respelt = respelt,
        };
    }

    private static (SurfaceText Surface, (int Start, int End)[] Ranges) Locate(LabeledSentence sentence)
    {
        SurfaceText? given = sentence.Surface;
        SurfaceText? spelt = given?.Spelt is null ? null : given with { Text = given.Spelt };
        foreach (SurfaceText surface in new[] { given, spelt }.OfType<SurfaceText>())
        {
            if (GoldTokens.Locate(sentence, surface) is { } ranges)
            {
                return (surface, ranges);
            }
        }

        var spaced = new SurfaceText(string.Join(' ', sentence.WordArray), given?.StartsParagraph ?? false, []);
        return (spaced, GoldTokens.Locate(sentence, spaced)!);
    }

    private static bool IsFused((int, int)[] ranges, int index) =>
        (index > 0 && ranges[index - 1] == ranges[index]) || (index + 1 < ranges.Length && ranges[index + 1] == ranges[index]);
}

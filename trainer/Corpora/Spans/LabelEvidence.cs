namespace CompiledTagger.Training;

/// <summary>What the labelled part of a corpus says of how much its open tokens lack.</summary>
internal sealed class LabelEvidence(List<LabeledSentence> sentences)
{
    // Phrases that repeat are likelier to be labelled than others. Taking their share for that of all would teach too few spans.
    private const double Caution = 0.5;

    // A cue is telling if it is mostly in a span. Text holds nothing if it has a fifth of those that it would if it were like the rest.
    private const double TellingShare = 0.8, MostFound = 0.2;
    private const int LeastUses = 2, FewestExpected = 10;

    // People label from one end, or a batch at a time, so what they have not reached lies together.
    private const double LongestRun = 0.1;

    /// <summary>The chance that a span beside labelled ones got no label, by the phrases that have one somewhere else.</summary>
    public double Unseen()
    {
        var tags = new SpanTags(sentences.SelectMany(sentence => sentence.TagArray));
        string[][] spans = [.. sentences.SelectMany(
            sentence => tags.Spans(sentence.TagArray, strict: false),
            (sentence, span) => sentence.WordArray[span.Start..span.End])];
        Dictionary<string, int> phrases = spans.Select(words => string.Join(' ', words)).Counts();
        ILookup<string, int> lengths = spans
            .DistinctBy(words => (words[0], words.Length))
            .ToLookup(words => words[0], words => words.Length);

        int labelled = phrases.Values.Where(count => count > 1).Sum();
        int missed = sentences.Where(sentence => sentence.Open?.IsPartial == true).Sum(MissedIn);
        return 1 - (Caution * (labelled + 1) / (labelled + missed + 2));

        int MissedIn(LabeledSentence sentence) => Enumerable.Range(0, sentence.Length)
            .Count(start => lengths[sentence.WordArray[start]].Any(length => IsMissed(sentence, start, start + length)));

        bool IsMissed(LabeledSentence sentence, int start, int end) => end <= sentence.Length
            && !sentence.Open!.Marks.AsSpan(start..end).Contains(false)
            && phrases.ContainsKey(string.Join(' ', sentence.WordArray[start..end]));
    }

    /// <summary>Whether the open sentences are spread among the others, and lack both the words of spans and their surroundings.</summary>
    public bool ShowsNothingMissed()
    {
        int run = 0;
        foreach (LabeledSentence sentence in sentences)
        {
            run = sentence.Open is null ? 0 : run + 1;
            if (run > LongestRun * sentences.Count)
            {
                return false;
            }
        }

        (double Expected, int Found)[] cues =
        [
            Count((words, index) => words[index]),
            Count((words, index) => $"{words.ElementAtOrDefault(index - 1)} {ShapeOf(words[index])}"),
            Count((words, index) => $"{ShapeOf(words[index])} {words.ElementAtOrDefault(index + 1)}"),
        ];
        return cues[0].Expected >= FewestExpected && cues.All(cue => cue.Found <= MostFound * cue.Expected);
    }

    private static char ShapeOf(string word) => Place.SymbolOf(word[0]);

    // How many telling cues the open tokens would have if they were like the others, and how many they have.
    private (double Expected, int Found) Count(Func<string[], int, string> cueOf)
    {
        ILookup<bool, (string Cue, bool IsInSpan)> byOpen = sentences
            .SelectMany(sentence => sentence.TagArray.Select((tag, index) => (sentence, Index: index, Tag: tag)))
            .ToLookup(each => each.sentence.Open is not null, each => (cueOf(each.sentence.WordArray, each.Index), each.Tag != "O"));
        HashSet<string> telling = [.. byOpen[false]
            .GroupBy(token => token.Cue)
            .Where(uses => uses.Count() >= LeastUses && uses.Count(use => use.IsInSpan) >= TellingShare * uses.Count())
            .Select(uses => uses.Key)];

        double rate = (double)byOpen[false].Count(token => telling.Contains(token.Cue)) / byOpen[false].Count();
        return (rate * byOpen[true].Count(), byOpen[true].Count(token => telling.Contains(token.Cue)));
    }
}

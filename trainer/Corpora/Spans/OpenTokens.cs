namespace CompiledTagger.Training;

/// <summary>The tokens of a sentence that nobody is known to have judged. Their tags read O, but are not taught.</summary>
/// <param name="Marks">For each token, whether it is one.</param>
/// <param name="Unseen">The chance that a true span in a partly labelled sentence got no label, which is all that training assumes.</param>
internal sealed record OpenTokens(bool[] Marks, double Unseen = 1)
{
    /// <summary>Whether the sentence has a tag to teach.</summary>
    public bool IsPartial => Marks.Contains(false);

    /// <summary>Finds from the phrases that are labelled somewhere how much was missed, and closes the texts that prove to hold nothing.</summary>
    public static List<LabeledSentence> Settle(List<LabeledSentence> sentences, List<SpanDocument> open, ReadingNotes notes)
    {
        var evidence = new Evidence(sentences);
        bool areEmpty = open.TrueForAll(document => document.Spans.Length == 0) && evidence.ShowsNothingMissed;
        foreach (SpanDocument document in open)
        {
            notes.Add(document.File, document.Line, $"text(s) {Fate(document)}");
        }

        return sentences.ConvertAll(sentence => sentence.Open is not { } tokens
            ? sentence
            : sentence with { Open = areEmpty ? null : tokens with { Unseen = evidence.Unseen } });

        string Fate(SpanDocument document)
        {
            if (areEmpty)
            {
                return "have no span, and are taken to hold nothing of interest, since what is labelled elsewhere is rare in them";
            }

            return document.Spans.Length == 0
                ? "have no span, and may not be labelled yet. They are left open, and not taught as holding nothing"
                : "are labelled only in part. Their other words are left open, and not taught as outside any span";
        }
    }

    /// <summary>Counts the phrases that have a label in some other place: where they have one too, and where they are open.</summary>
    private sealed class Evidence
    {
        // Phrases that repeat are likelier to be labelled than others. Taking their share for that of all would teach a model to find too few.
        private const double Caution = 0.5;

        // Open text holds nothing if it has at most a tenth of the phrases that it would if it were like the rest.
        private const double FewestExpected = 10, MostFound = 0.1;

        public Evidence(List<LabeledSentence> sentences)
        {
            var tags = new SpanTags(sentences.SelectMany(sentence => sentence.TagArray));
            string[][] spans = [.. sentences.SelectMany(
                sentence => tags.Spans(sentence.TagArray, strict: false),
                (sentence, span) => sentence.WordArray[span.Start..span.End])];
            Dictionary<string, int> phrases = spans.Select(Spell).Counts();
            ILookup<string, int> lengths = spans.Select(words => (words[0], words.Length)).Distinct().ToLookup(span => span.Item1, span => span.Length);

            double labelled = phrases.Values.Where(count => count > 1).Sum();
            double missed = sentences.Sum(sentence => MissedIn(sentence, phrases, lengths));
            double missedBesideLabels = sentences.Where(sentence => sentence.Open?.IsPartial == true).Sum(sentence => MissedIn(sentence, phrases, lengths));
            Unseen = 1 - (Caution * (labelled + 1) / (labelled + missedBesideLabels + 2));

            double openTokens = sentences.Sum(sentence => sentence.Open?.Marks.Count(isOpen => isOpen) ?? 0);
            double expected = labelled * openTokens / (sentences.Sum(sentence => sentence.Length) - openTokens);
            ShowsNothingMissed = expected >= FewestExpected && missed <= MostFound * expected;
        }

        public double Unseen { get; }

        public bool ShowsNothingMissed { get; }

        private static string Spell(string[] words) => string.Join(' ', words);

        private static int MissedIn(LabeledSentence sentence, Dictionary<string, int> phrases, ILookup<string, int> lengths)
        {
            bool[] marks = sentence.Open?.Marks ?? [];
            return Enumerable.Range(0, marks.Length).Count(start => lengths[sentence.WordArray[start]].Any(length => IsMissed(start, start + length)));

            bool IsMissed(int start, int end) =>
                end <= marks.Length && !marks.AsSpan(start..end).Contains(false) && phrases.ContainsKey(Spell(sentence.WordArray[start..end]));
        }
    }
}

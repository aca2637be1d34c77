namespace CompiledTagger.Training;

/// <summary>The tokens of a sentence that nobody is known to have judged. Their tags read O, but are neither taught nor scored.</summary>
/// <param name="Marks">For each token, whether it is one.</param>
/// <param name="Unseen">The chance that a true span in a partly labelled sentence got no label, which is all that training assumes.</param>
internal sealed record OpenTokens(bool[] Marks, double Unseen = 1)
{
    /// <summary>Whether the sentence has a tag to teach.</summary>
    public bool IsPartial => Marks.Contains(false);

    /// <summary>A model's tags, with the corpus's own at the open tokens.</summary>
    public T[] Excuse<T>(T[] predicted, T[] gold) => [.. predicted.Select((tag, index) => Marks[index] ? gold[index] : tag)];

    /// <summary>Says how much partly labelled text lacks, and closes the texts with no span if they prove to hold nothing.</summary>
    public static List<LabeledSentence> Settle(List<LabeledSentence> sentences, List<SpanDocument> open, ReadingNotes notes)
    {
        var evidence = new LabelEvidence(sentences);
        bool areEmpty = open.TrueForAll(document => document.Spans.Length == 0) && evidence.ShowsNothingMissed();
        double unseen = evidence.Unseen();
        foreach (SpanDocument document in open)
        {
            notes.Add(document.File, document.Line, $"text(s) {Fate(document)}");
        }

        return sentences.ConvertAll(sentence => sentence.Open is not { } tokens
            ? sentence
            : sentence with { Open = areEmpty ? null : tokens with { Unseen = unseen } });

        string Fate(SpanDocument document)
        {
            const string Option = "If all were labelled in full, add --fully-labelled";
            if (areEmpty)
            {
                return "have no span, and are taken to hold nothing. They lie among labelled texts, and have little that is like a span";
            }

            return document.Spans.Length == 0
                ? $"have no span, and may not be labelled yet, so they are neither taught nor scored. {Option}"
                : $"are labelled only in part, so their other words are neither taught nor scored. {Option}";
        }
    }
}

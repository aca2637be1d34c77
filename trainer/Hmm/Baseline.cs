namespace CompiledTagger.Training;

/// <summary>The tagger to beat, written as a CRF with no transitions: one weight for each word, and a smaller one for any.</summary>
internal static class Baseline
{
    public static ModelDefinition Train(Corpus corpus, TrainingOptions options)
    {
        ModelDefinition model = ModelSetUp.New(corpus, options, ModelKind.Crf, "--kind baseline");
        List<WordCount> words = WordCount.Of(corpus, options.Redact);
        model.StrictSpans = false;
        model.Lexicon.AddRange(WordCount.Lexicon(corpus, options.Redact));

        // A class is open if it keeps taking new words: it has a fair share of those seen least often.
        ILookup<string, WordCount> rarest = words.Where(word => word.Total == words[^1].Total).ToLookup(word => word.Tags[0].Tag);
        int fairShare = rarest.Max(tag => tag.Count()) / 4;
        string fallback = words.SelectMany(word => word.Tags).Where(tag => rarest[tag.Tag].Count() > fairShare)
            .GroupBy(tag => tag.Tag).MaxBy(tag => tag.Sum(use => use.Count))!.Key;

        model.Templates.Add(new(new Template([]), [Row([], fallback, 1)]));
        model.Templates.Add(
            new(new Template([new Atom(TokenReading.Word)]), [.. model.Lexicon.Select(entry => Row([entry.Word], entry.Labels[0], 2))]));
        return model;

        Row<Feature> Row(string[] values, string tag, double weight) =>
            new(new Feature(values), [new TagScore(model.Tags.IndexOf(tag), weight)]);
    }
}

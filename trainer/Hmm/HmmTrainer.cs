using System.Globalization;
using System.Numerics.Tensors;

namespace CompiledTagger.Training;

/// <summary>Estimates an HMM by counting.</summary>
internal static class HmmTrainer
{
    // A word seen this often is trusted to have shown all its tags. A rarer one also gets a share of its suffix's.
    private const int Frequent = 20;
    private const double SuffixShare = 0.5;

    public static ModelDefinition Train(Corpus corpus, HmmOptions options)
    {
        options.Check(corpus.TagSet().Count);
        string k = options.Smoothing == Smoothing.AddK ? FormattableString.Invariant($" --k {options.K}") : "";
        ModelDefinition model = ModelSetUp.New(
            corpus, options, ModelKind.Hmm, $"--kind hmm --order {options.Order} --smoothing {OptionNames.Of(options.Smoothing)}{k}");
        model.Order = options.Order;
        Dictionary<string, int> tags = model.Tags.Select((name, tag) => (name, tag)).ToDictionary();

        var counts = new TagCounts(tags.Count, options.Order);
        corpus.ToList().ForEach(sentence => counts.AddSentence(sentence.TagArray.Select(tag => tags[tag])));
        var estimator = ITransitionEstimator.Of(options, counts);
        foreach (string context in counts.Contexts.Where(context => options.Order > 1 || context.Length == 1))
        {
            if (estimator.After(context) is { } distribution)
            {
                int[] key =
                    [.. Enumerable.Repeat(ModelDefinition.AnyTag, options.Order - context.Length), .. context.Select(tag => (int)tag)];
                model.Transitions.Add(new(key, RowOf(distribution)));
            }
        }

        List<WordCount> words = WordCount.Of(corpus, options.Redact);
        var suffixes = new SuffixStatistics(words, tags);
        suffixes.AddTo(model, counts[""]);
        AddEmissions(model, [.. words.Where(word => !word.IsPersonal)], tags, options.Smoothing == Smoothing.None ? null : suffixes);
        return model;
    }

    /// <summary>The probabilities above 0, to so many significant digits.</summary>
    public static TagScore[] RowOf(IEnumerable<double> probabilities, int digits = 10) => [.. probabilities
        .Select((probability, tag) => new TagScore(tag, probability))
        .Where(score => score.Score > 0)
        .Select(score => score with
        {
            Score = Math.Min(
                1, double.Parse(score.Score.ToString("G" + digits, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        })];

    private static void AddEmissions(ModelDefinition model, List<WordCount> words, Dictionary<string, int> tags, SuffixStatistics? suffixes)
    {
        double[] totals = new double[tags.Count];
        words.ForEach(word => TensorPrimitives.Add(totals, Counts(word), totals));
        foreach (WordCount word in words)
        {
            // The word's usual tag comes first, which is where the unknown-word tables look for it.
            double[] counts = Counts(word);
            IEnumerable<double> emissions = counts.Select((count, tag) => count > 0 ? count / totals[tag] : 0);
            model.Emissions.Add(new(word.Word, [.. RowOf(emissions).OrderByDescending(score => counts[score.Tag])]));
        }

        double[] Counts(WordCount word)
        {
            double[] counts = suffixes is null || word.Total >= Frequent
                ? new double[tags.Count]
                : Array.ConvertAll(suffixes.Of(word.Word), share => share * SuffixShare);
            Array.ForEach(word.Tags, tag => counts[tags[tag.Tag]] += tag.Count);
            double total = counts.Sum(), least = suffixes is null ? 0 : counts.Max() * SuffixStatistics.Negligible;
            return Array.ConvertAll(counts, count => count < least ? 0 : count * word.Total / total);
        }
    }
}

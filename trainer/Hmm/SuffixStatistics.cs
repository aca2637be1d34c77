using System.Numerics.Tensors;

namespace CompiledTagger.Training;

/// <summary>What the endings of rare words say of their tags, as the best guide to words that were never seen.</summary>
internal sealed class SuffixStatistics
{
    /// <summary>
    /// A tag this much less probable than a word's likeliest is dropped, since each candidate costs time in every sentence.
    /// </summary>
    public const double Negligible = 0.01;

    private const int Rare = 10, LongestSuffix = 10, LeastWords = 2, LeastOtherCaseWords = 5;

    // How many words' worth of evidence the shorter suffix counts for.
    private const double BackOff = 4;

    private readonly int _tagCount;
    private readonly Dictionary<(WordClassName Class, string Suffix), double[]> _suffixes = [];
    private readonly Dictionary<(WordClassName Class, int Tag), double[]> _otherCase = [];

    public SuffixStatistics(List<WordCount> words, Dictionary<string, int> tags)
    {
        _tagCount = tags.Count;
        ILookup<string, WordCount> byLower = words.Where(word => !word.IsPersonal).ToLookup(word => Words.Lower(word.Word));
        int rare = Math.Max(Rare, words[^1].Total);
        var wordsWith = new Dictionary<(WordClassName, string), int>();
        WordCount[] rareWords = [.. words.Where(word => word.Total <= rare)];
        foreach ((WordClassName, string) key in rareWords.SelectMany(KeysOf))
        {
            wordsWith[key] = wordsWith.GetValueOrDefault(key) + 1;
        }

        // Each word counts once, however often it was seen: an unknown word is a new word, not a new token.
        double[] all = new double[_tagCount];
        foreach (WordCount word in rareWords)
        {
            List<double[]> rows =
            [
                all,
                .. KeysOf(word).Where(key => key.Suffix.Length == 0 || wordsWith[key] >= LeastWords).Select(key => RowOf(_suffixes, key)),
            ];
            if (byLower[Words.Lower(word.Word)].FirstOrDefault(other => other.Word != word.Word) is { } other)
            {
                rows.Add(RowOf(_otherCase, (Words.ClassOf(word.Word), tags[other.Tags[0].Tag])));
            }

            rows.ForEach(row => Array.ForEach(word.Tags, tag => row[tags[tag.Tag]] += (double)tag.Count / word.Total));
        }

        TensorPrimitives.Divide(all, all.Sum(), all);
        Array.ForEach(Keywords.Values<WordClassName>(), wordClass => RowOf(_suffixes, (wordClass, "")));
        foreach (((WordClassName wordClass, string suffix), double[] row) in _suffixes.OrderBy(entry => entry.Key.Suffix.Length))
        {
            Smooth(row, suffix.Length == 0 ? all : _suffixes[(wordClass, suffix[1..])]);
        }

        _otherCase = _otherCase.Where(entry => entry.Value.Sum() >= LeastOtherCaseWords).ToDictionary();
        _otherCase.ToList().ForEach(entry => Smooth(entry.Value, _suffixes[(entry.Key.Class, "")]));
    }

    /// <summary>P(tag | the longest known suffix of the word).</summary>
    public double[] Of(string word) =>
        KeysOf(Words.ClassOf(word), Words.Lower(word), LongestSuffix)
            .Select(key => _suffixes.GetValueOrDefault(key))
            .OfType<double[]>()
            .Last();

    /// <summary>
    /// Inverts each distribution by Bayes' rule: P(word | tag) = P(tag | suffix) P(word) / P(tag), taking an unknown word to
    /// be as probable as one seen once.
    /// </summary>
    public void AddTo(ModelDefinition model, double[] tagCounts)
    {
        model.Suffixes.AddRange(
            _suffixes.OrderBy(entry => entry.Key.Class).ThenBy(entry => string.Concat(entry.Key.Suffix.Reverse()), StringComparer.Ordinal)
                .Select(entry => new Row<(WordClassName, string)>(entry.Key, Invert(entry.Value))));
        model.OtherCase.AddRange(
            _otherCase.OrderBy(entry => entry.Key).Select(entry => new Row<(WordClassName, int)>(entry.Key, Invert(entry.Value))));

        TagScore[] Invert(double[] row)
        {
            double least = row.Max() * Negligible;
            return HmmTrainer.RowOf(row.Select((share, tag) => share < least ? 0 : share / tagCounts[tag]), digits: 3);
        }
    }

    private static IEnumerable<(WordClassName Class, string Suffix)> KeysOf(WordCount word) =>
        KeysOf(Words.ClassOf(word.Word), Words.Lower(word.Word), word.IsPersonal ? PersonalWords.LongestAffix : LongestSuffix);

    private static IEnumerable<(WordClassName Class, string Suffix)> KeysOf(WordClassName wordClass, string lower, int longest) =>
        Enumerable.Range(0, Math.Min(lower.Length, longest) + 1).Select(length => (wordClass, lower[^length..]));

    private static void Smooth(double[] counts, double[] prior)
    {
        double total = counts.Sum() + BackOff;
        for (int tag = 0; tag < counts.Length; tag++)
        {
            counts[tag] = (counts[tag] + (BackOff * prior[tag])) / total;
        }
    }

    private double[] RowOf<TKey>(Dictionary<TKey, double[]> rows, TKey key)
        where TKey : notnull => rows.TryGetValue(key, out double[]? row) ? row : rows[key] = new double[_tagCount];
}

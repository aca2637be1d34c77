namespace CompiledTagger.Training;

/// <summary>The features of items that are described by attributes.</summary>
internal sealed class AttributeFeatures : FeatureSet
{
    private readonly List<string> _names;

    // For each sentence and each of its items, the attributes that are frequent enough.
    private readonly (int Feature, float Value)[][][] _items;

    public AttributeFeatures(IReadOnlyList<LabeledSentence> sentences, int trainingCount, int minCount)
    {
        var counts = new Dictionary<string, double>();
        foreach (LabeledSentence sentence in sentences.Take(trainingCount))
        {
            foreach ((string name, _) in sentence.Items!.SelectMany(item => item))
            {
                counts[name] = counts.GetValueOrDefault(name) + sentence.Weight;
            }
        }

        double least = LeastCount(sentences.Take(trainingCount), minCount);
        _names = [.. counts.Where(count => count.Value >= least).Select(count => count.Key)];
        Counts.AddRange(_names.Select(name => (float)counts[name]));
        FirstOnPairs = Counts.Count;

        Dictionary<string, int> numbers = _names.Select((name, number) => (name, number)).ToDictionary();
        _items = [.. sentences.Select(sentence => Array.ConvertAll(sentence.Items!, Numbered))];

        (int, float)[] Numbered(KeyValuePair<string, double>[] item) =>
            [.. item.Where(each => numbers.ContainsKey(each.Key)).Select(each => (numbers[each.Key], (float)each.Value))];
    }

    public override void Find(int sentence, Occurrences onTags, Occurrences onPairs)
    {
        (int Feature, float Value)[][] items = _items[sentence];
        onPairs.Reserve(items.Length, 0);
        onTags.Reserve(items.Length, items.Sum(item => item.Length));
        for (int position = 0, next = 0; position < items.Length; onTags.First[++position] = next)
        {
            foreach ((int feature, float value) in items[position])
            {
                (onTags.Features[next], onTags.Values[next]) = (feature, value);
                next++;
            }
        }
    }

    public override (int Template, Feature Feature) Describe(int feature) => (0, new Feature([_names[feature]]));
}

namespace CompiledTagger.Training;

/// <summary>The features at each token, in compressed rows.</summary>
/// <param name="First">For each token, and one more, where its features start.</param>
/// <param name="Features">The features' numbers.</param>
/// <param name="Values">Their values; null where all are 1.</param>
internal sealed record Occurrences(int[] First, int[] Features, float[]? Values)
{
    public float ValueAt(int index) => Values is null ? 1 : Values[index];
}

/// <summary>A corpus as numbers: the features that are frequent enough, and where each occurs.</summary>
internal sealed class FeatureSet
{
    private const long MostOccurrences = 1L << 30;

    private readonly FeatureExtractor? _extractor;
    private readonly List<(int Template, int Token)> _origins = [];
    private readonly List<string> _attributes = [];
    private readonly ModelDefinition _model;

    /// <summary>Numbers the attributes of items.</summary>
    public FeatureSet(ModelDefinition model, IReadOnlyList<LabeledSentence> sentences, int trainingCount, int minCount)
    {
        _model = model;
        var counts = new Dictionary<string, int>();
        foreach ((string name, _) in sentences.Take(trainingCount).SelectMany(sentence => sentence.Items!).SelectMany(item => item))
        {
            counts[name] = counts.GetValueOrDefault(name) + 1;
        }

        _attributes = [.. counts.Where(count => count.Value >= minCount).Select(count => count.Key)];
        Counts = _attributes.ConvertAll(name => counts[name]);
        Dictionary<string, int> numbers = _attributes.Select((name, number) => (name, number)).ToDictionary();
        (List<int> first, List<int> features, List<float> values) = ([0], [], []);
        foreach (KeyValuePair<string, double>[] item in sentences.SelectMany(sentence => sentence.Items!))
        {
            foreach ((string name, double value) in item.Where(attribute => numbers.ContainsKey(attribute.Key)))
            {
                features.Add(numbers[name]);
                values.Add((float)value);
            }

            first.Add(features.Count);
        }

        OnTags = new Occurrences([.. first], [.. features], [.. values]);
        OnPairs = new Occurrences(new int[first.Count], [], null);
        FirstOnPairs = Counts.Count;
    }

    /// <summary>Numbers the features of templates.</summary>
    public FeatureSet(ModelDefinition model, FeatureExtractor extractor, int tokens, int trainingTokens, CrfOptions options)
    {
        (_model, _extractor) = (model, extractor);
        if ((long)tokens * model.Templates.Count > MostOccurrences)
        {
            throw new InputException($"The tokens times the templates can be at most {MostOccurrences}. Use less data or fewer templates.");
        }

        var columns = new FeatureColumn[model.Templates.Count];
        Parallel.For(0, columns.Length, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, index => columns[index] = extractor.Extract(model.Templates[index].Template));
        OnTags = Gather(onPairs: false);
        FirstOnPairs = Counts.Count;
        OnPairs = Gather(onPairs: true);

        Occurrences Gather(bool onPairs)
        {
            int[] templates = [.. Enumerable.Range(0, columns.Length).Where(index => columns[index].Template.OnTagPairs == onPairs)];
            Array.ForEach(templates, template => Renumber(columns[template], template, trainingTokens, options.MinCount));
            int[][] atToken = Array.ConvertAll(templates, template => columns[template].AtToken);
            int[] first = new int[tokens + 1], features = new int[atToken.Sum(column => tokens - column.AsSpan().Count(-1))];
            for (int token = 0, next = 0; token < tokens; first[++token] = next)
            {
                foreach (int[] column in atToken)
                {
                    if (column[token] >= 0)
                    {
                        features[next++] = column[token];
                    }
                }
            }

            return new Occurrences(first, features, null);
        }
    }

    /// <summary>How often each feature occurs in the training sentences.</summary>
    public List<int> Counts { get; } = [];

    public Occurrences OnTags { get; }

    public Occurrences OnPairs { get; }

    /// <summary>Features from this number on are of templates on tag pairs.</summary>
    public int FirstOnPairs { get; }

    /// <summary>A feature's template and values. An attribute is the one value of template 0.</summary>
    public (int Template, Feature Feature) Describe(int feature) => _extractor is null
        ? (0, new Feature([_attributes[feature]]))
        : (_origins[feature].Template, _extractor.FeatureAt(_model.Templates[_origins[feature].Template].Template, _origins[feature].Token));

    private void Renumber(FeatureColumn column, int template, int trainingTokens, int minCount)
    {
        int[] numbers = new int[column.FirstTokens.Count];
        foreach (int feature in column.AtToken.AsSpan(0, trainingTokens))
        {
            if (feature >= 0)
            {
                numbers[feature]++;
            }
        }

        for (int feature = 0; feature < numbers.Length; feature++)
        {
            int count = numbers[feature];
            numbers[feature] = count >= minCount ? Counts.Count : -1;
            if (count >= minCount)
            {
                Counts.Add(count);
                _origins.Add((template, column.FirstTokens[feature]));
            }
        }

        foreach (ref int feature in column.AtToken.AsSpan())
        {
            feature = feature < 0 ? -1 : numbers[feature];
        }
    }
}

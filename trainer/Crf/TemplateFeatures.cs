namespace CompiledTagger.Training;

/// <summary>
/// The features that templates give. Those of one word are stored once for its kind, so memory grows slowly with the corpus.
/// </summary>
internal sealed class TemplateFeatures : FeatureSet
{
    private const long MostOccurrences = 1L << 30;

    private readonly FeatureExtractor _extractor;
    private readonly WordKinds _kinds;
    private readonly FeatureColumn[] _columns;
    private readonly int[] _onTags, _onPairs;
    private readonly List<(int Template, int Place)> _origins = [];

    // Kinds by templates: all that a word needs lies together.
    private readonly int[] _ofKind;

    public TemplateFeatures(ModelDefinition model, FeatureExtractor extractor, IReadOnlyList<LabeledSentence> training, CrfOptions options)
    {
        (_extractor, _kinds) = (extractor, extractor.Kinds);
        if ((long)_kinds.Count * model.Templates.Count > MostOccurrences)
        {
            throw new InputException(
                $"The distinct words times the templates can be at most {MostOccurrences}. Use less data or fewer templates.");
        }

        _columns = new FeatureColumn[model.Templates.Count];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads };
        Parallel.For(0, _columns.Length, parallel, index => _columns[index] = extractor.Extract(model.Templates[index].Template));
        _onTags = [.. Enumerable.Range(0, _columns.Length).Where(index => !_columns[index].Template.OnTagPairs)];
        _onPairs = [.. Enumerable.Range(0, _columns.Length).Except(_onTags)];

        double least = LeastCount(training, options.MinCount);
        Dictionary<int, double[]> kindCounts = _columns.Select(column => column.Offset).OfType<int>().Distinct()
            .ToDictionary(offset => offset, offset => CountKinds(training, offset));
        foreach (int template in _onTags.Concat(_onPairs))
        {
            FeatureColumn column = _columns[template];
            Renumber(
                template, column.Offset is { } offset ? CountByKind(column, kindCounts[offset]) : CountByToken(column, training), least);
            FirstOnPairs = column.Template.OnTagPairs ? FirstOnPairs : Counts.Count;
        }

        _ofKind = new int[_kinds.Count * _columns.Length];
        foreach (int template in _onTags.Where(template => _columns[template].Offset is not null))
        {
            for (int kind = 0; kind < _kinds.Count; kind++)
            {
                _ofKind[(kind * _columns.Length) + template] = _columns[template].At[kind];
            }

            _columns[template] = _columns[template] with { At = [] };
        }
    }

    public override void Find(int sentence, Occurrences onTags, Occurrences onPairs)
    {
        Find(sentence, _onTags, onTags);
        Find(sentence, _onPairs, onPairs);
    }

    public override (int Template, Feature Feature) Describe(int feature)
    {
        (int template, int place) = _origins[feature];
        return (template, _extractor.FeatureAt(_columns[template], place));
    }

    public override int TemplateOf(int feature) => _origins[feature].Template;

    private static double[] CountByKind(FeatureColumn column, double[] kindCounts)
    {
        double[] counts = new double[column.FirstPlaces.Count];
        for (int kind = 0; kind < kindCounts.Length; kind++)
        {
            if (column.At[kind] >= 0)
            {
                counts[column.At[kind]] += kindCounts[kind];
            }
        }

        return counts;
    }

    private double[] CountByToken(FeatureColumn column, IReadOnlyList<LabeledSentence> training)
    {
        double[] counts = new double[column.FirstPlaces.Count];
        for (int sentence = 0; sentence < training.Count; sentence++)
        {
            foreach (int feature in column.At.AsSpan(_kinds.FirstToken[sentence].._kinds.FirstToken[sentence + 1]))
            {
                if (feature >= 0)
                {
                    counts[feature] += training[sentence].Weight;
                }
            }
        }

        return counts;
    }

    // How often each kind stands at an offset from a token.
    private double[] CountKinds(IReadOnlyList<LabeledSentence> training, int offset)
    {
        double[] counts = new double[_kinds.Count];
        for (int sentence = 0; sentence < training.Count; sentence++)
        {
            ReadOnlySpan<int> kinds = _kinds.Of(sentence);
            for (int position = 0; position < kinds.Length; position++)
            {
                counts[WordKinds.At(kinds, position + offset)] += training[sentence].Weight;
            }
        }

        return counts;
    }

    private void Renumber(int template, double[] counts, double least)
    {
        FeatureColumn column = _columns[template];
        int[] numbers = new int[counts.Length];
        for (int feature = 0; feature < counts.Length; feature++)
        {
            numbers[feature] = counts[feature] >= least ? Counts.Count : -1;
            if (counts[feature] >= least)
            {
                Counts.Add((float)counts[feature]);
                _origins.Add((template, column.FirstPlaces[feature]));
            }
        }

        foreach (ref int feature in column.At.AsSpan())
        {
            feature = feature < 0 ? -1 : numbers[feature];
        }

        _columns[template] = column with { FirstPlaces = [] };
    }

    private void Find(int sentence, int[] templates, Occurrences found)
    {
        ReadOnlySpan<int> kinds = _kinds.Of(sentence);
        found.Reserve(kinds.Length, kinds.Length * templates.Length);
        int[] features = found.Features;
        int next = 0, first = _kinds.FirstToken[sentence];
        for (int position = 0; position < kinds.Length; found.First[++position] = next)
        {
            foreach (int template in templates)
            {
                FeatureColumn column = _columns[template];
                int feature = features[next] = column.Offset is { } offset
                    ? _ofKind[(WordKinds.At(kinds, position + offset) * _columns.Length) + template]
                    : column.At[first + position];

                // The next feature overwrites one that is missing. A branch here could not be predicted.
                next += ~feature >>> 31;
            }
        }

        found.Values.AsSpan(0, next).Fill(1);
    }
}

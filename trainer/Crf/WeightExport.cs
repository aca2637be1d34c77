using System.Globalization;

namespace CompiledTagger.Training;

/// <summary>Writes trained weights into a model, rounded to its grid and pruned to its size.</summary>
internal sealed class WeightExport
{
    private readonly ModelDefinition _model;
    private readonly CrfOptions _options;
    private readonly Template[] _trained;

    // For each template, its rows with how often each feature was seen, most often first.
    private List<(Row<Feature> Row, float Count)>[] _rows;

    public WeightExport(ModelDefinition model, CrfProblem problem, float[] weights, CrfOptions options)
    {
        (_model, _options) = (model, options);
        _trained = [.. model.Templates.Select(each => each.Template)];
        _rows = [.. Enumerable.Range(0, Math.Max(1, model.Templates.Count)).Select(_ => new List<(Row<Feature>, float)>())];
        var trained = new HashSet<(int, Feature)>();
        var kept = new List<(int Previous, TagScore Score)>();
        for (int feature = 0; feature < problem.Features.Counts.Count; feature++)
        {
            kept.Clear();
            for (int index = problem.FirstWeight[feature]; index < problem.FirstWeight[feature + 1]; index++)
            {
                if (Round(weights[index], options) is not 0 and var weight)
                {
                    kept.Add((problem.Slots[index] / problem.Stride, new TagScore(problem.Slots[index] % problem.Stride, weight)));
                }
            }

            if (kept.Count > 0 || options.Initial is not null)
            {
                (int template, Feature values) = problem.Features.Describe(feature);
                trained.Add((template, values));
                _rows[template].AddRange(kept.GroupBy(weight => weight.Previous, weight => weight.Score)
                    .Select(row => (new Row<Feature>(values with { PreviousTag = row.Key }, [.. row]), problem.Features.Counts[feature])));
            }
        }

        // The features of an earlier model that the new corpus lacks keep their weights.
        for (int template = 0; template < _rows.Length; template++)
        {
            IEnumerable<Row<Feature>> earlier = model.Attributes?.Select(row => new Row<Feature>(new Feature([row.Key]), row.Scores))
                ?? model.Templates.ElementAtOrDefault(template)?.Rows
                ?? [];
            _rows[template] =
            [
                .. _rows[template].OrderByDescending(row => row.Count),
                .. earlier.Where(row => !trained.Contains((template, row.Key with { PreviousTag = 0 }))).Select(row => (row, 1f)),
            ];
        }

        SetTransitions(model, problem, weights, options);
    }

    public static void SetTransitions(ModelDefinition model, CrfProblem problem, float[] weights, CrfOptions options)
    {
        float[] biases = BiasesOf(model.Tags, options);
        model.Transitions.Clear();
        foreach (int previous in Enumerable.Range(0, model.Boundary).Prepend(model.Boundary))
        {
            IEnumerable<int> tags = Enumerable.Range(0, previous == model.Boundary ? model.Boundary : model.Boundary + 1);
            model.Transitions.Add(
                new(
                    [previous],
                    [.. tags
                        .Select(tag => new TagScore(tag, Round(weights[problem.TransitionAt(previous, tag)] + biases[tag], options)))
                        .Where(score => score.Score != 0)]));
        }
    }

    /// <summary>What the options add to each tag, and then 0 for the sentence's end.</summary>
    public static float[] BiasesOf(List<string> tags, CrfOptions options)
    {
        var spans = new CompilerServices.SpanScheme(tags);
        float[] biases = new float[tags.Count + 1];
        foreach ((string name, double bias) in options.Bias ?? new Dictionary<string, double>())
        {
            int[] named = [.. Enumerable.Range(0, tags.Count).Where(tag => tags[tag] == name || spans.TypeOf(tag) == name)];
            if (named.Length == 0)
            {
                throw new InputException(
                    $"A bias is given for {Fields.Show(name)}, which is no tag or span type.{Suggestion.For(name, tags)}");
            }

            Array.ForEach(named, tag => biases[tag] += (float)bias);
        }

        return biases;
    }

    public static double Round(float weight, CrfOptions options) => weight == 0 ? 0
        : options.Grid is int grid and > 0 ? Math.Round((double)weight * grid) / grid
        : double.Parse(weight.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Gives the model all its weights.</summary>
    public void WriteAll() => Keep(least: 0);

    /// <summary>Goes on with the templates that the model has now. Those that it had before keep their counts.</summary>
    public void TakeNewTemplates()
    {
        // A class of words stands for about so many tokens of a small corpus.
        const float CountOfClass = 30;
        var counted = _trained.Zip(_rows).ToDictionary();
        _rows = [.. _model.Templates.Select(weights =>
            counted.GetValueOrDefault(weights.Template) ?? weights.Rows.ConvertAll(row => (row, CountOfClass)))];
    }

    /// <param name="knowledge">The table that the model's templates read, if any.</param>
    public ModelDefinition Fit(Knowledge? knowledge)
    {
        if (knowledge is not null)
        {
            WriteAll();
            new KnowledgePruning(_model, knowledge).Prune(_options.MaxSize, Math.Min(_options.Threads, Environment.ProcessorCount));
        }

        if (Fits(least: 0))
        {
            return _model;
        }

        // The lexicon is cut, from its rare end, only if it would leave the weights less than half the room.
        while (_model.Lexicon.Count > 0 && !Fits(double.PositiveInfinity, share: 0.5))
        {
            _model.Lexicon.RemoveRange(_model.Lexicon.Count * 3 / 4, _model.Lexicon.Count - (_model.Lexicon.Count * 3 / 4));
        }

        double[] merits =
        [
            .. _rows.SelectMany(rows => rows).SelectMany(row => row.Row.Scores, (row, score) => Merit(score, row.Count)).Distinct().Order(),
            double.PositiveInfinity,
        ];
        int low = 0, high = merits.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Fits(merits[middle]) ? (low, middle) : (middle + 1, high);
        }

        return Fits(merits[low])
            ? _model
            : throw new InputException($"Even with no features, the model is larger than {_options.MaxSize} bytes.");
    }

    // What a weight adds to the corpus's scores grows with its size and with how often it is used.
    private static double Merit(TagScore weight, float count) => Math.Abs(weight.Score) * Math.Sqrt(count);

    // Gives the model the weights with at least so much merit, and says whether its file is then small enough.
    private bool Fits(double least, double share = 1)
    {
        Keep(least);
        return _options.MaxSize is not { } size || TaggerModel.SizeOf(_model) <= size * share;
    }

    private void Keep(double least)
    {
        for (int template = 0; template < _rows.Length; template++)
        {
            List<Row<Feature>> rows = [.. _rows[template]
                .Select(row => least == 0
                    ? row.Row
                    : row.Row with { Scores = Array.FindAll(row.Row.Scores, score => Merit(score, row.Count) >= least) })
                .Where(row => row.Scores.Length > 0)];
            if (_model.Attributes is not null)
            {
                _model.Attributes = rows.ConvertAll(row => new Row<string>(row.Key.Values[0]!, row.Scores));
            }
            else if (template < _model.Templates.Count)
            {
                _model.Templates[template] = _model.Templates[template] with { Rows = rows };
            }
        }
    }
}

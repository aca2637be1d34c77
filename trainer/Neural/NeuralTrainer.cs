namespace CompiledTagger.Training;

/// <summary>
/// Trains a network under a CRF layer. What goes into the file is chosen first, so that the network learns to do with just that.
/// </summary>
internal static class NeuralTrainer
{
    private const long UsualSize = 8_000_000;
    private const double ShareOfWords = 0.25;

    // A number and its space take about this much in a file. The rarest rows are dropped afterwards if that was too little.
    private const double BytesForNumber = 2.6, BytesForKey = 8;
    private const int Patience = 10;

    public static ModelDefinition Train(Corpus corpus, CrfOptions options, CancellationToken cancellation)
    {
        options.Check();
        options = WithDefaults(corpus, options);
        (ModelDefinition model, NeuralProblem problem) = SetUp(corpus, options, cancellation);
        var passes = new Passes(problem.Chain, options, Patience, new SentenceNetwork(problem).BestPath);
        float[] weights = passes.Run(new NetworkOptimizer(problem, options), cancellation);

        WeightExport.SetTransitions(model, problem.Chain, weights, options);
        SetLayers(model.Network!, problem.Layout, weights, model.Tags.Count);
        SetRowsThatFit(model, problem, weights, options.MaxSize);
        return model;
    }

    public static CrfOptions WithDefaults(Corpus corpus, CrfOptions options)
    {
        // A small corpus needs more passes and more dropout.
        double tokens = corpus.Sum(sentence => sentence.Length * sentence.Weight);
        return options with
        {
            Network = options.Network!.WithDefaults(),
            Templates = options.Templates ?? FeatureTemplates.Preset("neural"),
            Iterations = options.Iterations ?? (int)Math.Clamp(3e6 / tokens, 20, 60),
            Dropout = options.Dropout ?? (tokens < 500_000 ? 0.25 : 0.1),
            Grid = 16,
            Knowledge = options.Knowledge is { } table
                ? Shorten(table, corpus, (long)((options.MaxSize ?? UsualSize) * ShareOfWords))
                : null,
        };
    }

    public static (ModelDefinition Model, NeuralProblem Problem) SetUp(
        Corpus corpus, CrfOptions options, CancellationToken cancellation = default)
    {
        if (corpus[0].Items is not null || options.Templates!.Templates.Any(template => template.OnTagPairs))
        {
            throw new InputException("A network reads words, through templates that do not read the previous tag.");
        }

        var setUp = FeatureSetUp.Of(corpus, options, cancellation);
        (int width, int hidden) = (options.Network!.Width!.Value, options.Network.Hidden!.Value);
        LightCorpora.AddWordsToFold(setUp.Model, corpus, options, width);

        double matrices = 2 * Network.Gates * hidden * (width + hidden) * (BytesForNumber + 1);
        double room = (options.MaxSize ?? UsualSize) - TaggerModel.SizeOf(setUp.Model) - matrices;
        int mostRows = (int)Math.Clamp(room / RowSize(width), 1000, 1 << 20);
        return (setUp.Model, new NeuralProblem(setUp, options, mostRows));
    }

    // The corpus's own words come first, and then the most frequent.
    private static Knowledge Shorten(Knowledge table, Corpus corpus, long room)
    {
        HashSet<string> own = [.. corpus
            .Where(sentence => sentence.Weight >= 1)
            .SelectMany(sentence => sentence.WordArray)
            .Distinct()
            .Select(Knowledge.KeyOf)];
        var groups = new HashSet<Feature>();
        IEnumerable<KnownWord> kept = table.Entries
            .OrderBy(entry => !own.Contains(entry.Word))
            .TakeWhile(entry => (room -= KnowledgePruning.SizeOf(
                groups.Add(new Feature(entry.Values)) ? [.. entry.Values, entry.Word] : [entry.Word])) >= 0);
        return new Knowledge(table.Name, table.Credit, table.FieldNames, [.. kept], table.Lists);
    }

    private static int Round(float weight, int largest) => (int)Math.Clamp(MathF.Round(weight * Network.One), -largest, largest);

    private static void SetRowsThatFit(ModelDefinition model, NeuralProblem problem, float[] weights, long? maxSize)
    {
        int rows = problem.Kept.Length;
        SetRows(model, problem, weights, rows);
        while (maxSize is { } most && TaggerModel.SizeOf(model) - most is > 0 and var excess)
        {
            if (rows == 0)
            {
                throw new InputException($"Even with no features, the model is larger than {most} bytes.");
            }

            rows = Math.Max(0, rows - (int)Math.Ceiling(excess / RowSize(problem.Layout.Width)));
            SetRows(model, problem, weights, rows);
        }
    }

    private static double RowSize(int width) => (width * BytesForNumber) + BytesForKey;

    private static void SetRows(ModelDefinition model, NeuralProblem problem, float[] weights, int count)
    {
        NetworkLayout layout = problem.Layout;
        model.Templates.ForEach(template => template.Rows.Clear());
        for (int row = 0; row < count; row++)
        {
            (int template, Feature feature) = problem.Features.Describe(problem.Kept[row]);
            IEnumerable<float> values = new ArraySegment<float>(weights, layout.FirstRow + (row * layout.Width), layout.Width);
            model.Templates[template].Rows.Add(
                new(feature, [.. values.Select((value, unit) => new TagScore(unit, Round(value, Limits.EmbeddingValue)))]));
        }
    }

    private static void SetLayers(Network network, NetworkLayout layout, float[] weights, int tagCount)
    {
        network.Width = layout.Width;
        network.Radius = layout.Window is null ? 0 : NetworkLayout.WindowRadius;
        network.Window.AddRange(layout.Window is { } window ? UnitsOf(window) : []);
        foreach (((WeightMatrix ofInput, WeightMatrix ofState), List<int[]> rows) in layout.Grus.Zip([network.Forward, network.Backward]))
        {
            rows.AddRange(UnitsOf(ofInput).Select((row, unit) => (int[])[.. row, .. WeightsTo(ofState, unit)]));
        }

        network.Output.AddRange(UnitsOf(layout.Output).Take(tagCount));

        IEnumerable<int> WeightsTo(WeightMatrix matrix, int unit) =>
            matrix.To(unit, weights).Select(weight => Round(weight, Limits.NetworkWeight));

        IEnumerable<int[]> UnitsOf(WeightMatrix matrix) => Enumerable.Range(0, matrix.Outputs)
            .Select(unit => (int[])[Round(weights[matrix.FirstBias + unit], Limits.NetworkBias), .. WeightsTo(matrix, unit)]);
    }
}

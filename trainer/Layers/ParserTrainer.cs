namespace CompiledTagger.Training;

/// <summary>Learns a parser from a treebank's trees.</summary>
internal sealed class ParserTrainer : ILayerTrainer
{
    private const int Width = 96;
    private const double Margin = 2.5;

    // What the rows may take in an assembly, and about what a number of them takes in a file.
    private const int RowBytes = 2_400_000, CharsForNumber = 3;

    // In a file below this size, more rows do better than wide ones.
    private const int SmallFile = 1_500_000, NarrowWidth = 32;

    public LayerKind Kind => LayerKind.Parser;

    public int Share => 0;

    public long LeastSize => 200_000;

    public bool CanLearnFrom(Corpus treebank) => treebank.Any(sentence => sentence is { Length: > 1, Tree.IsWellFormed: true });

    public bool IsWanted(TrainingOptions options) => options.HasParser;

    // A joined parser reads the analyses, which any treebank replaces.
    public IEnumerable<string> Prepare(ModelDefinition main, Corpus treebank, TrainingOptions options)
    {
        bool isRemoved = (treebank.Count > 0 || !IsWanted(options)) && main.Layers.RemoveAll(layer => layer.Kind == Kind) > 0;
        List<string> warnings = [];
        if (isRemoved && IsWanted(options) && !CanLearnFrom(treebank))
        {
            warnings.Add("warning: The joined parser is left out. The corpus replaces the analyses that it reads, and has no trees.");
        }

        if (IsWanted(options) && treebank.Where(sentence => sentence.Tree is { IsWellFormed: false }).ToArray() is [var first, ..] faulty)
        {
            string cause = $"The heads of {faulty.Length} sentence(s), the first of them here, make a cycle or have no single root.";
            warnings.Add(first.Fault($"warning: {cause} The parser does not learn from those.").Message);
        }

        return warnings;
    }

    public ModelDefinition Train(Corpus treebank, ModelDefinition main, CrfOptions options, CancellationToken cancellation)
    {
        treebank = new Corpus(treebank.Where(sentence => sentence.Tree is { IsWellFormed: true }));
        (Tree[] trees, List<string> tags) = ProjectiveTrees.Of([.. treebank.Select(sentence => (sentence.Tree!, sentence.IsTrusted))]);
        ModelDefinition layer = Kind.Start(main);
        ModelSetUp.AddNotes(layer, treebank, options with { Knowledge = null }, "--column all");
        layer.Tags.AddRange(tags);
        layer.Network = new Network { Width = options.MaxSize < SmallFile ? NarrowWidth : Width };
        layer.GateMargin = Margin;
        layer.Templates.AddRange(TemplatesFor(main));

        var features = new ParserFeatures(layer, main);
        ParserExample[] examples = ExamplesOf(treebank, trees, tags, features, new HeldOutAnalyses(main, options), cancellation);
        long numbers = Math.Min(RowBytes, options.MaxSize / CharsForNumber ?? RowBytes);
        var learner = new ParserLearner(layer, features, examples, mostRows: (int)(numbers / layer.Network.Width), options.Seed);
        learner.Run(PassesFor(treebank), cancellation);
        learner.Network.Export(layer);
        while (options.MaxSize is { } size && SizeBudget.SizeOf(layer, main) > size && layer.Templates.Exists(each => each.Rows.Count > 0))
        {
            DropRarest(layer.Templates);
        }

        return layer;
    }

    private static int PassesFor(Corpus treebank) =>
        (int)Math.Clamp(3_200_000 / treebank.Sum(sentence => sentence.Length * sentence.Weight), 14, 30);

    // The longest templates lose a twentieth. Their rows are in order of frequency.
    private static void DropRarest(List<TemplateWeights> templates)
    {
        int kept = templates.Max(weights => weights.Rows.Count) * 19 / 20;
        foreach (List<Row<Feature>> rows in templates.Select(weights => weights.Rows).Where(rows => rows.Count > kept))
        {
            rows.RemoveRange(kept, rows.Count - kept);
        }
    }

    private static ParserExample[] ExamplesOf(
        Corpus treebank, Tree[] trees, List<string> tags, ParserFeatures features, HeldOutAnalyses analyses, CancellationToken cancellation)
    {
        // A light corpus is taken to have a tagger's columns already.
        var predicted = new Queue<AnalysedWords>(analyses.Predicted(new(treebank.Where(sentence => sentence.IsTrusted)), cancellation));
        Dictionary<string, int> numbers = tags.ToDictionary(tag => tag, tags.IndexOf);
        return [.. treebank.Zip(trees, (sentence, tree) =>
        {
            int[] given = features.Read(analyses.Given(sentence));
            int[][] readings = sentence.IsTrusted && predicted.TryDequeue(out AnalysedWords? other)
                ? [given, features.Read(other)]
                : [given];
            return new ParserExample(tree.Heads, Array.ConvertAll(tree.Relations, tag => numbers[tag]), sentence.Weight, readings);
        })];
    }

    private IEnumerable<TemplateWeights> TemplatesFor(ModelDefinition main)
    {
        IEnumerable<string> fields = ParserKind.FieldsOf(main);
        return FeatureTemplates.OfLayer(Kind, "-gate").Templates
            .Select(template => new TemplateWeights(template, []) { IsInGate = true })
            .Concat(FeatureTemplates.OfLayer(Kind).Templates.Select(template => new TemplateWeights(template, [])))
            .Where(weights => weights.Template.Atoms.All(atom => atom.Reading.Text is not { } field || fields.Contains(field)));
    }
}

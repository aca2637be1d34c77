using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Tags held-out sentences as a model would with any margin. Their scores are summed only once.</summary>
internal sealed class GateTrial
{
    // A tag that is this far behind a token's best does not win, and leaving it out spares large tag sets most of the search.
    private const double Hopeless = 20;

    private readonly ModelDefinition _model;
    private readonly TransitionTable _transitions;
    private readonly SpanTags _spans;
    private readonly (LabeledSentence Gold, GateLead[] Leads, double[] Scores)[] _sentences;

    public GateTrial(ModelDefinition model, Corpus heldOut, CancellationToken cancellation)
    {
        _model = model;
        _spans = new SpanTags(model.Tags.Concat(heldOut.TagSet()));
        List<double[]> steps = new TransitionMatrix(model, cancellation).Rows;
        _transitions = new(model.Tags.Count, order: 1, [.. steps.SelectMany(row => row)], [.. steps.Select(row => row[^1])], default);
        var templates = new TemplateScores(model);
        (double[] OfGate, double[] OfAll)[] sums = [.. heldOut.Select(sentence =>
        {
            cancellation.ThrowIfCancellationRequested();
            return templates.Of(sentence);
        })];

        int[] tags = [.. sums.SelectMany(each => BestPath(new GateLead[each.OfAll.Length / model.Tags.Count], each.OfAll, margin: 0))];
        double[] prior = GatePrior.Fit(model, [.. sums.SelectMany(each => each.OfGate)], tags);
        Prior = model.Tags.Zip(prior).ToDictionary();
        _sentences = [.. heldOut.Zip(sums, (sentence, each) => (sentence, LeadsOf(each.OfGate), each.OfAll))];

        GateLead[] LeadsOf(double[] scores) =>
            GateLead.AllOf([.. scores.Select((score, cell) => score + prior[cell % prior.Length])], model);
    }

    /// <summary>The <see cref="GatePrior"/> of each tag, with which every margin is tried.</summary>
    public Dictionary<string, double> Prior { get; }

    public string Measure => _spans.HasPrefixes ? "F1" : "accuracy";

    /// <summary>The share of tokens that a margin leaves open.</summary>
    public double OpenShare(double margin) =>
        _sentences.SelectMany(sentence => sentence.Leads).Average(lead => lead.Settles(margin) ? 0.0 : 1);

    /// <summary>In points from 0 to 100.</summary>
    public double Score(double margin)
    {
        Matches matches = default;
        foreach ((LabeledSentence gold, GateLead[] leads, double[] scores) in _sentences)
        {
            string[] tags = gold.Excuse(Array.ConvertAll(BestPath(leads, scores, margin), tag => _model.Tags[tag]));
            matches = matches.Plus(Matches.Of(_spans.Units(gold.TagArray), _spans.Units(tags)));
        }

        return 100 * matches.F1;
    }

    private int[] BestPath(GateLead[] leads, double[] all, double margin)
    {
        var scores = new SentenceScores(_transitions, leads.Length, all.ToArray(), steps: default);
        for (int position = 0; position < leads.Length; position++)
        {
            Close(scores.At(position), leads[position].Settles(margin) ? leads[position].Tag : null);
        }

        int[] path = new int[leads.Length];
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        BeamSearch.Run(new Lattice(scores, allTags: false, ref scratch), Beam.Unlimited, path, ref scratch);
        scratch.Dispose();
        return path;
    }

    private static void Close(Span<double> scores, int? settled)
    {
        double least = System.Numerics.Tensors.TensorPrimitives.Max<double>(scores) - Hopeless;
        for (int tag = 0; tag < scores.Length; tag++)
        {
            bool isOpen = settled is null ? scores[tag] >= least : tag == settled;
            scores[tag] = isOpen ? scores[tag] : double.NegativeInfinity;
        }
    }
}

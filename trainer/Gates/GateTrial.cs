using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Tags held-out sentences as a model would with any margin. Their templates are summed only once.</summary>
internal sealed class GateTrial
{
    // A tag that is this far behind a token's best does not win, and leaving it out spares large tag sets most of the search.
    private const double Hopeless = 20;

    private readonly ModelDefinition _model;
    private readonly TransitionTable _transitions;
    private readonly SpanTags _spans;
    private readonly HeldSentence[] _sentences;

    public GateTrial(ModelDefinition model, Corpus heldOut, CancellationToken cancellation)
    {
        _model = model;
        _spans = new SpanTags(model.Tags.Concat(heldOut.TagSet()));
        List<double[]> steps = new TransitionMatrix(model, cancellation).Rows;
        _transitions = new(model.Tags.Count, order: 1, [.. steps.SelectMany(row => row)], [.. steps.Select(row => row[^1])], default);
        var templates = new TemplateScores(model);
        _sentences = [.. heldOut.Select(sentence =>
        {
            cancellation.ThrowIfCancellationRequested();
            TemplateTotals totals = templates.Of(sentence);
            return new HeldSentence(sentence, totals, BestPath(new GateLead[sentence.Length], totals, margin: 0));
        })];

        double[] prior = GatePrior.Fit(model, [.. _sentences.Select(each => (each.Totals.OfGate, each.Whole))], cancellation);
        Prior = model.Tags.Zip(prior).ToDictionary();
        foreach (HeldSentence sentence in _sentences)
        {
            double[] scores = [.. sentence.Totals.OfGate.Select((score, cell) => score + prior[cell % prior.Length])];
            sentence.Leads = GateLead.AllOf(scores, model);
        }

        TokenCount = heldOut.TokenCount;
        WholeScore = Score(_sentences.Select(each => (each.Gold.TagArray, each.Gold.Excuse(NamesOf(each.Whole)))));
    }

    /// <summary>The <see cref="GatePrior"/> of each tag, with which every margin is tried.</summary>
    public Dictionary<string, double> Prior { get; }

    public int TokenCount { get; }

    /// <summary>The points, from 0 to 100, of the model without a gate.</summary>
    public double WholeScore { get; }

    public string Measure => _spans.HasPrefixes ? "F1" : "accuracy";

    public double OpenShare(double margin) => GateLead.OpenShare(_sentences.SelectMany(sentence => sentence.Leads), margin);

    /// <summary>The points that a margin loses against the labels, and those by which it differs from the model without a gate.</summary>
    public (double Loss, double Change) Try(double margin, CancellationToken cancellation)
    {
        string[][] gated = Array.ConvertAll(_sentences, each =>
        {
            cancellation.ThrowIfCancellationRequested();
            return NamesOf(BestPath(each.Leads, each.Totals, margin));
        });

        double score = Score(_sentences.Zip(gated, (each, tags) => (each.Gold.TagArray, each.Gold.Excuse(tags))));
        return (WholeScore - score, 100 - Score(_sentences.Zip(gated, (each, tags) => (NamesOf(each.Whole), tags))));
    }

    private string[] NamesOf(int[] path) => Array.ConvertAll(path, tag => _model.Tags[tag]);

    private double Score(IEnumerable<(string[] Expected, string[] Given)> sentences) => 100 * sentences
        .Select(each => Matches.Of(_spans.Units(each.Expected), _spans.Units(each.Given)))
        .Aggregate((sum, sentence) => sum.Plus(sentence))
        .F1;

    private int[] BestPath(GateLead[] leads, TemplateTotals totals, double margin)
    {
        double[] all = totals.Scores(isOpen: Array.ConvertAll(leads, lead => !lead.Settles(margin)));
        var scores = new SentenceScores(_transitions, leads.Length, all, steps: default);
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

    /// <summary>A sentence, its sums, and its best path without a gate.</summary>
    private sealed record HeldSentence(LabeledSentence Gold, TemplateTotals Totals, int[] Whole)
    {
        public GateLead[] Leads { get; set; } = [];
    }
}

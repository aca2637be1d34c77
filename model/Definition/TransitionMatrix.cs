using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>A model's transitions filled out: natural logarithms for every context, with illegal span steps impossible.</summary>
/// <remarks>A context is a number in base (tags + 1), oldest tag first, whose highest digit is the start of the sentence.</remarks>
internal sealed class TransitionMatrix
{
    private readonly int _base;

    public TransitionMatrix(ModelDefinition model, CancellationToken cancellation = default)
    {
        _base = model.Tags.Count + 1;
        var spans = new SpanScheme(model.Tags);
        bool strict = model.StrictSpans && spans.HasPrefixes;
        double unlisted = model.Kind == ModelKind.Hmm ? double.NegativeInfinity : 0;
        bool hasEnd = model.Transitions.Any(row => row.Scores.Any(score => score.Tag == model.Boundary));

        // Rows by how many of their newest tags are named, and by those tags.
        var listed = new Dictionary<(int Named, int Context), int>();
        for (int index = 0; index < model.Transitions.Count; index++)
        {
            int[] named = [.. model.Transitions[index].Key.Where(tag => tag != ModelDefinition.AnyTag)];
            listed[(named.Length, named.Aggregate(0, (context, tag) => (context * _base) + tag))] = index;
        }

        RowOfContext = new int[(int)Math.Round(Math.Pow(_base, model.Order))];
        var made = new Dictionary<(int Source, int Last), int>();
        for (int context = 0; context < RowOfContext.Length; context++)
        {
            cancellation.ThrowIfCancellationRequested();
            int source = -1, last = context % _base;
            for (int named = model.Order, size = RowOfContext.Length; named >= 0 && source < 0; named--, size /= _base)
            {
                source = listed.TryGetValue((named, context % size), out int found) ? found : -1;
            }

            (int, int) key = (source, strict || model.Order == 1 ? last : 0);
            if (!made.TryGetValue(key, out RowOfContext[context]))
            {
                made[key] = RowOfContext[context] = Rows.Count;
                Rows.Add(Fill(source < 0 ? [] : model.Transitions[source].Scores, last));
            }
        }

        double[] Fill(TagScore[] scores, int last)
        {
            double[] row = new double[_base];
            row.AsSpan(0, hasEnd ? _base : _base - 1).Fill(unlisted);
            foreach (TagScore score in scores)
            {
                row[score.Tag] = model.Ln(score.Score);
            }

            for (int tag = 0; strict && tag < _base; tag++)
            {
                row[tag] = spans.Allows(last, tag) ? row[tag] : double.NegativeInfinity;
            }

            return row;
        }
    }

    /// <summary>Each holds a score for every tag, then for the end of the sentence. For order 1, the context is the row.</summary>
    public List<double[]> Rows { get; } = [];

    public int[] RowOfContext { get; }

    public bool HasImpossibleSteps => Rows.Any(row => row.Any(double.IsNegativeInfinity));

    public int StartContext => RowOfContext.Length - 1;

    public double[] After(int context) => Rows[RowOfContext[context]];

    public int NextContext(int context, int tag) => (context % (RowOfContext.Length / _base) * _base) + tag;
}

namespace CompiledTagger.Training;

/// <summary>A fixed mix of the relative frequencies of all orders, as in TnT.</summary>
internal sealed class DeletedInterpolation : ITransitionEstimator
{
    private readonly TagCounts _counts;
    private readonly double[] _weights;

    // Each event votes for the order that predicts it best once the event itself is taken out of the counts. Every
    // order starts with one vote, so that none is left out in a small corpus.
    public DeletedInterpolation(TagCounts counts)
    {
        _counts = counts;
        _weights = [.. Enumerable.Repeat(1.0, counts.Order + 1)];
        foreach (string context in counts.Contexts.Where(context => context.Length == counts.Order))
        {
            double[][] rows = [.. Enumerable.Range(0, _weights.Length).Select(length => counts[context[^length..]])];
            double[] totals = Array.ConvertAll(rows, row => row.Sum());
            foreach (int tag in Enumerable.Range(0, counts.Outcomes).Where(tag => rows[^1][tag] > 0))
            {
                _weights[Enumerable.Range(0, rows.Length)
                    .MaxBy(length => totals[length] > 1 ? (rows[length][tag] - 1) / (totals[length] - 1) : 0)] += rows[^1][tag];
            }
        }
    }

    public double[] After(string context)
    {
        double total = _weights.Take(context.Length + 1).Sum();
        double[][] frequencies = [.. Enumerable.Range(0, context.Length + 1).Select(length => _counts.Frequencies(context[^length..]))];
        return [.. Enumerable.Range(0, _counts.Outcomes)
            .Select(tag => frequencies.Select((row, length) => _weights[length] * row[tag]).Sum() / total)];
    }
}

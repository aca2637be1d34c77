namespace CompiledTagger.Training;

/// <summary>How well spans were found. A span is right if its type and both its ends are.</summary>
public sealed class SpanScores
{
    internal SpanScores(SpanTags scheme, IReadOnlyList<(string[] Gold, string[] Predicted)> sentences, bool strict, bool isIob1)
    {
        ILookup<string, (int, int, int)> gold = Collect(pair => pair.Gold), predicted = Collect(pair => pair.Predicted);
        ByType = new SortedDictionary<string, Matches>(
            gold.Concat(predicted)
                .Select(type => type.Key)
                .Distinct()
                .ToDictionary(type => type, type => Matches.Of([.. gold[type]], [.. predicted[type]])),
            StringComparer.Ordinal);
        Overall = ByType.Values.Aggregate(default(Matches), (sum, type) => sum.Plus(type));

        ILookup<string, (int, int, int)> Collect(Func<(string[] Gold, string[] Predicted), string[]> tags) => sentences
            .SelectMany((pair, sentence) =>
                scheme.Spans(tags(pair), strict, isIob1).Select(span => (span.Type, Place: (sentence, span.Start, span.End))))
            .ToLookup(span => span.Type, span => span.Place);
    }

    /// <summary>Over all types.</summary>
    public Matches Overall { get; }

    /// <summary>For each type.</summary>
    public IReadOnlyDictionary<string, Matches> ByType { get; }
}

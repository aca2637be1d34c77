namespace CompiledTagger.Training;

/// <summary>How the words with one tag and one ending become their lemmas. It is the same in any letter case.</summary>
internal sealed class EndingEdits
{
    // How many words the shorter ending counts for.
    private const double Prior = 1.5;

    // The least shares: of a kind of analysis, of its usual edit among all words, and of another edit within the kind.
    // Such a one wins only where its lemma is known.
    private const double LeastOfKind = 0.08, LeastOfUsualEdit = 0.2, LeastOfEdit = 0.015;
    private const int MostEdits = 3;

    private readonly Dictionary<(string Kind, EndingEdit Edit), double> _shares;
    private readonly ILookup<string, KeyValuePair<(string Kind, EndingEdit Edit), double>> _byKind;

    private EndingEdits(Dictionary<(string, EndingEdit), double> shares)
    {
        _shares = shares;
        _byKind = _shares.OrderByDescending(share => share.Value).ToLookup(share => share.Key.Kind);
    }

    public static EndingEdits None { get; } = new([]);

    /// <summary>The kinds that are common here and usually have a common edit, the commonest first.</summary>
    public IEnumerable<string> Kinds => _byKind
        .Select(same => same.Key)
        .OrderByDescending(ShareOf)
        .Where((kind, rank) => rank == 0 || (ShareOf(kind) >= LeastOfKind && IsCommon(Of(kind).First())));

    /// <summary>What a longer ending says, given the words that have it.</summary>
    public EndingEdits Then(IEnumerable<EndingExample> examples, int length)
    {
        // An edit that cuts more than the ending would cut other words wrongly.
        Dictionary<(string, EndingEdit), double> counts = _shares.ToDictionary(share => share.Key, share => share.Value * Prior);
        foreach (EndingExample example in examples
            .Where(example => example.Edit?.Removed.Length <= length)
            .DistinctBy(example => (example.Lower, example.Kind, example.Edit)))
        {
            counts[(example.Kind, example.Edit!)] = counts.GetValueOrDefault((example.Kind, example.Edit!)) + 1;
        }

        double total = counts.Values.Sum();
        return new(counts.ToDictionary(count => count.Key, count => count.Value / total));
    }

    /// <summary>The edits of a kind, the commonest first.</summary>
    public IEnumerable<EndingEdit> Of(string kind) => _byKind[kind]
        .Where((share, rank) => rank == 0 || share.Value >= LeastOfEdit * ShareOf(kind))
        .Take(MostEdits)
        .Select(share => share.Key.Edit)
        .DefaultIfEmpty(EndingEdit.None);

    private bool IsCommon(EndingEdit edit) =>
        _shares.Where(share => share.Key.Edit == edit).Sum(share => share.Value) >= LeastOfUsualEdit;

    private double ShareOf(string kind) => _byKind[kind].Sum(share => share.Value);
}

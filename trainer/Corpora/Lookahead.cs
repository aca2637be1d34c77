namespace CompiledTagger.Training;

/// <summary>A sequence that can be read only once, with its start read in advance.</summary>
internal sealed class Lookahead<T> : IDisposable
{
    private readonly IEnumerator<T> _rest;

    /// <summary>Reads until so many items count, or the sequence ends.</summary>
    public Lookahead(IEnumerable<T> items, int wanted, Func<T, bool> counts)
    {
        _rest = items.GetEnumerator();
        while (wanted > 0 && _rest.MoveNext())
        {
            Start.Add(_rest.Current);
            wanted -= counts(_rest.Current) ? 1 : 0;
        }
    }

    public List<T> Start { get; } = [];

    public IEnumerable<T> All()
    {
        foreach (T item in Start)
        {
            yield return item;
        }

        while (_rest.MoveNext())
        {
            yield return _rest.Current;
        }
    }

    public void Dispose() => _rest.Dispose();
}

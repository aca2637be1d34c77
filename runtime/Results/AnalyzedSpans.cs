namespace CompiledTagger;

/// <summary>The entities or noun phrases of a sentence, for <c>foreach</c> or by index.</summary>
public ref struct AnalyzedSpans
{
    private readonly SentenceView _view;
    private readonly SpanList _spans;
    private int _index = -1;

    internal AnalyzedSpans(SentenceView view, SpanList spans)
    {
        _view = view;
        (_spans, Count) = (spans, spans.Count);
    }

    /// <summary>The number of spans.</summary>
    public int Count { get; }

    /// <summary>The span that the enumerator is at.</summary>
    public readonly Entity<char> Current => this[_index];

    /// <summary>A span.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The sentence has no such span.</exception>
    public readonly Entity<char> this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return new(_view.Text, _view.Offset, _view.Words, _spans[index]);
        }
    }

    /// <inheritdoc cref="Tokens{TChar}.GetEnumerator"/>
    public readonly AnalyzedSpans GetEnumerator() => this;

    /// <summary>Moves to the next span, or returns false at the end of the sentence.</summary>
    public bool MoveNext() => ++_index < Count;
}

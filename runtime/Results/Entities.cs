namespace CompiledTagger;

/// <summary>The entities of a text, for <c>foreach</c>. A copy goes on independently from where it was made.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public ref struct Entities<TChar>
    where TChar : unmanaged
{
    private TextCursor<TChar, ModelJob> _cursor;
    private int _next;

    internal Entities(TaggerEngine engine, ReadOnlySpan<TChar> text, bool confidence) =>
        _cursor = new(new ModelJob(engine, TextWork.Spans, confidence), text);

    /// <summary>The entity that the enumerator is at; before the first, an empty one.</summary>
    public Entity<TChar> Current { get; private set; }

    private SentenceAnalysis Sentence => (SentenceAnalysis)_cursor.Buffer;

    /// <inheritdoc cref="Tokens{TChar}.GetEnumerator"/>
    public readonly Entities<TChar> GetEnumerator() => this;

    /// <summary>Moves to the next entity, or returns false at the end of the text.</summary>
    public bool MoveNext()
    {
        while (_cursor.Count == 0 || _next == Sentence.Entities.Count)
        {
            _next = 0;
            if (!_cursor.NextSentence())
            {
                return false;
            }
        }

        SentenceAnalysis sentence = Sentence;
        Current = new(_cursor.Text[_cursor.Offset..], _cursor.Offset, sentence.Words, sentence.Entities[_next++]);
        return true;
    }

    /// <inheritdoc cref="Tokens{TChar}.Dispose"/>
    public readonly void Dispose() => _cursor.Dispose();
}

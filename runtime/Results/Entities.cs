using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>The entities of a text, for <c>foreach</c>. A copy goes on independently from where it was made.</summary>
/// <typeparam name="TChar"><see cref="char"/>, or <see cref="byte"/> for UTF-8.</typeparam>
public ref struct Entities<TChar>
    where TChar : unmanaged
{
    private TextCursor<TChar> _cursor;
    private int _nextToken;

    internal Entities(TaggerEngine engine, ReadOnlySpan<TChar> text, bool confidence) =>
        _cursor = new(new TextJob(engine.Tokenizer, engine, confidence ? ConfidenceOf.Spans : ConfidenceOf.Nothing), text);

    /// <summary>The entity that the enumerator is at; before the first, an empty one.</summary>
    public Entity<TChar> Current { get; private set; }

    /// <inheritdoc cref="Tokens{TChar}.GetEnumerator"/>
    public readonly Entities<TChar> GetEnumerator() => this;

    /// <summary>Moves to the next entity, or returns false at the end of the text.</summary>
    public bool MoveNext()
    {
        while (_nextToken < _cursor.Count || StartSentence())
        {
            SentenceBuffer sentence = _cursor.Buffer;
            SpanScheme spans = _cursor.Job.Engine!.Spans;
            int first = _nextToken;
            if (spans.NextSpan(sentence.Tags.AsSpan(0, _cursor.Count), ref first, out _nextToken))
            {
                TokenRange[] ranges = sentence.Words.Ranges;
                int start = _cursor.Offset + ranges[first].Start, end = _cursor.Offset + ranges[_nextToken - 1].End;
                float confidence = _cursor.Job.Confidence == ConfidenceOf.Spans ? sentence.Confidences[first] : float.NaN;
                Current = new(_cursor.Text[start..end], spans.TypeOf(sentence.Tags[first]), start, confidence);
                return true;
            }
        }

        return false;
    }

    /// <inheritdoc cref="Tokens{TChar}.Dispose"/>
    public readonly void Dispose() => _cursor.Dispose();

    private bool StartSentence()
    {
        _nextToken = 0;
        return _cursor.NextSentence();
    }
}

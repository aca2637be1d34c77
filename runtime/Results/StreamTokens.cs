namespace CompiledTagger;

/// <summary>The tagged tokens of a stream, for one <c>foreach</c>. It allocates its buffers once, whatever the stream's size.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
public sealed class StreamTokens<TTag>
    where TTag : unmanaged
{
    private readonly ReaderCursor _cursor;
    private int _index;

    internal StreamTokens(ModelJob job, TextReader text) => _cursor = new(job, text);

    /// <summary>The token that the enumerator is at.</summary>
    /// <exception cref="InvalidOperationException">It is before the first token or after the last.</exception>
    public StreamToken<TTag> Current
    {
        get
        {
            var token = new TaggedToken<char, TTag>(_cursor.Sentences.Text, 0, _cursor.Buffer, _index);
            return new StreamToken<TTag>(token, _cursor.Sentences.Start);
        }
    }

    /// <summary>Returns this enumerator.</summary>
    public StreamTokens<TTag> GetEnumerator() => this;

    /// <summary>Moves to the next token, or returns false at the end of the stream.</summary>
    public bool MoveNext()
    {
        if (++_index < _cursor.Sentences.Count)
        {
            return true;
        }

        _index = 0;
        return _cursor.NextSentence();
    }
}

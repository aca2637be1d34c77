using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>The tagged tokens of a stream, for one <c>foreach</c>. It allocates its buffers once, whatever the stream's size.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
public sealed class StreamTokens<TTag>
    where TTag : unmanaged
{
    private readonly SentenceReader _sentences;
    private readonly TextJob _job;
    private int _index;

    internal StreamTokens(TaggerEngine engine, TextReader text, bool confidence)
    {
        _job = new TextJob(engine.Tokenizer, engine, confidence);
        _sentences = engine.Tokenizer.ReadSentences(text);
    }

    /// <summary>The token that the enumerator is at.</summary>
    /// <exception cref="InvalidOperationException">It is before the first token or after the last.</exception>
    public StreamToken<TTag> Current
    {
        get
        {
            SentenceBuffer buffer = _index < _sentences.Count ? _sentences.Buffer : throw SentenceBuffer.NotAtToken();
            var token = new TaggedToken<char, TTag>(_sentences.Text, 0, buffer, _index, _job.Confidence);
            return new StreamToken<TTag>(token, _sentences.Start);
        }
    }

    /// <summary>Returns this enumerator.</summary>
    public StreamTokens<TTag> GetEnumerator() => this;

    /// <summary>Moves to the next token, or returns false at the end of the stream.</summary>
    public bool MoveNext()
    {
        if (++_index < _sentences.Count)
        {
            return true;
        }

        _index = 0;
        if (!_sentences.Read())
        {
            return false;
        }

        _sentences.Buffer.Tag(_job, _sentences.Unread);
        return true;
    }
}

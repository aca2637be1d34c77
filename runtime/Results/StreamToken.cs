namespace CompiledTagger;

/// <summary>A token of a stream, with its tag. Its text is valid until the enumerator moves.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
public readonly ref struct StreamToken<TTag>
    where TTag : unmanaged
{
    private readonly TaggedToken<char, TTag> _token;
    private readonly long _sentenceStart;

    internal StreamToken(TaggedToken<char, TTag> token, long sentenceStart)
    {
        _token = token;
        _sentenceStart = sentenceStart;
    }

    /// <summary>The token.</summary>
    public ReadOnlySpan<char> Text => _token.Text;

    /// <inheritdoc cref="Token{TChar}.Form"/>
    public ReadOnlySpan<char> Form => _token.Form;

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Tag"/>
    public TTag Tag => _token.Tag;

    /// <summary>How many chars of the stream come before the token.</summary>
    public long Start => _sentenceStart + _token.Start;

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Length"/>
    public int Length => _token.Length;

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.IsSentenceStart"/>
    public bool IsSentenceStart => _token.IsSentenceStart;

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.Confidence"/>
    public float Confidence => _token.Confidence;

    /// <inheritdoc cref="TaggedToken{TChar, TTag}.SentenceConfidence"/>
    public double SentenceConfidence => _token.SentenceConfidence;
}

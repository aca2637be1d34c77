namespace CompiledTagger.CompilerServices;

/// <summary>A place before, at or after the one sentence that some words make.</summary>
internal ref struct WordsCursor(ModelJob job, ReadOnlySpan<string> words)
{
    private readonly ReadOnlySpan<string> _words = words;
    private BufferLease _lease;
    private bool _hasMoved, _isAtSentence;

    /// <summary>The sentence.</summary>
    public SentenceBuffer Buffer => _lease.IsHeld ? _lease.Buffer : Fill();

    public bool NextSentence()
    {
        _lease.Return();
        _isAtSentence = !_hasMoved && !_words.IsEmpty;
        _hasMoved = true;
        return _isAtSentence;
    }

    public readonly void Dispose() => _lease.Return();

    private SentenceBuffer Fill()
    {
        SentenceBuffer buffer = _isAtSentence ? job.Rent() : throw SentenceBuffer.NotAtToken();
        buffer.Fill(job, _words);
        _lease = new BufferLease(buffer);
        return buffer;
    }
}

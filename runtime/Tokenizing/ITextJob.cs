namespace CompiledTagger;

/// <summary>What is done to each sentence once it is split. The tokenizer knows no more than this of what comes after it.</summary>
internal interface ITextJob
{
    Tokenizer Tokenizer { get; }

    /// <summary>Whether the job goes on reading the chars that UTF-8 was decoded to, after <see cref="Run"/> has returned.</summary>
    bool KeepsChars { get; }

    /// <summary>A pooled buffer with room for the job's results.</summary>
    SentenceBuffer Rent();

    /// <param name="sentence">A buffer of the kind that <see cref="Rent"/> gives.</param>
    /// <param name="text">The text, from the sentence's start on.</param>
    void Run(SentenceBuffer sentence, ReadOnlySpan<char> text);
}

/// <summary>Splitting, and no more.</summary>
internal readonly struct SplitJob(Tokenizer tokenizer) : ITextJob
{
    public Tokenizer Tokenizer => tokenizer;

    public bool KeepsChars => false;

    public SentenceBuffer Rent() => SentenceBuffer.Rent();

    public void Run(SentenceBuffer sentence, ReadOnlySpan<char> text)
    {
    }
}

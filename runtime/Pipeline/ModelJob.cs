namespace CompiledTagger.CompilerServices;

internal enum TextWork
{
    Tags,
    Spans,

    /// <summary>Nothing yet: each layer runs when it is asked for.</summary>
    Analysis,
}

/// <summary>Running a model on each sentence.</summary>
internal readonly struct ModelJob(TaggerEngine engine, TextWork work, bool confidence) : ITextJob
{
    public Tokenizer Tokenizer { get; } = engine.Tokenizer;

    public bool Confidence => confidence;

    public bool KeepsChars => work == TextWork.Analysis;

    public SentenceBuffer Rent() => TaggedSentence.Rent();

    public void Run(SentenceBuffer sentence, ReadOnlySpan<char> text)
    {
        var results = (TaggedSentence)sentence;
        if (work == TextWork.Analysis)
        {
            results.Analysis.Start(engine, confidence);
            return;
        }

        Sentence words = sentence.Words.ToSentence(Tokenizer, text);
        if (work == TextWork.Spans)
        {
            results.Analysis.FindSpans(engine, words, confidence);
            return;
        }

        Span<int> path = results.Tags.AsSpan(0, words.Length);
        engine.Tag(words, path);
        if (confidence)
        {
            results.PathConfidence = Inference.Confidences(engine, words, path, results.Confidences);
        }
    }
}

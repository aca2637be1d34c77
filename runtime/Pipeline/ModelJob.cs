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

    public bool KeepsChars => work == TextWork.Analysis;

    public SentenceBuffer Rent() => SentenceAnalysis.Rent();

    public void Run(SentenceBuffer sentence, ReadOnlySpan<char> text)
    {
        var results = (SentenceAnalysis)sentence;
        results.Start(engine, confidence);
        if (work == TextWork.Analysis)
        {
            return;
        }

        Sentence words = sentence.Words.ToSentence(Tokenizer, text);
        if (work == TextWork.Spans)
        {
            results.FindSpans(words);
            return;
        }

        engine.Tag(words, results.TagsOf(words));
        if (confidence)
        {
            results.FindConfidences(words, shared: null);
        }
    }
}

namespace CompiledTagger.CompilerServices;

/// <summary>The words of one sentence, and what a model makes of them. Each thread pools its own.</summary>
internal sealed class TaggedSentence : SentenceBuffer
{
    [ThreadStatic]
    private static TaggedSentence? s_free;

    private TaggedSentence? _nextFree;

    public int[] Tags { get; } = new int[SentenceScanner.Capacity];

    public float[] Confidences { get; } = new float[SentenceScanner.Capacity];

    public double PathConfidence { get; set; }

    public SentenceAnalysis Analysis => field ??= new SentenceAnalysis();

    public static new TaggedSentence Rent()
    {
        TaggedSentence buffer = s_free ?? new TaggedSentence();
        s_free = buffer._nextFree;
        return buffer;
    }

    protected override void Pool() => (_nextFree, s_free) = (s_free, this);
}

namespace CompiledTagger.CompilerServices;

/// <summary>One sentence, and what a model's layers make of it. Each part is computed when it is first needed.</summary>
internal sealed class SentenceAnalysis : SentenceBuffer
{
    private float[] _confidences = [];

    public TaggerEngine Engine { get; private set; } = null!;

    public bool HasConfidence { get; private set; }

    public AnalysisParts Done { get; private set; }

    public SharedReading Reading { get; } = new();

    public double PathConfidence { get; private set; }

    // Plain tagging needs none of these.
    public WordAnalyses Analyses => field ??= new();

    public SpanList Entities => field ??= new();

    public SpanList NounPhrases => field ??= new();

    /// <summary>A pooled one. A buffer that has only words gives way to it for good.</summary>
    public static new SentenceAnalysis Rent() => TakeFree() as SentenceAnalysis ?? new SentenceAnalysis();

    public int TagOf(int word) => Reading.Tags[word];

    public float ConfidenceOf(int word) => HasConfidence ? _confidences[word] : float.NaN;

    public Span<int> TagsOf(in Sentence sentence) => Arrays.Room(ref Reading.Tags, sentence.Length);

    public SpanList SpansOf(AnalysisParts part) => part == AnalysisParts.NounPhrases ? NounPhrases : Entities;

    /// <summary>Forgets the last sentence.</summary>
    public void Start(TaggerEngine engine, bool confidence)
    {
        Engine = engine;
        HasConfidence = confidence;
        Reading.OtherCount = null;
        PathConfidence = double.NaN;
        Done = confidence ? AnalysisParts.None : AnalysisParts.Confidences;
    }

    /// <summary>Takes main tags that were found in another way, for the layers to go on from.</summary>
    public void Assume(in Sentence sentence, ReadOnlySpan<int> tags)
    {
        tags.CopyTo(TagsOf(sentence));
        Done |= AnalysisParts.Tags;
    }

    public void FindConfidences(in Sentence sentence) =>
        PathConfidence = Inference.Confidences(Engine, sentence, TagsOf(sentence), Arrays.Room(ref _confidences, sentence.Length), Reading);

    /// <summary>Runs the layers whose parts are wanted and not yet done. The sentence stays the same until the next start.</summary>
    public void Compute(AnalysisParts wanted, in Sentence sentence)
    {
        Layers layers = Engine.Layers;
        wanted = layers.WithNeeds(wanted & ~Done) & ~Done;

        // HasFlag would box until the JIT has optimised this method.
        for (AnalysisParts spans = wanted & AnalysisParts.Spans; spans != 0; spans &= spans - 1)
        {
            SpansOf(spans & ~(spans - 1)).Clear();
        }

        foreach (Layer layer in layers.All)
        {
            if ((layer.Gives & wanted) != 0)
            {
                layer.Run(this, sentence);
            }
        }

        Done |= wanted;
    }

    /// <summary>Fills <see cref="Entities"/> from the model's layers of entities, or if it has none, from its own tags.</summary>
    public void FindSpans(in Sentence sentence)
    {
        if (Engine.Layers.HasEntities)
        {
            Compute(AnalysisParts.Entities, sentence);
            return;
        }

        Entities.Clear();
        Entities.Add(Engine, sentence, Reading, HasConfidence);
    }
}

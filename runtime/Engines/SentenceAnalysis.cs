using System.Numerics;

namespace CompiledTagger.CompilerServices;

/// <summary>One sentence, and what a model's layers make of it. Each part is computed when it is first needed.</summary>
internal sealed class SentenceAnalysis : SentenceBuffer, IMainTags
{
    // One for each bit of the parts, and made only when needed, as plain tagging needs none.
    private readonly SpanList?[] _spans = new SpanList?[8 * sizeof(AnalysisParts)];
    private float[] _confidences = new float[SentenceScanner.Capacity];
    private WordAnalyses? _analyses;

    public TaggerEngine Engine { get; private set; } = null!;

    public bool HasConfidence { get; private set; }

    public AnalysisParts Done { get; private set; }

    public SharedReading Reading { get; } = new() { Tags = new int[SentenceScanner.Capacity] };

    public double PathConfidence { get; private set; }

    public WordAnalyses Analyses => _analyses ??= new();

    public SentenceTree Tree => field ??= new();

    public SpanList Entities => SpansOf(AnalysisParts.Entities);

    /// <summary>A pooled one. A buffer that has only words gives way to it for good.</summary>
    public static new SentenceAnalysis Rent() => TakeFree() as SentenceAnalysis ?? new SentenceAnalysis();

    public int TagOf(int word) => Reading.Tags[word];

    public string NameOfTag(in Sentence sentence, int word)
    {
        Compute(AnalysisParts.Tags, sentence);
        return Engine.TagNames[TagOf(word)];
    }

    public float ConfidenceOf(int word) => HasConfidence ? _confidences[word] : float.NaN;

    public Span<int> TagsOf(in Sentence sentence) => Arrays.Room(ref Reading.Tags, sentence.Length);

    public SpanList SpansOf(AnalysisParts part) => _spans[BitOperations.TrailingZeroCount((int)part)] ??= new();

    /// <summary>Forgets the last sentence.</summary>
    public void Start(TaggerEngine engine, bool confidence)
    {
        Engine = engine;
        HasConfidence = confidence;
        Reading.Start();
        PathConfidence = double.NaN;
        Done = confidence ? AnalysisParts.None : AnalysisParts.Confidences;
    }

    /// <summary>Takes main tags that were found in another way, for the layers to go on from.</summary>
    public void Assume(in Sentence sentence, ReadOnlySpan<int> tags)
    {
        tags.CopyTo(TagsOf(sentence));
        Done |= AnalysisParts.Tags;
    }

    public void FindConfidences(in Sentence sentence, SharedReading? shared) =>
        PathConfidence = Inference.Confidences(Engine, sentence, TagsOf(sentence), Arrays.Room(ref _confidences, sentence.Length), shared);

    /// <summary>Runs the layers whose parts are wanted and not yet done. The sentence stays the same until the next start.</summary>
    public void Compute(AnalysisParts wanted, in Sentence sentence)
    {
        Layers layers = Engine.Layers;
        wanted = layers.WithNeeds(wanted & ~Done) & ~Done;

        // HasFlag would box until the JIT has optimised this method.
        for (AnalysisParts spans = wanted & AnalysisParts.Spans; spans != 0; spans &= spans - 1)
        {
            SpansOf(spans).Clear();
        }

        foreach (Layer layer in layers.All)
        {
            if ((layer.Gives & wanted) != 0)
            {
                layer.Run(this, sentence);
                Done |= layer.Gives & AnalysisParts.Tags;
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
        Entities.Add(Engine, sentence, shared: null, HasConfidence);
    }

    /// <summary>Lets go of the model, so that one that was compiled at run time can be unloaded.</summary>
    public override void Release()
    {
        Engine = null!;
        _analyses?.Tables = AnalysisTables.None;
    }
}

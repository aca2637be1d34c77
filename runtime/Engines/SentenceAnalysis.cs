namespace CompiledTagger.CompilerServices;

/// <summary>What a model's layers make of one sentence. Each part is computed when it is first needed, and its memory is reused.</summary>
internal sealed class SentenceAnalysis
{
    private readonly SharedReading _reading = new();
    private float[] _confidences = [];

    public TaggerEngine Engine { get; private set; } = null!;

    public bool HasConfidence { get; private set; }

    public AnalysisParts Done { get; private set; }

    public WordAnalyses Words => field ??= new();

    public SpanList Entities { get; } = new();

    public SpanList NounPhrases { get; } = new();

    public int TagOf(int word) => _reading.Tags[word];

    public float ConfidenceOf(int word) => HasConfidence ? _confidences[word] : float.NaN;

    public Span<int> RoomForTags(int wordCount) => SharedReading.Room(ref _reading.Tags, wordCount);

    public Span<float> RoomForConfidences(int wordCount) => SharedReading.Room(ref _confidences, wordCount);

    public SpanList SpansOf(AnalysisParts part) => part == AnalysisParts.NounPhrases ? NounPhrases : Entities;

    /// <summary>Forgets the last sentence.</summary>
    public void Start(TaggerEngine engine, bool confidence)
    {
        (Engine, HasConfidence) = (engine, confidence);
        _reading.OtherCount = null;
        Entities.Clear();
        NounPhrases.Clear();
        Done = confidence ? AnalysisParts.None : AnalysisParts.Confidences;
    }

    /// <summary>Takes main tags that were found in another way, for the layers to go on from.</summary>
    public void Assume(ReadOnlySpan<int> tags)
    {
        tags.CopyTo(RoomForTags(tags.Length));
        Done |= AnalysisParts.Tags;
    }

    /// <summary>Runs the layers whose parts are wanted and not yet done. The sentence stays the same until the next start.</summary>
    public void Compute(AnalysisParts wanted, in Sentence words)
    {
        Layers layers = Engine.Layers;
        Sentence sentence = words with { Shared = _reading };
        wanted = layers.WithNeeds(wanted & ~Done) & ~Done;
        foreach (Layer layer in layers.All)
        {
            // HasFlag would box until the JIT has optimised this method.
            if ((layer.Gives & wanted) != 0)
            {
                layer.Run(this, sentence);
            }
        }

        Done |= wanted;
    }

    /// <summary>Fills <see cref="Entities"/> from the model's layers of entities, or if it has none, from its own tags.</summary>
    public void FindSpans(TaggerEngine engine, in Sentence sentence, bool confidence)
    {
        Start(engine, confidence);
        if (engine.Layers.HasEntities)
        {
            Compute(AnalysisParts.Entities, sentence);
        }
        else
        {
            Entities.Add(engine, sentence, confidence);
        }
    }
}

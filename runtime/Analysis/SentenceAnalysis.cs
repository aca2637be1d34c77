using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

[Flags]
internal enum AnalysisParts
{
    None = 0,
    Tags = 1,
    Confidences = 2,
    Analyses = 4,
    NounPhrases = 8,
    Entities = 16,
}

/// <summary>What a model's layers make of one sentence. Each part is computed when it is first needed, and its memory is reused.</summary>
internal sealed class SentenceAnalysis
{
    private readonly SharedReading _reading = new();
    private readonly MadeLemmas _lemmas = new();
    private TaggerEngine _engine = null!;
    private AnalysisEngine? _analyses;
    private CandidateEntry[] _entries = [];
    private float[] _confidences = [];
    private bool _hasConfidence;

    public AnalysisParts Done { get; private set; }

    public SpanList Entities { get; } = new();

    public SpanList NounPhrases { get; } = new();

    public Tokenizer Tokenizer => _engine.Tokenizer;

    public int TagOf(int word) => _reading.Tags[word];

    public float ConfidenceOf(int word) => _hasConfidence ? _confidences[word] : float.NaN;

    public string FinerTagOf(int word) => _analyses?.FinerTagOf(_entries[word]) ?? "";

    public int FeaturesOf(int word) => _analyses?.FeaturesOf(_entries[word]) ?? 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> LemmaOf(int word) =>
        _entries[word] is { IsEdit: false, Tag: >= 0 } entry ? _analyses!.LemmaOf(entry) : _lemmas[word];

    /// <summary>Forgets the last sentence.</summary>
    public void Start(TaggerEngine engine, bool confidence)
    {
        (_engine, _analyses, _hasConfidence) = (engine, engine.Layers.Analyses, confidence);
        _reading.OtherCount = null;
        Done = confidence ? AnalysisParts.None : AnalysisParts.Confidences;
    }

    /// <summary>Takes main tags that were found in another way, for the layers to go on from.</summary>
    public void Assume(ReadOnlySpan<int> tags)
    {
        tags.CopyTo(SharedReading.Room(ref _reading.Tags, tags.Length));
        Done |= AnalysisParts.Tags;
    }

    /// <summary>Computes the parts that are wanted and not yet done. The sentence is the same in every call until the next start.</summary>
    public void Compute(AnalysisParts wanted, in Sentence words)
    {
        Layers layers = _engine.Layers;
        Sentence sentence = words with { Shared = _reading };
        wanted &= ~Done;
        if ((Done & AnalysisParts.Tags) == 0 && NeedsTags(wanted, layers))
        {
            _engine.Tag(sentence, SharedReading.Room(ref _reading.Tags, sentence.Length));
            Done |= AnalysisParts.Tags;
        }

        // HasFlag would box until the JIT has optimised this method.
        if ((wanted & AnalysisParts.Confidences) != 0)
        {
            Inference.Confidences(
                _engine, sentence, _reading.Tags.AsSpan(0, sentence.Length), SharedReading.Room(ref _confidences, sentence.Length));
        }

        if ((wanted & AnalysisParts.Analyses) != 0)
        {
            Analyze(sentence);
        }

        if ((wanted & AnalysisParts.NounPhrases) != 0)
        {
            NounPhrases.Find(layers.NounPhrases, sentence, _hasConfidence);
        }

        if ((wanted & AnalysisParts.Entities) != 0)
        {
            Entities.Find(layers.Entities, sentence, _hasConfidence);
            if (layers.Rules is { } rules)
            {
                Entities.Add(rules, layers.RuleTypes, sentence, _hasConfidence);
            }
        }

        Done |= wanted;
    }

    /// <summary>
    /// Fills <see cref="Entities"/> from the model's layers of entities and rules, or if it has neither, from its own tags.
    /// </summary>
    public void FindSpans(TaggerEngine engine, in Sentence sentence, bool confidence)
    {
        if (!engine.Layers.HasEntities)
        {
            Entities.Find(engine, sentence, confidence);
            return;
        }

        Start(engine, confidence);
        Compute(AnalysisParts.Entities, sentence);
    }

    private static bool NeedsTags(AnalysisParts wanted, Layers layers) =>
        (wanted & ~AnalysisParts.Entities) != 0 || (wanted != 0 && layers.Entities is { ColumnCount: > 1 });

    private void Analyze(in Sentence sentence)
    {
        Span<CandidateEntry> entries = SharedReading.Room(ref _entries, sentence.Length);
        _lemmas.Start(sentence.Length);
        if (_analyses is not null)
        {
            _analyses.Analyze(sentence, entries, _lemmas);
            return;
        }

        entries.Clear();
        for (int position = 0; position < entries.Length; position++)
        {
            _lemmas.Add(position, sentence.KeyText(position), LemmaCase.Keep, cut: 0, added: default);
        }
    }
}

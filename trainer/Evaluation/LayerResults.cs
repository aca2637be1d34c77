using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>What a model's layers make of one sentence, as strings.</summary>
/// <param name="Lemmas">A lemma for each word; null, like the next two, if the model has no analyses.</param>
/// <param name="Xpos">Each word's finer tag, or <c>_</c>.</param>
/// <param name="Features">Each word's features, as CoNLL-U writes them.</param>
/// <param name="NounPhrases">Null if the model has no such layer.</param>
/// <param name="Entities">Null if the model has neither entities nor rules.</param>
internal sealed record LayerResults(string[]? Lemmas, string[]? Xpos, string[]? Features, TokenSpan[]? NounPhrases, TokenSpan[]? Entities)
{
    private static readonly string[] s_analysisNames = ["lemma", "fine-tag", "features"];

    [ThreadStatic]
    private static SentenceAnalysis? s_analysis;

    /// <summary>Runs the layers on a sentence with these main tags. Null if the model has none.</summary>
    public static LayerResults? Of(ITagger<int> tagger, in Sentence sentence, ReadOnlySpan<int> tags, bool confidence)
    {
        if (tagger is not Tagger<int> { Engine: { Layers: { IsEmpty: false } layers } engine })
        {
            return null;
        }

        SentenceAnalysis analysis = s_analysis ??= new SentenceAnalysis();
        analysis.Start(engine, confidence);
        analysis.Assume(tags);
        analysis.Compute(AnalysisParts.Analyses | AnalysisParts.NounPhrases | AnalysisParts.Entities, sentence);

        int length = sentence.Length;
        return new LayerResults(
            Each(word => analysis.Words.LemmaOf(word).ToString()),
            Each(word => analysis.Words.FinerTagOf(word) is [_, ..] xpos ? xpos : "_"),
            Each(analysis.Words.FeatureTextOf),
            Spans(AnalysisParts.NounPhrases),
            Spans(AnalysisParts.Entities));

        TokenSpan[]? Spans(AnalysisParts part) => layers.Gives(part) ? analysis.SpansOf(part).All.ToArray() : null;

        string[]? Each(Func<int, string> value) =>
            layers.Gives(AnalysisParts.Analyses) ? [.. Enumerable.Range(0, length).Select(value)] : null;
    }

    /// <summary>The probability of each word's tag in each layer of entities. Rules have no doubt, and give none.</summary>
    public static float[] EntityConfidences(TaggerEngine engine, in Sentence sentence)
    {
        var reading = new SharedReading { Tags = new int[sentence.Length] };
        Sentence shared = sentence with { Shared = reading };
        engine.Tag(shared, reading.Tags);

        SpanLayer[] layers = [.. engine.Layers.Giving(AnalysisParts.Entities).OfType<SpanLayer>()];
        int[] tags = new int[sentence.Length];
        float[] confidences = new float[layers.Length * sentence.Length];
        for (int index = 0; index < layers.Length; index++)
        {
            SpanLayer layer = layers[index];
            layer.Engine.Tag(shared, tags);
            Inference.Confidences(layer.Engine, shared, tags, confidences.AsSpan(index * sentence.Length, sentence.Length));
        }

        return confidences;
    }

    /// <summary>The names of the columns that a model's layers give.</summary>
    public static IEnumerable<string> NamesOf(Layers layers) =>
    [
        .. layers.Gives(AnalysisParts.Analyses) ? s_analysisNames : [],
        .. Enumerable.Repeat("noun-phrase", layers.Gives(AnalysisParts.NounPhrases) ? 1 : 0),
        .. Enumerable.Repeat("entity", layers.HasEntities ? 1 : 0),
    ];

    /// <summary>Those columns, with a cell for each word.</summary>
    public IEnumerable<string[]> Columns(int length) =>
        new[] { Lemmas, Xpos, Features }
            .OfType<string[]>()
            .Concat(new[] { NounPhrases, Entities }.OfType<TokenSpan[]>().Select(spans => TagsOf(spans, length)));

    /// <summary>The BIO tags of some spans.</summary>
    public static string[] TagsOf(IEnumerable<TokenSpan> spans, int length)
    {
        string[] tags = [.. Enumerable.Repeat("O", length)];
        foreach (TokenSpan span in spans)
        {
            NounPhraseTags.Mark(tags, span.First, span.End, span.Type, marksEnd: false);
        }

        return tags;
    }
}

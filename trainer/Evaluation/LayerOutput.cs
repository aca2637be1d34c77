using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Something that a layer gives, and its name in each format. Every writer of data goes through the lists here.</summary>
/// <param name="part">What must be computed for it.</param>
/// <param name="column">Its heading in a table.</param>
/// <param name="json">Its field in JSON.</param>
/// <param name="conllu">Its column of CoNLL-U, or for spans its item in MISC.</param>
internal abstract class LayerOutput(AnalysisParts part, string column, string json, string conllu)
{
    public static WordOutput Lemmas { get; } =
        new(AnalysisParts.Analyses, "lemma", "lemmas", "LEMMA", (results, word) => results.Analyses.LemmaOf(word).ToString())
        {
            IsText = true,
        };

    public static WordOutput Xpos { get; } =
        new(AnalysisParts.Analyses, "fine-tag", "xpos", "XPOS", (results, word) => results.Analyses.FinerTagOf(word).PadRight(1, '_'))
        {
            IsInDocuments = false,
        };

    public static WordOutput Features { get; } =
        new(AnalysisParts.Analyses, "features", "features", "FEATS", (results, word) => results.Analyses.FeatureTextOf(word));

    public static SpanOutput NounPhrases { get; } = new(AnalysisParts.NounPhrases, "noun-phrase", "nounPhrases", "NP");

    public static SpanOutput Entities { get; } = new(AnalysisParts.Entities, "entity", "entities", "NE");

    private static LayerOutput[] All { get; } = [Lemmas, Xpos, Features, NounPhrases, Entities];

    public AnalysisParts Part => part;

    public string Column => column;

    public string Json => json;

    public string Conllu => conllu;

    /// <summary>Those that a model's layers give, in the order of their columns.</summary>
    public static IEnumerable<LayerOutput> GivenBy(Layers layers) => All.Where(output => layers.Gives(output.Part));
}

/// <summary>A string for each word.</summary>
internal sealed class WordOutput(AnalysisParts part, string column, string json, string conllu, Func<SentenceAnalysis, int, string> read)
    : LayerOutput(part, column, json, conllu)
{
    /// <summary>Whether its values are words, which may have spaces, and not labels.</summary>
    public bool IsText { get; init; }

    public bool IsInDocuments { get; init; } = true;

    public string Read(SentenceAnalysis results, int word) => read(results, word);
}

/// <summary>Spans of words.</summary>
internal sealed class SpanOutput(AnalysisParts part, string column, string json, string conllu) : LayerOutput(part, column, json, conllu);

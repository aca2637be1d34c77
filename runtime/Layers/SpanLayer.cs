using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>A tagger whose tags mark spans. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SpanLayer : Layer
{
    private SpanLayer(TaggerEngine engine, AnalysisParts gives)
        : base(engine.ColumnCount > 1 ? AnalysisParts.Tags : AnalysisParts.None, gives) => Engine = engine;

    internal TaggerEngine Engine { get; }

    internal override IEnumerable<string> Types => Engine.Spans.Types;

    internal override PhraseTable? Phrases => Engine.Phrases;

    /// <summary>One that finds entities.</summary>
    public static Layer Entities(TaggerEngine engine) => new SpanLayer(engine, AnalysisParts.Entities);

    /// <summary>One that finds noun phrases.</summary>
    public static Layer NounPhrases(TaggerEngine engine) => new SpanLayer(engine, AnalysisParts.NounPhrases);

    internal override void Run(SentenceAnalysis results, in Sentence sentence) =>
        results.SpansOf(Gives).Add(Engine, sentence, results.Reading, results.HasConfidence);
}

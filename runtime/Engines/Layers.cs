using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The layers that a model has after its main tagger. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Layers
{
    private readonly Layer[] _all;
    private readonly AnalysisParts _given;

    /// <summary>Takes the layers in the order in which they run.</summary>
    public Layers(Layer[] layers)
    {
        _all = [new MainTagLayer(), new ConfidenceLayer(), .. layers];
        foreach (Layer layer in layers)
        {
            _given |= layer.Gives;
        }

        if (!Gives(AnalysisParts.Analyses))
        {
            _all = [.. _all, new OwnLemmaLayer()];
        }

        if (!HasEntities)
        {
            _all = [.. _all, new OwnSpanLayer()];
        }
    }

    /// <summary>These, and the ones that every model has.</summary>
    internal ReadOnlySpan<Layer> All => _all;

    internal bool IsEmpty => _given == AnalysisParts.None;

    internal bool HasEntities => Gives(AnalysisParts.Entities);

    internal bool Gives(AnalysisParts part) => (_given & part) != 0;

    internal IEnumerable<Layer> Giving(AnalysisParts part) => _all.Where(layer => (layer.Gives & part) != 0);

    /// <summary>The parts, and those that their layers need.</summary>
    internal AnalysisParts WithNeeds(AnalysisParts parts)
    {
        for (int index = _all.Length - 1; index >= 0; index--)
        {
            parts |= (_all[index].Gives & parts) != 0 ? _all[index].Needs : AnalysisParts.None;
        }

        return parts;
    }
}

file sealed class MainTagLayer() : Layer(AnalysisParts.None, AnalysisParts.Tags)
{
    internal override void Run(SentenceAnalysis results, in Sentence sentence) =>
        results.Engine.Tag(sentence, results.RoomForTags(sentence.Length));
}

file sealed class ConfidenceLayer() : Layer(AnalysisParts.Tags, AnalysisParts.Confidences)
{
    internal override void Run(SentenceAnalysis results, in Sentence sentence) =>
        Inference.Confidences(results.Engine, sentence, results.RoomForTags(sentence.Length), results.RoomForConfidences(sentence.Length));
}

/// <summary>Where a model has no analyses, each word is its own lemma.</summary>
file sealed class OwnLemmaLayer() : Layer(AnalysisParts.None, AnalysisParts.Analyses)
{
    internal override void Run(SentenceAnalysis results, in Sentence sentence)
    {
        results.Words.Start(AnalysisTables.None, sentence.Length).Clear();
        for (int position = 0; position < sentence.Length; position++)
        {
            results.Words.Lemmas.Add(position, sentence.KeyText(position), LemmaCase.Keep, cut: 0, added: default);
        }
    }
}

/// <summary>Where no layer finds entities, they are the spans that the main tags mark.</summary>
file sealed class OwnSpanLayer() : Layer(AnalysisParts.Tags, AnalysisParts.Entities)
{
    internal override void Run(SentenceAnalysis results, in Sentence sentence)
    {
        if (results.Engine.Spans.HasPrefixes)
        {
            results.Entities.Add(results.Engine, sentence, results.RoomForTags(sentence.Length), results.HasConfidence);
        }
    }
}

using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The layers that a model has after its main tagger. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Layers
{
    private readonly Layer[] _further;
    private readonly AnalysisParts _given;

    /// <summary>Takes the layers in the order in which they run.</summary>
    public Layers(Layer[] layers)
    {
        _further = layers;
        foreach (Layer layer in layers)
        {
            _given |= layer.Gives;
        }
    }

    internal Layer[] Further => _further;

    /// <summary>These, and the ones that every model has.</summary>
    internal Layer[] All => field ??= WithDefaults();

    internal bool IsEmpty => _given == AnalysisParts.None;

    internal bool HasEntities => Gives(AnalysisParts.Entities);

    internal bool Gives(AnalysisParts part) => (_given & part) != 0;

    internal IEnumerable<Layer> Giving(AnalysisParts part) => _further.Where(layer => (layer.Gives & part) != 0);

    /// <summary>The parts, and those that their layers need.</summary>
    internal AnalysisParts WithNeeds(AnalysisParts parts)
    {
        Layer[] all = All;
        for (int index = all.Length - 1; index >= 0; index--)
        {
            parts |= (all[index].Gives & parts) != 0 ? all[index].Needs : AnalysisParts.None;
        }

        return parts;
    }

    private Layer[] WithDefaults()
    {
        Layer[] lemmas = Gives(AnalysisParts.Analyses) ? [] : [new OwnLemmaLayer()];
        Layer[] entities = HasEntities ? [] : [new OwnSpanLayer()];
        Layer[] tree = Gives(AnalysisParts.Tree) ? [] : [new NoTreeLayer()];
        return [new MainTagLayer(), new ConfidenceLayer(), .. _further, .. lemmas, .. entities, .. tree];
    }
}

file sealed class MainTagLayer() : Layer(AnalysisParts.None, AnalysisParts.Tags)
{
    internal override void Run(SentenceAnalysis results, in Sentence sentence) =>
        results.Engine.Tag(sentence, results.TagsOf(sentence), results.Reading);
}

file sealed class ConfidenceLayer() : Layer(AnalysisParts.Tags, AnalysisParts.Confidences)
{
    internal override void Run(SentenceAnalysis results, in Sentence sentence) => results.FindConfidences(sentence, results.Reading);
}

/// <summary>Where a model has no analyses, each word is its own lemma.</summary>
file sealed class OwnLemmaLayer() : Layer(AnalysisParts.None, AnalysisParts.Analyses)
{
    internal override void Run(SentenceAnalysis results, in Sentence sentence)
    {
        results.Analyses.Start(AnalysisTables.None, sentence.Length).Clear();
        for (int position = 0; position < sentence.Length; position++)
        {
            results.Analyses.Lemmas.Add(position, sentence.KeyText(position), LemmaCase.Keep, cut: 0, added: default);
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
            results.Entities.Add(results.Engine, sentence, results.TagsOf(sentence), results.Reading, results.HasConfidence);
        }
    }
}

/// <summary>Where a model has no parser, no word has a head.</summary>
file sealed class NoTreeLayer() : Layer(AnalysisParts.None, AnalysisParts.Tree)
{
    private static readonly string[] s_names = [""];

    internal override void Run(SentenceAnalysis results, in Sentence sentence) => results.Tree.Start(s_names, sentence.Length);
}

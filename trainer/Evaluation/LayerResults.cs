using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>What a model's layers make of one sentence, copied out of the memory that they reuse.</summary>
internal sealed class LayerResults
{
    [ThreadStatic]
    private static SentenceAnalysis? s_analysis;

    public List<(WordOutput Output, string[] Values)> Words { get; } = [];

    public List<(SpanOutput Output, TokenSpan[] Spans)> Spans { get; } = [];

    /// <summary>Null if the model has no parser, or its tree was not asked for.</summary>
    public Tree? Tree { get; private set; }

    /// <summary>Null if no layer gives it.</summary>
    public string[]? this[WordOutput output] => Words.Find(each => each.Output == output).Values;

    /// <summary>Null if no layer gives it.</summary>
    public TokenSpan[]? this[SpanOutput output] => Spans.Find(each => each.Output == output).Spans;

    /// <summary>Runs the layers on a sentence with these main tags. Null if the model has none.</summary>
    public static LayerResults? Of(ITagger<int> tagger, in Sentence sentence, ReadOnlySpan<int> tags, bool confidence, bool parses = false)
    {
        if (tagger is not Tagger<int> { Engine: { Layers: { IsEmpty: false } layers } engine })
        {
            return null;
        }

        SentenceAnalysis analysis = s_analysis ??= new SentenceAnalysis();
        analysis.Start(engine, confidence);
        analysis.Assume(sentence, tags);
        var results = new LayerResults();
        foreach (LayerOutput output in LayerOutput.GivenBy(layers))
        {
            analysis.Compute(output.Part, sentence);
            results.Copy(output, analysis, sentence.Length);
        }

        results.Tree = parses && layers.Gives(AnalysisParts.Tree) ? CopyTree(analysis, sentence) : null;
        analysis.Release();
        return results;
    }

    /// <summary>Runs only the layers that a tree needs.</summary>
    public static Tree TreeOf(TaggerEngine engine, in Sentence sentence)
    {
        SentenceAnalysis analysis = s_analysis ??= new SentenceAnalysis();
        analysis.Start(engine, confidence: false);
        Tree tree = CopyTree(analysis, sentence);
        analysis.Release();
        return tree;
    }

    /// <summary>The probability of each word's tag in each layer of entities. Rules have no doubt, and give none.</summary>
    public static float[] EntityConfidences(TaggerEngine engine, in Sentence sentence)
    {
        var reading = new SharedReading { Tags = new int[sentence.Length] };
        engine.Tag(sentence, reading.Tags, reading);

        SpanLayer[] layers = [.. engine.Layers.Giving(AnalysisParts.Entities).OfType<SpanLayer>()];
        int[] tags = new int[sentence.Length];
        float[] confidences = new float[layers.Length * sentence.Length];
        for (int index = 0; index < layers.Length; index++)
        {
            SpanLayer layer = layers[index];
            layer.Engine.Tag(sentence, tags, reading);
            Inference.Confidences(layer.Engine, sentence, tags, confidences.AsSpan(index * sentence.Length), reading);
        }

        return confidences;
    }

    /// <summary>A cell for each word, of each output.</summary>
    public IEnumerable<string[]> Columns(int length) =>
        Words.Select(each => each.Values).Concat(Spans.Select(each => SpanTags.Of(each.Spans, length)));

    private static Tree CopyTree(SentenceAnalysis analysis, in Sentence sentence)
    {
        analysis.Compute(AnalysisParts.Tree, sentence);
        IEnumerable<int> words = Enumerable.Range(0, sentence.Length);
        return new Tree([.. words.Select(analysis.Tree.HeadOf)], [.. words.Select(analysis.Tree.RelationNameOf)]);
    }

    private void Copy(LayerOutput output, SentenceAnalysis analysis, int length)
    {
        if (output is WordOutput ofWords)
        {
            Words.Add((ofWords, [.. Enumerable.Range(0, length).Select(word => ofWords.Read(analysis, word))]));
        }
        else
        {
            Spans.Add(((SpanOutput)output, analysis.SpansOf(output.Part).All.ToArray()));
        }
    }
}

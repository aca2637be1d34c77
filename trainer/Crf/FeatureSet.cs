namespace CompiledTagger.Training;

/// <summary>A corpus as numbers: the features that are frequent enough, and where each occurs.</summary>
internal abstract class FeatureSet
{
    /// <summary>How often each feature occurs in the training sentences, by their weights.</summary>
    public List<float> Counts { get; } = [];

    /// <summary>Features from this number on are of templates on tag pairs.</summary>
    public int FirstOnPairs { get; protected set; }

    /// <summary>Lists the features at each token of a sentence. Several threads may call it at once.</summary>
    public abstract void Find(int sentence, Occurrences onTags, Occurrences onPairs);

    /// <summary>A feature's template and values. An attribute is the one value of template 0.</summary>
    public abstract (int Template, Feature Feature) Describe(int feature);

    public virtual int TemplateOf(int feature) => 0;

    /// <summary>The count that a feature needs. Where every sentence is light, it is scaled down to suit.</summary>
    protected static double LeastCount(IEnumerable<LabeledSentence> training, int minCount) =>
        minCount * LightCorpora.TrustedWeight(training) * (1 - 1e-9);
}

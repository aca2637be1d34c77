namespace CompiledTagger.Training;

/// <summary>Learns the noun phrases that a treebank's trees give, as a CRF that reads the main tags.</summary>
internal sealed class NounPhraseTrainer : ILayerTrainer
{
    public LayerKind Kind => LayerKind.NounPhrases;

    public int Share => 1;

    public bool CanLearnFrom(Corpus treebank) => PhrasesOf(treebank).Any(sentence => sentence.TagArray.Any(tag => tag != "O"));

    public ModelDefinition Train(Corpus treebank, ModelDefinition main, CrfOptions options, CancellationToken cancellation)
    {
        options = options with
        {
            Templates = FeatureTemplates.OfLayer(Kind),
            C1 = 0.4,
            Lexicon = [],

            // Half of all words are in a noun phrase, so a gate would settle too few.
            GateLoss = null,
            Dev = options.Dev is { } dev && CanLearnFrom(dev) ? PhrasesOf(dev) : null,
        };
        return CrfTrainer.Train(PhrasesOf(treebank), options, cancellation);
    }

    private static Corpus PhrasesOf(Corpus treebank) => new(treebank
        .Where(sentence => sentence is { IsTrusted: true, NounPhrases: not null })
        .Select(sentence => sentence with { TagArray = sentence.NounPhrases!, TagInput = -1 }));
}

namespace CompiledTagger.Training;

/// <summary>Refuses what cannot be made into a model with layers, before the long work.</summary>
internal static class LayerChecks
{
    public static void Check(Corpus corpus, Corpus treebank, TrainingOptions options, TaggerModel[] taggers, TaggerModel[] entities)
    {
        if (taggers.Length > 1)
        {
            throw new InputException("At most one tagger can be joined, beside any models of spans.");
        }

        if (taggers.Length == 0 && corpus.Count == 0)
        {
            throw new InputException(
                "An entity model is joined to a tagger. Name a corpus to train one on, or join one too, such as english.");
        }

        if (taggers.Length > 0 && treebank.Count < corpus.Count)
        {
            throw new InputException(
                taggers[0].Name,
                0,
                "This tagger would take the place of the one that the corpus trains. "
                    + "To learn lemmas and features for it, add --column all.");
        }

        if (options.Once is { Count: > 0 })
        {
            throw new InputException("--once does not apply to a model with layers. Give it when training the entity model.");
        }

        if (Array.Find(entities, model => model.Definition is not { ColumnCount: 1, Padding: Padding.None, Layers.Count: 0 }) is { } unfit)
        {
            throw new InputException(
                unfit.Name, 0, "A model to be joined for its entities reads only words, and has no padding and no layers.");
        }
    }
}

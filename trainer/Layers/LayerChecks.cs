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

        if (taggers.Length > 0 && UnheededOption(options, trainsLayers: treebank.Count > 0) is { } option)
        {
            throw new InputException(taggers[0].Name, 0, $"{option} does not apply, since this tagger is joined and not trained.");
        }

        if (Array.Find(entities, model => model.Definition is not { ColumnCount: 1, Padding: Padding.None, Layers.Count: 0 }) is { } unfit)
        {
            throw new InputException(
                unfit.Name, 0, "A model to be joined for its entities reads only words, and has no padding and no layers.");
        }
    }

    private static string? UnheededOption(TrainingOptions options, bool trainsLayers)
    {
        if (options is not CrfOptions given)
        {
            return "--kind";
        }

        var usual = new CrfOptions();
        (string Name, bool IsUnheeded)[] all =
        [
            ("--kind", given.Network is not null),
            ("--templates", given.Templates is not null),
            ("--list", given.Lists is { Count: > 0 }),
            ("--lexicon", given.Lexicon is not null),
            ("--init", given.Initial is not null),
            ("--bias", given.Bias is { Count: > 0 }),
            ("--recase", given.Recase != usual.Recase),
            ("--no-transitions", given.Transitions != usual.Transitions),
            ("--algorithm", given.Algorithm != usual.Algorithm),
            ("--iterations", given.Iterations is not null),
            ("--c1", given.C1 != usual.C1),
            ("--c2", given.C2 != usual.C2),
            ("--dropout", given.Dropout is not null),
            ("--min-count", given.MinCount != usual.MinCount),
            ("--grid", given.Grid is not null),
            ("--knowledge", given.Knowledge is not null && !trainsLayers),
        ];
        return Array.Find(all, option => option.IsUnheeded).Name;
    }
}

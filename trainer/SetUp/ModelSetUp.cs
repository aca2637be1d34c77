namespace CompiledTagger.Training;

/// <summary>What every kind of training starts from.</summary>
internal static class ModelSetUp
{
    /// <summary>A model with the corpus's tags, tokenizer and provenance, and no scores yet.</summary>
    public static ModelDefinition New(
        Corpus corpus, TrainingOptions options, ModelKind kind, string training, CancellationToken cancellation = default)
    {
        var model = new ModelDefinition { Kind = kind, Tokenizer = TokenizerLearner.Learn(corpus, options, cancellation) };
        model.Tags.AddRange(corpus.TagSet());
        AddNotes(model, corpus, options, training);
        return model;
    }

    public static void AddNotes(ModelDefinition model, Corpus corpus, TrainingOptions options, string training)
    {
        string files = string.Join(", ", corpus.Select(sentence => (sentence.File, sentence.Weight)).Distinct().Select(source =>
            Path.GetFileName(source.File) + (source.Weight == 1 ? "" : FormattableString.Invariant($" at weight {source.Weight}"))));
        (string Name, string? Value)[] notes =
        [
            ("data", $"{files} ({corpus.Count} sentences, {corpus.TokenCount} tokens)"),
            ("credit", options.Credit),
            ("credit", (options as CrfOptions)?.Knowledge?.Credit),
            ("licence", options.Licence),
            ("training", training + (options.Redact ? " --redact" : "")),
            .. (options as CrfOptions)?.Choice?.Findings.Select(finding => (ChosenRecipe.Note, finding)) ?? [],
        ];
        model.Notes.AddRange([.. notes.Where(note => note.Value is not null).Select(note => (note.Name, note.Value!)).Except(model.Notes)]);
    }
}

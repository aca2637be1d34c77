namespace CompiledTagger.Training;

/// <summary>Makes models from corpora. The same corpus and options give the same model, with any number of threads.</summary>
public static class Trainer
{
    /// <summary>Trains the kind of model that the options are for.</summary>
    /// <param name="corpus">The sentences. Spans that are not marked legally are marked again, as conlleval would read them.</param>
    /// <param name="options">One of the kinds of options; by default, a CRF with templates that suit the tags.</param>
    /// <param name="cancellation">Stops training.</param>
    /// <exception cref="InputException">The corpus or an option cannot be used.</exception>
    public static TaggerModel Train(Corpus corpus, TrainingOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(corpus);
        options ??= new CrfOptions();
        corpus = corpus.For(options.Padding);
        List<string> warnings = [];
        if (LayerTrainer.IsWanted(corpus, options))
        {
            ModelDefinition TrainMain(TrainingOptions own) => TrainOne(corpus, own, warnings, cancellation);
            return TaggerModel.Of(LayerTrainer.Train(corpus, options, TrainMain, warnings, cancellation), warnings: warnings);
        }

        RuleSetUp.Check(corpus, options);
        ModelDefinition model = (corpus.Count, options) switch
        {
            (0, { Rules.Count: > 0 }) => (options as CrfOptions)?.Initial?.Copy() ?? RuleSetUp.Alone(options),
            (0, CrfOptions { ChoosesOnlyGate: true } crf) => GateLearner.ChooseAgain(crf, warnings, cancellation),
            _ => TrainOne(corpus, options, warnings, cancellation),
        };

        int learntTags = model.Tags.Count;
        warnings.AddRange(RuleSetUp.Add(model, main: null, options, cancellation));
        GateLearner.Admit(model, firstTag: learntTags);
        return TaggerModel.Of(model, warnings: warnings);
    }

    /// <summary>Cuts the corpus into consecutive parts, and evaluates on each a model trained on the rest.</summary>
    /// <exception cref="InputException">The corpus has fewer sentences than folds, or an option cannot be used.</exception>
    public static IReadOnlyList<Evaluation> CrossValidate(
        Corpus corpus, int folds, TrainingOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(corpus);
        return [.. Folds(corpus, folds, options, cancellation)];
    }

    /// <summary>The results of cross-validation, each as soon as it is known.</summary>
    internal static IEnumerable<Evaluation> Folds(Corpus corpus, int folds, TrainingOptions? options, CancellationToken cancellation)
    {
        // A gate would cost each fold a trial model, and move its score by less than folds differ.
        options = (options ?? new CrfOptions()) is CrfOptions crf ? crf with { GateLoss = null } : options;
        corpus = corpus.Judged();
        if (folds < 2 || folds > corpus.Count)
        {
            throw new InputException($"Cross-validation needs from 2 folds up to one for each of the {corpus.Count} sentences.");
        }

        return Enumerable.Range(0, folds)
            .Select(fold => corpus.Fold(fold, folds))
            .Select(parts => Evaluation.Run(Train(parts.Taught, options, cancellation), parts.HeldOut));
    }

    private static ModelDefinition TrainOne(Corpus corpus, TrainingOptions options, List<string> warnings, CancellationToken cancellation)
    {
        if (options is not BaumWelchOptions)
        {
            corpus = Prepare(WithoutOpenText(corpus, options));
        }

        if (corpus.Count == 0)
        {
            throw new InputException("The corpus has no sentences.");
        }

        if (options is not CrfOptions)
        {
            if (corpus.Any(sentence => sentence.Weight != 1))
            {
                throw new InputException("Only a CRF can give its corpora different weights.");
            }

            corpus.ToList().ForEach(sentence => sentence.Require(columnCount: 1));
        }

        ModelDefinition model = options switch
        {
            CrfOptions { Network: not null } crf => Threads.Unwrap(() => NetworkGate.TrainBoth(corpus, crf, warnings, cancellation)),
            CrfOptions { Initial.Definition.Network: not null } crf => NetworkGate.TrainGate(corpus, crf, warnings, cancellation),
            CrfOptions crf => CrfTrainer.Train(corpus, RecipeChoice.For(corpus, crf, cancellation), cancellation),
            HmmOptions hmm => HmmTrainer.Train(corpus, hmm),
            BaumWelchOptions baumWelch => BaumWelch.Train(corpus, baumWelch, cancellation),
            _ => Baseline.Train(corpus, options),
        };
        cancellation.ThrowIfCancellationRequested();
        return model;
    }

    // Counting has no way to leave only some tokens open.
    private static Corpus WithoutOpenText(Corpus corpus, TrainingOptions options)
    {
        if (options is not CrfOptions && corpus.FirstOrDefault(sentence => sentence.Open?.IsPartial == true) is { } partial)
        {
            throw partial.Fault("This text is labelled only in part, and only a CRF can learn from that.");
        }

        return corpus.Judged();
    }

    private static Corpus Prepare(Corpus corpus)
    {
        corpus.RequireTags();
        List<string> tags = corpus.TagSet();
        if (tags.Count > Limits.Tags)
        {
            throw new InputException(
                corpus[0].File, 0, $"The corpus has {tags.Count} tags, and the limit is {Limits.Tags}. Is the right column chosen?");
        }

        var spans = new SpanTags(tags);
        return spans.Scheme is { } scheme && !corpus.All(sentence => spans.IsLegal(sentence.TagArray))
            ? corpus.Retag(spans.ConverterTo(scheme))
            : corpus;
    }
}

namespace CompiledTagger.Training;

/// <summary>How a model's layers do on a treebank's own tokens, going on from the model's own UPOS.</summary>
public sealed class LayerScores
{
    internal LayerScores(Corpus corpus, LayerResults[] results)
    {
        (LabeledSentence Gold, LayerResults Found)[] pairs = [.. corpus.Zip(results)];
        Lemmas = Among((gold, found, word) => AnnotatedWord.LemmaOf(gold, word) is not { } lemma || lemma == found.Lemmas![word]);
        bool hasXpos = corpus.Any(sentence => sentence.Column(AnnotatedWord.XposColumn).Any(xpos => xpos != "_"));
        Xpos = hasXpos ? Among((gold, found, word) => gold.Column(AnnotatedWord.XposColumn)[word] == found.Xpos![word]) : default;
        Features = Among((gold, found, word) => gold.Column(AnnotatedWord.FeatureColumn)[word] == found.Features![word]);

        var scheme = new SpanTags(corpus.SelectMany(sentence => sentence.NounPhrases ?? []));
        NounPhrases = pairs
            .Where(pair => pair is { Gold.NounPhrases: not null, Found.NounPhrases: not null })
            .Select(pair => Matches.Of(
                scheme.Spans(pair.Gold.NounPhrases!, strict: false),
                [.. pair.Found.NounPhrases!.Select(span => (span.First, span.End, span.Type))]))
            .Aggregate(default(Matches), (sum, sentence) => sum.Plus(sentence));

        Accuracy Among(Func<LabeledSentence, LayerResults, int, bool> isRight) =>
            new([.. pairs.SelectMany(
                pair => Enumerable.Range(0, pair.Found.Lemmas?.Length ?? 0), (pair, word) => isRight(pair.Gold, pair.Found, word))]);
    }

    /// <summary>Exact, with letter case. As in the CoNLL 2018 shared task, any lemma is right where the corpus gives none.</summary>
    public Accuracy Lemmas { get; }

    /// <summary>The finer tags. It counts no words if the corpus has none.</summary>
    public Accuracy Xpos { get; }

    /// <summary>A word is right only if all its features are.</summary>
    public Accuracy Features { get; }

    /// <summary>A phrase is right if both its ends are.</summary>
    public Matches NounPhrases { get; }
}

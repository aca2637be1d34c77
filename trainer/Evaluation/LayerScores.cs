using Pair = (CompiledTagger.Training.LabeledSentence Gold, CompiledTagger.Training.LayerResults Found);

namespace CompiledTagger.Training;

/// <summary>How a model's layers do on a treebank's own tokens, going on from the model's own UPOS.</summary>
public sealed class LayerScores
{
    internal const string HeadsTitle = "Heads (UAS)", RelationsTitle = "Heads and relations (LAS)";

    internal LayerScores(Corpus corpus, LayerResults[] results)
    {
        Pair[] pairs = [.. corpus.Zip(results)];
        bool hasXpos = corpus.Any(sentence => sentence.Column(AnnotatedWord.XposColumn).Any(xpos => xpos != "_"));
        Xpos = hasXpos ? Score(pairs, "XPOS", LayerOutput.Xpos, (gold, word) => gold.Column(AnnotatedWord.XposColumn)[word]) : default;
        Features = Score(pairs, "Features", LayerOutput.Features, (gold, word) => gold.Column(AnnotatedWord.FeatureColumn)[word]);
        Lemmas = Score(pairs, "Lemmas", LayerOutput.Lemmas, AnnotatedWord.LemmaOf);
        NounPhrases = Score(pairs, "Noun phrases", LayerOutput.NounPhrases, gold => gold.NounPhrases);
        UnlabeledAttachment = Score(pairs, HeadsTitle, labelOf: _ => "");
        LabeledAttachment = Score(pairs, RelationsTitle, Tree.MainPartOf);
    }

    /// <summary>Exact, with letter case. As in the CoNLL 2018 shared task, any lemma is right where the corpus gives none.</summary>
    public Accuracy Lemmas { get; }

    /// <summary>The finer tags. It counts no words if the corpus has none.</summary>
    public Accuracy Xpos { get; }

    /// <summary>A word is right only if all its features are.</summary>
    public Accuracy Features { get; }

    /// <summary>A phrase is right if both its ends are.</summary>
    public Matches NounPhrases { get; }

    /// <summary>The words that have the right head, punctuation included. It counts none without a parser or trees.</summary>
    public Accuracy UnlabeledAttachment { get; }

    /// <summary>Those that also have the right relation. As in the CoNLL 2018 shared task, its subtype does not count.</summary>
    public Accuracy LabeledAttachment { get; }

    /// <summary>Each score of words, under its title in a report.</summary>
    internal List<(string Title, Accuracy Value)> OfWords { get; } = [];

    /// <summary>The same for spans.</summary>
    internal List<KeyValuePair<string, Matches>> OfSpans { get; } = [];

    // Where the corpus gives no value, any is right.
    private Accuracy Score(Pair[] pairs, string title, WordOutput output, Func<LabeledSentence, int, string?> goldOf)
    {
        var accuracy = new Accuracy([.. pairs.SelectMany(pair =>
            (pair.Found[output] ?? []).Select((found, word) => (goldOf(pair.Gold, word) ?? found) == found))]);
        OfWords.Add((title, accuracy));
        return accuracy;
    }

    private Accuracy Score(Pair[] pairs, string title, Func<string, string> labelOf)
    {
        var accuracy = new Accuracy([.. pairs.SelectMany(pair => (pair.Gold.Tree, pair.Found.Tree) is ({ } gold, { } found)
            ? gold.Heads.Select((head, word) =>
                head == found.Heads[word] && labelOf(gold.Relations[word]) == labelOf(found.Relations[word]))
            : [])]);
        OfWords.Add((title, accuracy));
        return accuracy;
    }

    private Matches Score(Pair[] pairs, string title, SpanOutput output, Func<LabeledSentence, string[]?> goldOf)
    {
        var scheme = new SpanTags(pairs.SelectMany(pair => goldOf(pair.Gold) ?? []));
        Matches matches = default;
        foreach ((LabeledSentence sentence, LayerResults results) in pairs)
        {
            if (goldOf(sentence) is { } gold && results[output] is { } found)
            {
                List<(int, int, string)> spans = [.. found.Select(span => (span.First, span.End, span.Type))];
                matches = matches.Plus(Matches.Of(scheme.Spans(gold, strict: false), spans));
            }
        }

        OfSpans.Add(new(title, matches));
        return matches;
    }
}

using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A treebank's words as the layers before a parser would give them, mistakes and all.</summary>
/// <param name="main">The model, with its layer of analyses.</param>
/// <param name="options">The options of its layers.</param>
internal sealed class HeldOutAnalyses(ModelDefinition main, CrfOptions options)
{
    // With fewer tokens, a tagger that has seen half of them says little about one that has seen all.
    private const int FewestTokens = 20_000, Folds = 2, Passes = 5;

    private readonly Dictionary<(string Tag, string Xpos, string Features), string> _names = NamesIn(main);

    /// <summary>The corpus's own columns.</summary>
    public AnalysedWords Given(LabeledSentence sentence) => WordsOf(
        sentence, sentence.TagArray, word => AnnotatedWord.LemmaOf(sentence, word) ?? sentence.WordArray[word], word =>
            (sentence.Column(AnnotatedWord.XposColumn)[word], sentence.Column(AnnotatedWord.FeatureColumn)[word]));

    /// <summary>Each half of the sentences as a quick model of the other half analyses it; none if they are too few.</summary>
    public AnalysedWords[] Predicted(Corpus treebank, CancellationToken cancellation)
    {
        if (treebank.TokenCount < FewestTokens || treebank.Count < Folds)
        {
            return [];
        }

        var halves = new AnalysedWords[Folds][];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation };
        Parallel.For(0, Folds, parallel, fold =>
        {
            (Corpus taught, Corpus heldOut) = treebank.Fold(fold, Folds);
            TaggerEngine engine = Train(taught, cancellation);
            var results = new SentenceAnalysis();
            halves[fold] = [.. heldOut.Select(sentence => Analyse(sentence, engine, results))];
        });
        return [.. halves.SelectMany(half => half)];
    }

    // A model whose corpus had too many XPOS values has none.
    private static Dictionary<(string, string, string), string> NamesIn(ModelDefinition main) => main.LayerOf(LayerKind.Analyses)!
        .Morphology!.Analyses
        .DistinctBy(analysis => (analysis.Tag, analysis.Xpos, analysis.FeatureText))
        .ToDictionary(analysis => (main.Tags[analysis.Tag], analysis.Xpos, analysis.FeatureText), analysis => analysis.Name);

    private TaggerEngine Train(Corpus taught, CancellationToken cancellation)
    {
        var quick = new CrfOptions { Seed = options.Seed, Threads = 1, Iterations = Passes, GateLoss = null, LearnsTokenizer = false };
        ModelDefinition model = CrfTrainer.Train(taught, quick, cancellation);
        model.AddLayer(LayerKind.Analyses, new AnalysisTrainer().Train(taught, model, quick, cancellation));
        return ((Tagger<int>)TaggerModel.Of(model).Compile()).Engine;
    }

    private AnalysedWords Analyse(LabeledSentence sentence, TaggerEngine engine, SentenceAnalysis results)
    {
        results.Start(engine, confidence: false);
        results.Compute(AnalysisParts.Analyses, new Sentence(sentence.WordArray));
        WordAnalyses found = results.Analyses;
        string[] tags = [.. Enumerable.Range(0, sentence.Length).Select(word => engine.TagNames[results.TagOf(word)])];
        return WordsOf(sentence, tags, word => found.LemmaOf(word).ToString(), word => (found.FinerTagOf(word), found.FeatureTextOf(word)));
    }

    private AnalysedWords WordsOf(LabeledSentence sentence, string[] tags, Func<int, string> lemmaOf, Func<int, (string, string)> partsOf)
    {
        string[] words = sentence.WordArray;
        return new AnalysedWords(words, tags, [.. words.Select(LemmaAt)], [.. tags.Select(NameAt)]);

        string? LemmaAt(string _, int word) =>
            lemmaOf(word) is var lemma && options.Redact && (PersonalWords.IsAt(words, word) || PersonalWords.Is(lemma)) ? null : lemma;

        string? NameAt(string tag, int word)
        {
            (string xpos, string features) = partsOf(word);
            return _names.GetValueOrDefault((tag, xpos, features)) ?? _names.GetValueOrDefault((tag, "", features));
        }
    }
}

namespace CompiledTagger.Training;

/// <summary>Trains the layer of analyses: the candidates of each word, and weights that choose among them.</summary>
internal sealed class AnalysisTrainer : ILayerTrainer
{
    public LayerKind Kind => LayerKind.Analyses;

    public int Share => 4;

    public bool CanLearnFrom(Corpus treebank) => treebank.Count > 0;

    public ModelDefinition Train(Corpus treebank, ModelDefinition main, CrfOptions options, CancellationToken cancellation)
    {
        // What a tagger said of a word is no dictionary.
        treebank = new Corpus(treebank.Where(sentence => sentence.IsTrusted || !sentence.IsModelLabelled));
        ModelDefinition layer = Kind.Start(main);
        ModelSetUp.AddNotes(layer, treebank, options, "--column all");
        Morphology morphology = layer.Morphology!;
        ILookup<bool, AnnotatedWord[]> byTrust = treebank
            .Zip(AnnotatedWord.AllOf(treebank, main, options.Redact, morphology.Analyses))
            .ToLookup(sentence => sentence.First.IsTrusted, sentence => sentence.Second);
        AnnotatedWord[][] words = [.. byTrust[true]];
        AnnotatedWord[] text = [.. words.SelectMany(sentence => sentence)];
        AnnotatedWord[] dictionary = [.. byTrust[false].SelectMany(sentence => sentence)];
        morphology.PrefersKnown = true;
        new EndingLearner(morphology).Learn(text, dictionary);
        var forms = new FormLearner(morphology);
        forms.Learn(text, dictionary, () => morphology.KnownWords(layer, main));

        // The layer's lexicon has each word's usual analysis, by which a neighbour can agree with it.
        var corpus = new Corpus(treebank.Where(sentence => sentence.IsTrusted).Zip(words, WithAnalyses));
        var dev = new Corpus(options.Dev?.Where(sentence => sentence.HasLayers && sentence.TagArray.All(main.Tags.Contains)) ?? []);
        layer.Lexicon.AddRange(LexiconOf(corpus));
        layer.Templates.AddRange(FeatureTemplates.OfLayer(Kind).Templates.Select(template => new TemplateWeights(template, [])));

        // With neither XPOS nor features, there is nothing to choose and so nothing for knowledge to tell.
        options = morphology.Analyses.Exists(analysis => analysis.Parts.Any()) ? options : options with { Knowledge = null };
        KnowledgeSetUp.Add(layer, corpus, options);
        var extractor = new FeatureExtractor(layer, [.. corpus, .. dev], corpus.Count, LexiconOf, options);
        var features = new TemplateFeatures(layer, extractor, corpus, options);

        var weights = new AnalysisWeights(layer);
        weights.Fit([.. words, .. WordsOf(dev, main, morphology)], words.Length, features, options.Seed, cancellation);
        foreach (IGrouping<int, TagScore> row in weights.Rows(features))
        {
            (int template, Feature feature) = features.Describe(row.Key);
            layer.Templates[template].Rows.Add(new Row<Feature>(feature, [.. row.OrderBy(weight => weight.Tag)]));
        }

        forms.DropBaseForms();
        AnalysisGate.Close(morphology, weights.Scored(features));
        if (options.Knowledge is { } knowledge)
        {
            new KnowledgePruning(layer, knowledge).Prune(options.MaxSize, Math.Min(options.Threads, Environment.ProcessorCount));
        }

        return options.MaxSize is { } size ? new AnalysisPruning(layer, main).Fit(size) : layer;

        LabeledSentence WithAnalyses(LabeledSentence sentence, AnnotatedWord[] own) =>
            sentence with { TagArray = [.. own.Select(word => morphology.Analyses[word.Analysis].Name)] };

        IEnumerable<(string, string[])> LexiconOf(IEnumerable<LabeledSentence> sentences) =>
            WordCount.Lexicon(sentences, options.Redact).Select(entry => (entry.Word, entry.Labels[..1]));
    }

    // A word whose analysis the training sentences never have gets -1.
    private static IEnumerable<AnnotatedWord[]> WordsOf(Corpus dev, ModelDefinition main, Morphology morphology)
    {
        var own = new List<Analysis>();
        AnnotatedWord[][] sentences = AnnotatedWord.AllOf(dev, main, redact: false, own);
        bool hasXpos = morphology.Analyses.Exists(analysis => analysis.Xpos.Length > 0);
        List<int> numbers = own.ConvertAll(one => morphology.Analyses.FindIndex(other =>
            other.Tag == one.Tag && other.Features.SequenceEqual(one.Features) && (other.Xpos == one.Xpos || !hasXpos)));
        return sentences.Select(sentence => Array.ConvertAll(sentence, word => word with { Analysis = numbers[word.Analysis] }));
    }
}

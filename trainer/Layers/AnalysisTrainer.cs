namespace CompiledTagger.Training;

/// <summary>Trains the layer of analyses: the candidates of each word, and weights that choose among them.</summary>
/// <remarks>
/// Weights are for the parts of analyses, such as Number=Plur, so all analyses with a part share what is learnt of it. Only the
/// tokens that have a choice are trained on, by a softmax over their candidates and AdaGrad with dual averaging.
/// </remarks>
internal sealed class AnalysisTrainer
{
    private const int PassCount = 8, Grid = 16;
    private const float Rate = 0.25f, Penalty = 0.3f, Hiding = 0.05f;

    private readonly ModelDefinition _layer;
    private readonly int[][] _parts;

    // For each feature and part that met, the sum of its gradients and of their squares.
    private readonly Dictionary<(int Feature, int Part), (float Sum, float Squares)> _sums = [];
    private int _pass;

    private AnalysisTrainer(ModelDefinition layer)
    {
        _layer = layer;
        List<Analysis> analyses = layer.Morphology!.Analyses;
        layer.Tags.AddRange(analyses.SelectMany(analysis => analysis.Parts).Distinct().Take(Limits.Tags).Order(StringComparer.Ordinal));
        _parts = [.. analyses.Select(analysis =>
            analysis.Parts.Select(part => layer.Tags.IndexOf(part)).Where(part => part >= 0).ToArray())];
    }

    public static ModelDefinition Train(Corpus corpus, ModelDefinition main, CrfOptions options, CancellationToken cancellation)
    {
        var morphology = new Morphology();
        ILookup<bool, AnnotatedWord[]> byTrust = corpus
            .Zip(AnnotatedWord.AllOf(corpus, main, options.Redact, morphology.Analyses))
            .ToLookup(sentence => sentence.First.IsTrusted, sentence => sentence.Second);
        AnnotatedWord[][] words = [.. byTrust[true]];
        new EndingLearner(morphology).Learn(words.SelectMany(sentence => sentence));
        var forms = new FormLearner(morphology);
        forms.Learn(words.SelectMany(sentence => sentence), dictionary: byTrust[false].SelectMany(sentence => sentence));

        corpus = new Corpus(corpus.Where(sentence => sentence.IsTrusted));
        var layer = new ModelDefinition { Kind = ModelKind.Crf, Normalizes = main.Normalizes, Morphology = morphology };
        layer.Templates.AddRange(
            FeatureTemplates.OfLayer(LayerName.Analyses).Templates.Select(template => new TemplateWeights(template, [])));

        // The layer's lexicon has each word's usual analysis, by which a neighbour can agree with it.
        corpus = new Corpus(
            corpus.Zip(
                words, (sentence, own) => sentence with { TagArray = [.. own.Select(word => morphology.Analyses[word.Analysis].Name)] }));
        layer.Lexicon.AddRange(LexiconOf(corpus));
        var features = new TemplateFeatures(layer, new FeatureExtractor(layer, corpus, corpus.Count, LexiconOf, options), corpus, options);

        var trainer = new AnalysisTrainer(layer);
        trainer.Fit([.. trainer.ChoicesOf(words, features)], new SeededRandom(options.Seed), cancellation);
        trainer.Export(features);
        forms.DropBaseForms();
        return layer;

        IEnumerable<(string, string[])> LexiconOf(IEnumerable<LabeledSentence> sentences) =>
            WordCount.Lexicon(sentences, options.Redact).Select(entry => (entry.Word, entry.Labels[..1]));
    }

    private IEnumerable<Choice> ChoicesOf(AnnotatedWord[][] sentences, FeatureSet features)
    {
        Morphology morphology = _layer.Morphology!;
        Occurrences found = new(), none = new();
        for (int sentence = 0; sentence < sentences.Length; sentence++)
        {
            features.Find(sentence, found, none);
            for (int position = 0; position < sentences[sentence].Length; position++)
            {
                AnnotatedWord word = sentences[sentence][position];
                int[] candidates = Array.ConvertAll(
                    morphology.CandidatesFor(word.Form, morphology.Analyses[word.Analysis].Tag), entry => entry.Analysis);
                if (candidates.Length > 1 && Array.IndexOf(candidates, word.Analysis) is >= 0 and var right)
                {
                    // A part that all candidates have cannot tell them apart.
                    int[] telling = [.. candidates
                        .SelectMany(analysis => _parts[analysis])
                        .Counts()
                        .Where(part => part.Value < candidates.Length)
                        .Select(part => part.Key)];
                    yield return new Choice(found.At(position).ToArray(), candidates, right, telling);
                }
            }
        }
    }

    private void Fit(Choice[] choices, SeededRandom random, CancellationToken cancellation)
    {
        int[] order = [.. Enumerable.Range(0, choices.Length)];
        float[] scores = new float[_layer.Tags.Count], gradient = new float[_layer.Tags.Count];
        while (_pass < PassCount)
        {
            _pass++;
            cancellation.ThrowIfCancellationRequested();
            random.Shuffle(order);
            foreach (Choice choice in order.Select(index => choices[index]))
            {
                int[] shown = Array.FindAll(choice.Features, _ => random.NextFraction() >= Hiding);
                Array.Clear(scores);
                foreach (int part in choice.TellingParts)
                {
                    foreach (int feature in shown)
                    {
                        scores[part] += WeightOf(_sums.GetValueOrDefault((feature, part))) / (1 - Hiding);
                    }
                }

                Differentiate(choice, scores, gradient);
                Update(shown, choice.TellingParts, gradient);
            }
        }
    }

    private void Differentiate(Choice choice, float[] scores, float[] gradient)
    {
        double[] totals = Array.ConvertAll(choice.Candidates, analysis => (double)_parts[analysis].Sum(part => scores[part]));
        double top = totals.Max(), sum = totals.Sum(total => Math.Exp(total - top));
        Array.Clear(gradient);
        for (int candidate = 0; candidate < totals.Length; candidate++)
        {
            float excess = (float)(Math.Exp(totals[candidate] - top) / sum) - (candidate == choice.Right ? 1 : 0);
            Array.ForEach(_parts[choice.Candidates[candidate]], part => gradient[part] += excess);
        }
    }

    private void Update(int[] features, int[] parts, float[] gradient)
    {
        const float Negligible = 0.005f;
        foreach (int part in parts.Where(part => Math.Abs(gradient[part]) > Negligible))
        {
            foreach (int feature in features)
            {
                (float sum, float squares) = _sums.GetValueOrDefault((feature, part));
                _sums[(feature, part)] = (sum + gradient[part], squares + (gradient[part] * gradient[part]));
            }
        }
    }

    private float WeightOf((float Sum, float Squares) sums) =>
        Rate * (Math.Clamp(sums.Sum, -_pass * Penalty, _pass * Penalty) - sums.Sum) / (1 + MathF.Sqrt(sums.Squares));

    private void Export(FeatureSet features)
    {
        IEnumerable<IGrouping<int, TagScore>> rows = _sums
            .Select(entry => (entry.Key.Feature, Weight: new TagScore(entry.Key.Part, Math.Round(WeightOf(entry.Value) * Grid) / Grid)))
            .Where(entry => entry.Weight.Score != 0)
            .GroupBy(entry => entry.Feature, entry => entry.Weight);
        foreach (IGrouping<int, TagScore> row in rows.OrderByDescending(row => features.Counts[row.Key]).ThenBy(row => row.Key))
        {
            (int template, Feature feature) = features.Describe(row.Key);
            _layer.Templates[template].Rows.Add(new Row<Feature>(feature, [.. row.OrderBy(weight => weight.Tag)]));
        }
    }

    /// <summary>A token with several candidates, of which one is right.</summary>
    private sealed record Choice(int[] Features, int[] Candidates, int Right, int[] TellingParts);
}

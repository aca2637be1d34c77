namespace CompiledTagger.Training;

/// <summary>Learns the weights that choose among a word's candidate analyses.</summary>
/// <remarks>
/// Weights are for the parts of analyses, such as Number=Plur, so all analyses with a part share what is learnt of it. Only the
/// tokens that have a choice are trained on, by a softmax over their candidates and <see cref="AdaGrad"/>.
/// </remarks>
internal sealed class AnalysisWeights
{
    private const int PassCount = 8, Grid = 16;
    private const float Rate = 0.25f, Penalty = 0.3f, Hiding = 0.05f;

    private readonly ModelDefinition _layer;
    private readonly int[][] _parts;

    // For each feature and part that met, the sum of its gradients and of their squares.
    private Dictionary<(int Feature, int Part), (float Sum, float Squares)> _sums = [];
    private AdaGrad _rule;
    private Choice[] _choices = [];

    public AnalysisWeights(ModelDefinition layer)
    {
        _layer = layer;
        List<Analysis> analyses = layer.Morphology!.Analyses;
        layer.Tags.AddRange(analyses.SelectMany(analysis => analysis.Parts).Distinct().Take(Limits.Tags).Order(StringComparer.Ordinal));
        _parts = [.. analyses.Select(analysis =>
            analysis.Parts.Select(part => layer.Tags.IndexOf(part)).Where(part => part >= 0).ToArray())];
    }

    /// <summary>Learns from the first so many sentences. If any follow, the pass that does best on those is kept.</summary>
    public void Fit(AnnotatedWord[][] sentences, int trainingCount, FeatureSet features, int seed, CancellationToken cancellation)
    {
        Choice[] choices = _choices = [.. ChoicesOf(sentences, 0, trainingCount, features)];
        Choice[] dev = [.. ChoicesOf(sentences, trainingCount, sentences.Length, features)];
        int[] order = [.. Enumerable.Range(0, choices.Length)];
        var random = new SeededRandom(seed);
        var best = new BestPass<State>();
        for (int pass = 1; pass <= PassCount; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            _rule = new AdaGrad(Rate, l1: pass * Penalty, l2: 0);
            random.Shuffle(order);
            Pass(order.Select(index => choices[index]), random);
            best.Offer(pass, dev.Length > 0 ? dev.Count(IsRight) : null, () => new State(new(_sums), _rule));
        }

        (_sums, _rule) = best.State ?? new State(_sums, _rule);
    }

    /// <summary>Each weight that is not 0, with its feature. The most frequent features come first.</summary>
    public IEnumerable<IGrouping<int, TagScore>> Rows(FeatureSet features) => _sums
        .Select(entry => (entry.Key.Feature, Weight: new TagScore(entry.Key.Part, Math.Round(WeightOf(entry.Value) * Grid) / Grid)))
        .Where(entry => entry.Weight.Score != 0)
        .GroupBy(entry => entry.Feature, entry => entry.Weight)
        .OrderByDescending(row => features.Counts[row.Key])
        .ThenBy(row => row.Key);

    /// <summary>The tokens that it learnt from, as it now scores them.</summary>
    public ScoredChoice[] Scored(FeatureSet features)
    {
        bool[] isOwn = [.. _layer.Templates.Select(weights => Array.TrueForAll(weights.Template.Atoms, atom => atom.Offset == 0))];
        return Array.ConvertAll(_choices, choice =>
        {
            ILookup<bool, int> byOwn = choice.Features.ToLookup(feature => isOwn[features.TemplateOf(feature)]);
            return new ScoredChoice(choice.Form, choice.Candidates, ScoresOf(choice, byOwn[true]), ScoresOf(choice, byOwn[false]));
        });
    }

    private IEnumerable<Choice> ChoicesOf(AnnotatedWord[][] sentences, int first, int end, FeatureSet features)
    {
        Morphology morphology = _layer.Morphology!;
        Occurrences found = new(), none = new();
        for (int sentence = first; sentence < end; sentence++)
        {
            features.Find(sentence, found, none);
            for (int position = 0; position < sentences[sentence].Length; position++)
            {
                AnnotatedWord word = sentences[sentence][position];
                int[] candidates = word.Analysis < 0 ? [] : Array.ConvertAll(
                    morphology.CandidatesFor(word.Form, morphology.Analyses[word.Analysis].Tag, known: []), entry => entry.Analysis);
                if (candidates.Length > 1 && Array.IndexOf(candidates, word.Analysis) is >= 0 and var right)
                {
                    // A part that all candidates have cannot tell them apart.
                    int[] telling = [.. candidates
                        .SelectMany(analysis => _parts[analysis])
                        .Counts()
                        .Where(part => part.Value < candidates.Length)
                        .Select(part => part.Key)];
                    yield return new Choice(word.Form, found.At(position).ToArray(), candidates, right, telling);
                }
            }
        }
    }

    private void Pass(IEnumerable<Choice> choices, SeededRandom random)
    {
        float[] scores = new float[_layer.Tags.Count], gradient = new float[_layer.Tags.Count];
        foreach (Choice choice in choices)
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

    private bool IsRight(Choice choice)
    {
        double[] scores = ScoresOf(choice, choice.Features);
        return Array.IndexOf(scores, scores.Max()) == choice.Right;
    }

    private double[] ScoresOf(Choice choice, IEnumerable<int> features)
    {
        Dictionary<int, float> ofParts = choice.TellingParts
            .ToDictionary(part => part, part => features.Sum(feature => WeightOf(_sums.GetValueOrDefault((feature, part)))));
        return Array.ConvertAll(choice.Candidates, analysis => (double)_parts[analysis].Sum(ofParts.GetValueOrDefault));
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

    private float WeightOf((float Sum, float Squares) sums) => _rule.WeightOf(sums.Sum, sums.Squares);

    private sealed record State(Dictionary<(int Feature, int Part), (float Sum, float Squares)> Sums, AdaGrad Rule);

    /// <summary>A token with several candidates, of which one is right.</summary>
    private sealed record Choice(string Form, int[] Features, int[] Candidates, int Right, int[] TellingParts);
}

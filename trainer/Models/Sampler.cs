namespace CompiledTagger.Training;

/// <summary>Draws sentences from an HMM's listed words. Probabilities that do not add up to 1 are scaled so that they do.</summary>
internal sealed class Sampler
{
    private readonly ModelDefinition _model;
    private readonly TransitionMatrix _transitions;
    private readonly (string Word, double Probability)[][] _words;
    private readonly bool _hasEnd;

    public Sampler(TaggerModel model)
    {
        _model = model.Definition.Kind == ModelKind.Hmm
            ? model.Definition
            : throw new InputException(model.Name, 0, "Only an HMM can generate sentences, and this model is a CRF.");
        _transitions = new TransitionMatrix(_model);
        _hasEnd = _model.Transitions.Any(row => row.Scores.Any(score => score.Tag == _model.Boundary));
        ILookup<int, (string, double Probability)> byTag = _model.Emissions
            .SelectMany(row => row.Scores, (row, score) => (score.Tag, Entry: (row.Key, Math.Exp(_model.Ln(score.Score)))))
            .ToLookup(use => use.Tag, use => use.Entry);
        _words = [.. _model.Tags.Select((_, tag) => byTag[tag].Where(word => word.Probability > 0).ToArray())];
        if (Weights(_transitions.StartContext, mayEnd: false).Sum() == 0)
        {
            throw new InputException(model.Name, 0, "No sentence can start: no tag that may follow <s> emits a word.");
        }
    }

    public IEnumerable<LabeledSentence> Draw(int seed, int longest)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(longest, 1);
        var random = new SeededRandom(seed);
        return Enumerable.Range(0, int.MaxValue).Select(_ => DrawOne(random, longest));
    }

    // The index that a random fraction of the total falls in, or -1 if all weights are 0.
    private static int Choose(double[] weights, SeededRandom random)
    {
        double left = random.NextFraction() * weights.Sum();
        int index = Array.FindIndex(weights, weight => (left -= weight) < 0);
        return index >= 0 ? index : Array.FindLastIndex(weights, weight => weight > 0);
    }

    private LabeledSentence DrawOne(SeededRandom random, int longest)
    {
        var tokens = new List<(string Word, string Tag)>();
        int context = _transitions.StartContext;
        while (tokens.Count < longest
            && Choose(Weights(context, mayEnd: _hasEnd && tokens.Count > 0), random) is >= 0 and var tag
            && tag != _model.Boundary)
        {
            tokens.Add((_words[tag][Choose(Array.ConvertAll(_words[tag], word => word.Probability), random)].Word, _model.Tags[tag]));
            context = _transitions.NextContext(context, tag);
        }

        return new LabeledSentence(tokens.Select(token => token.Word), tokens.Select(token => token.Tag));
    }

    private double[] Weights(int context, bool mayEnd) =>
        [.. _transitions
            .After(context)
            .Select((score, tag) => (tag == _model.Boundary ? mayEnd : _words[tag].Length > 0) ? Math.Exp(score) : 0)];
}

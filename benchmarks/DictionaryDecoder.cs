namespace CompiledTagger.Benchmarks;

/// <summary>A CRF tagger as it is usually written in C#: feature strings, a dictionary of weights, and a plain Viterbi.</summary>
internal sealed class DictionaryDecoder(TaggerModel model)
{
    private readonly int _tags = model.Tags.Count;
    private readonly double[][] _transitions = [.. new TransitionMatrix(model.Definition).Rows];
    private readonly Dictionary<string, TagScore[]> _weights = model.Definition.Templates
        .SelectMany((weights, template) => weights.Rows.Select(row => (ComparisonFeatures.NameOf(template, row.Key.Values), row.Scores)))
        .ToDictionary();

    public int[] Tag(string[] words)
    {
        string[][] features = ComparisonFeatures.Of(words);
        int[][] from = new int[words.Length][];
        double[] scores = [];
        for (int position = 0; position < words.Length; position++)
        {
            double[] next = new double[_tags];
            from[position] = new int[_tags];
            for (int tag = 0; tag < _tags; tag++)
            {
                (from[position][tag], next[tag]) = position == 0 ? (0, _transitions[_tags][tag]) : Best(scores, tag);
            }

            foreach (string feature in features[position])
            {
                foreach (TagScore weight in _weights.GetValueOrDefault(feature, []))
                {
                    next[weight.Tag] += weight.Score;
                }
            }

            scores = next;
        }

        int[] path = new int[words.Length];
        for (int position = words.Length - 1, tag = Best(scores, _tags).Previous; position >= 0; position--)
        {
            tag = from[position][path[position] = tag];
        }

        return path;
    }

    /// <summary>A comparison of speed means something only if both give the same answers.</summary>
    public void CheckAgainst(ITagger<int> compiled, string[][] sentences)
    {
        foreach (string[] words in sentences)
        {
            int[] tags = new int[words.Length];
            compiled.Tag(words, tags);
            if (!tags.SequenceEqual(Tag(words)))
            {
                throw new InvalidOperationException("The two decoders disagree on: " + string.Join(' ', words));
            }
        }
    }

    private (int Previous, double Score) Best(double[] scores, int tag)
    {
        (int Previous, double Score) best = (0, double.NegativeInfinity);
        for (int previous = 0; previous < scores.Length; previous++)
        {
            if (scores[previous] + _transitions[previous][tag] is var score && score > best.Score)
            {
                best = (previous, score);
            }
        }

        return best;
    }
}

namespace CompiledTagger.Training;

/// <summary>Fits what to add to the rules' answers, by <see cref="AdaGrad"/> with a pull toward its earlier weights: FTRL-Proximal.</summary>
internal static class LogisticRegression
{
    /// <summary>The log odds that the rules are right, before anything is learnt.</summary>
    private const float Prior = 1.5f;

    private const int Passes = 16;
    private const float Rate = 0.7f, MostL1 = 4, L2 = 0.1f;

    public static float[] Fit(SegmentExample[] examples, int featureCount, CancellationToken cancellation)
    {
        var state = new Feature[featureCount];
        int[] order = [.. Enumerable.Range(0, examples.Length)];

        // A few examples could never outweigh the whole penalty.
        var rule = new AdaGrad(Rate, l1: Math.Min(MostL1, examples.Length / 50f), L2);
        var random = new SeededRandom(1);
        for (int pass = 0; pass < Passes; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            random.Shuffle(order);
            foreach (int index in order)
            {
                // A quarter of the features are hidden each time, but never the kind, so that none does all the work.
                Learn(examples[index], kept: random.Next() | random.Next() | 1, rule, state);
            }
        }

        return Array.ConvertAll(state, feature => feature.Weight);
    }

    public static float Score(SegmentExample example, float[] weights) =>
        example.Features.Sum(feature => weights[feature]) + PriorOf(example.ByRule);

    public static float PriorOf(bool byRule) => byRule ? Prior : -Prior;

    private static void Learn(SegmentExample example, ulong kept, AdaGrad rule, Feature[] state)
    {
        Span<int> features = stackalloc int[example.Features.Length];
        int count = 0;
        for (int template = 0; template < features.Length; template++)
        {
            features[count] = example.Features[template];
            count += (int)(kept >> template) & 1;
        }

        float score = PriorOf(example.ByRule);
        foreach (int feature in features[..count])
        {
            score += state[feature].Weight;
        }

        float gradient = (float)(1 / (1 + Math.Exp(-score))) - (example.Answer ? 1 : 0);
        if (Math.Abs(gradient) < 1e-3f)
        {
            return;
        }

        foreach (int number in features[..count])
        {
            ref Feature feature = ref state[number];
            float squares = feature.Squares + (gradient * gradient);
            feature.Sum += gradient - ((MathF.Sqrt(squares) - MathF.Sqrt(feature.Squares)) / Rate * feature.Weight);
            feature.Squares = squares;
            feature.Weight = rule.WeightOf(feature.Sum, squares);
        }
    }

    private struct Feature
    {
        public float Weight;

        // The sum of its gradients, less the pull toward its earlier weights, and the sum of their squares.
        public float Sum, Squares;
    }
}

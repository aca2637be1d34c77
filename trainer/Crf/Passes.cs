namespace CompiledTagger.Training;

/// <summary>Runs an optimiser's passes. With dev sentences, it stops when their score stops rising and keeps the best pass.</summary>
/// <param name="problem">The sentences.</param>
/// <param name="options">The number of passes, and whom to tell of each.</param>
/// <param name="patience">How many passes may go by with no better score.</param>
/// <param name="bestPath">Tags a sentence under some weights.</param>
internal sealed class Passes(CrfProblem problem, CrfOptions options, int patience, Func<int, float[], int[]> bestPath)
{
    public float[] Run(IOptimizer optimizer, CancellationToken cancellation)
    {
        var best = new BestPass<float[]>();
        bool goesOn = true;
        for (int pass = 1; goesOn && pass <= options.Iterations && (best.State is null || pass - best.Pass <= patience); pass++)
        {
            goesOn = optimizer.Pass(out double loss, cancellation);
            double? score = options.Dev is null ? null : DevMatches(optimizer.Weights).F1;
            best.Offer(pass, score, () => [.. optimizer.Weights]);
            options.Progress?.Report(new TrainingProgress(pass, options.Iterations.Value, loss, score));
        }

        return best.State ?? optimizer.Weights;
    }

    public Matches DevMatches(float[] weights)
    {
        var matches = new Matches();
        for (int sentence = problem.TrainingCount; sentence < problem.FirstToken.Length - 1; sentence++)
        {
            int[] gold = problem.Gold[problem.FirstToken[sentence]..problem.FirstToken[sentence + 1]];
            int[] path = bestPath(sentence, weights);
            matches = matches.Plus(Matches.Of(Units(gold), Units(problem.Open[sentence]?.Excuse(path, gold) ?? path)));
        }

        return matches;

        List<(int, int, string)> Units(int[] path) => path.Contains(-1)
            ? [.. path.Select((tag, position) => (position, tag, ""))]
            : SpanTags.Units(path, problem.Spans);
    }
}

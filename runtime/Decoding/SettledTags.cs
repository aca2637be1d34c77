namespace CompiledTagger.CompilerServices;

/// <summary>Gives a gate its say in a sentence's scores, so that every question about the sentence has the same best path.</summary>
/// <remarks>Nearly always the best path has the settled tags anyway, and the scores stay as they are.</remarks>
internal static class SettledTags
{
    // Small steps leave a raised tag only just ahead, and so in doubt. Growing ones end soon whatever the weights are.
    private const double FirstRise = 0.25, Growth = 1.25;

    /// <summary>Raises each settled tag that the best path lacks, round after round, until it lacks none.</summary>
    /// <param name="scores">The sentence.</param>
    /// <param name="settled">For each token its tag, or -1.</param>
    /// <param name="path">The best path, which is kept up to date.</param>
    /// <param name="scratch">Working memory.</param>
    public static void Raise(SentenceScores scores, ReadOnlySpan<int> settled, Span<int> path, scoped ref Scratch scratch)
    {
        double rise = FirstRise;
        if (!RaiseOnce(scores, settled, path, rise))
        {
            return;
        }

        var lattice = new Lattice(scores, allTags: true, ref scratch);
        do
        {
            Search(lattice, path);
            rise *= Growth;
        }
        while (RaiseOnce(scores, settled, path, rise));
    }

    private static bool RaiseOnce(SentenceScores scores, ReadOnlySpan<int> settled, ReadOnlySpan<int> path, double rise)
    {
        bool hasRaised = false;
        for (int position = 0; position < path.Length; position++)
        {
            if (settled[position] >= 0 && settled[position] != path[position])
            {
                scores.At(position)[settled[position]] += rise;
                hasRaised = true;
            }
        }

        return hasRaised;
    }

    // Each round has working memory of its own, so that they do not add up.
    private static void Search(in Lattice lattice, Span<int> path)
    {
        var scratch = new Scratch(stackalloc byte[Scratch.StackSize]);
        BeamSearch.Run(lattice, Beam.Unlimited, path, ref scratch);
        scratch.Dispose();
    }
}

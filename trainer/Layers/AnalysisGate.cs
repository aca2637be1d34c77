namespace CompiledTagger.Training;

/// <summary>A token's candidates, with what the word itself and what its neighbours add to the score of each.</summary>
internal sealed record ScoredChoice(string Form, int[] Candidates, double[] Own, double[] Context)
{
    public int Leader => Array.IndexOf(Own, Own.Max());

    public int Winner => Enumerable.Range(0, Own.Length).MaxBy(index => Own[index] + Context[index]);
}

/// <summary>Takes from each listed word the analyses that cannot win, so that fewer tokens are left for the classifier.</summary>
/// <remarks>The word's own score is the gate. It closes an analysis that is further behind than neighbours make up.</remarks>
internal static class AnalysisGate
{
    // In how few tokens neighbours may make up more, and among how many that can be seen.
    private const double MostUpsets = 0.03;
    private const int FewestTokens = 200;

    public static void Close(Morphology morphology, ScoredChoice[] choices)
    {
        Dictionary<(int, int), double> margins = MarginsOf(choices);
        ILookup<string, int> closed = choices
            .GroupBy(choice => (choice.Form, morphology.Analyses[choice.Candidates[0]].Tag))
            .Where(same => IsListed(same.Key.Form, same.Key.Tag, same.First().Candidates[same.First().Leader]))
            .SelectMany(same => Hopeless([.. same], margins), (same, analysis) => (same.Key.Form, analysis))
            .ToLookup(each => each.Form, each => each.analysis);

        // A word in lower case comes first, since its other spellings need rows only where they then differ.
        var before = new Dictionary<string, (int Analysis, string Lemma)[]>(morphology.Forms);
        foreach (string form in choices.Select(choice => choice.Form).Distinct().OrderBy(form => form != Words.Lower(form)))
        {
            if (before.TryGetValue(form, out (int Analysis, string)[]? row) || before.TryGetValue(Words.Lower(form), out row))
            {
                row = Array.FindAll(row, entry => !closed[form].Contains(entry.Analysis));
                if (before.ContainsKey(form) || !row.SequenceEqual(morphology.Forms[Words.Lower(form)]))
                {
                    morphology.Forms[form] = row;
                }
            }
        }

        bool IsListed(string form, int tag, int analysis) =>
            morphology.CandidatesFor(form, tag, known: []).Any(candidate => candidate.Analysis == analysis);
    }

    // For a leader and a rival, how much the neighbours can favour the rival.
    private static Dictionary<(int, int), double> MarginsOf(ScoredChoice[] choices)
    {
        IEnumerable<IGrouping<(int, int), double>> gains =
            from choice in choices
            from leader in Enumerable.Range(0, choice.Candidates.Length)
            from rival in Enumerable.Range(0, choice.Candidates.Length)
            group choice.Context[rival] - choice.Context[leader] by (choice.Candidates[leader], choice.Candidates[rival]);
        return gains
            .Where(same => same.Count() >= FewestTokens)
            .ToDictionary(same => same.Key, same => same.OrderDescending().ElementAt((int)(MostUpsets * same.Count())));
    }

    // The tokens of one word all have the same candidates and own scores.
    private static IEnumerable<int> Hopeless(ScoredChoice[] tokens, Dictionary<(int, int), double> margins)
    {
        (int[] candidates, double[] own, int leader) = (tokens[0].Candidates, tokens[0].Own, tokens[0].Leader);
        return Enumerable.Range(0, candidates.Length)
            .Where(rival => rival != leader && !Array.Exists(tokens, token => token.Winner == rival))
            .Where(rival => margins.TryGetValue((candidates[leader], candidates[rival]), out double most)
                && own[leader] - own[rival] > most)
            .Select(rival => candidates[rival]);
    }
}

namespace CompiledTagger.Training;

/// <summary>Finds the row that an HMM uses for a word, for the tools that work on a model without compiling it.</summary>
internal sealed class EmissionLookup(ModelDefinition model)
{
    private readonly Dictionary<string, TagScore[]> _listed = model.Emissions.ToDictionary(row => row.Key, row => row.Scores);
    private readonly ILookup<string, Row<string>> _byNormalForm = model.Emissions.ToLookup(row => Words.Normalize(row.Key));
    private readonly ILookup<string, Row<string>> _byLower = model.Emissions
        .Where(row => row.Scores.Length > 0)
        .ToLookup(row => Words.Lower(row.Key));
    private readonly Dictionary<(WordClassName, string), TagScore[]> _suffixes = model.Suffixes.ToDictionary(row => row.Key, row =>
        row.Scores);
    private readonly Dictionary<(WordClassName, int), TagScore[]> _otherCase = model.OtherCase.ToDictionary(row => row.Key, row =>
        row.Scores);

    /// <summary>The word as the model lists it, or as it would.</summary>
    public string Spelling(string word) => _listed.ContainsKey(word) || !model.Normalizes ? word
        : Words.Normalize(word) is var normal && !_listed.ContainsKey(normal) && _byNormalForm.Contains(normal)
            ? _byNormalForm[normal].First().Key
        : normal;

    /// <summary>ln P(word | tag) for each tag, and what the row is.</summary>
    public (double[] Scores, string Source) Of(string word)
    {
        word = Spelling(word);
        (WordClassName wordClass, string lower) = (Words.ClassOf(word), Words.Lower(word));
        if (_listed.TryGetValue(word, out TagScore[]? row))
        {
            return (Expand(row), $"emission of {Fields.Write(word)}");
        }

        if (_byLower[lower].FirstOrDefault() is { Scores: [var usual, ..] } other
            && _otherCase.TryGetValue((wordClass, usual.Tag), out row))
        {
            return (Expand(row), $"unknown word, like {Fields.Write(other.Key)}");
        }

        string? suffix = Enumerable.Range(0, lower.Length + 1)
            .Select(start => lower[start..])
            .FirstOrDefault(suffix => _suffixes.ContainsKey((wordClass, suffix)));
        return suffix is null
            ? (new double[model.Tags.Count], "unknown word")
            : (Expand(_suffixes[(wordClass, suffix)]), $"unknown word, {Keywords.Of(wordClass)} {Fields.Write(suffix)}");
    }

    private double[] Expand(TagScore[] row)
    {
        double[] scores = [.. model.Tags.Select(_ => double.NegativeInfinity)];
        Array.ForEach(row, score => scores[score.Tag] = model.Ln(score.Score));
        return scores;
    }
}

using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>A pattern that runs over chars, whatever the tokens are, and what must hold of its matches.</summary>
internal sealed record CharPattern(string Type, Expression Expression, Condition[] Conditions)
{
    /// <summary>What must come right before a match. The search is for that, and the pattern is tried only where it ends.</summary>
    public Expression? Lead { get; init; }

    /// <summary>Whether a match is an entity even inside a longer one of an earlier layer, which it then parts.</summary>
    public bool HoldsInside { get; init; }

    public long Size => Expression.Size + (Lead?.Size ?? 0) + Conditions.Sum(condition => condition.Context?.Size ?? 0);
}

internal sealed record Condition(ConditionKind Kind, bool IsNegated)
{
    /// <summary>What the text before or after a match must have right there.</summary>
    public Expression? Context { get; init; }

    /// <summary>The vote, if the condition lists its own words.</summary>
    public Vote? Vote { get; init; }

    /// <summary>Otherwise, the name of the judge that votes.</summary>
    public string? Judge { get; init; }
}

/// <summary>Something that can be seen near a match. Offset -1 is the token before it, 0 its first, and 1 the one after it.</summary>
internal readonly record struct Sighting(NeighbourClue Clue, int Offset, string Value);

/// <summary>It says yes if its bias and the weights of all that is seen add up to more than 0.</summary>
internal sealed record Vote(int Bias, Dictionary<Sighting, int> Weights)
{
    public int AddTo(TableBuilder table)
    {
        (ulong Key, int Weight)[] rows = [.. Weights
            .Select(row => (Neighbours.KeyOf(row.Key.Clue, row.Key.Offset, row.Key.Value.AsSpan()), row.Value))
            .OrderBy(row => row.Item1)];
        IEnumerable<int> clues = Weights.Keys
            .Select(seen => (seen.Clue, seen.Offset))
            .Distinct()
            .SelectMany(read => (int[])[(int)read.Clue, read.Offset]);
        int keys = table.List(Array.ConvertAll(rows, row => row.Key));
        return table.Record(Bias, table.List(clues), keys, table.List(rows.Select(row => row.Weight)));
    }
}

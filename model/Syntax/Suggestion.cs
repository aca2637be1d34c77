namespace CompiledTagger.Model;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Suggestion
{
    private const int LongestName = 64;

    /// <summary>A sentence that proposes the nearest name, with a space before it; or nothing if none is near.</summary>
    public static string For(string misspelt, IEnumerable<string> names)
    {
        string? nearest = null;
        int bound = Math.Max(1, misspelt.Length / 3) + 1;
        foreach (string name in names.Where(name => misspelt.Length <= LongestName && Math.Abs(name.Length - misspelt.Length) < bound))
        {
            int distance = Distance(misspelt.ToUpperInvariant(), name.ToUpperInvariant());
            (nearest, bound) = distance < bound ? (name, distance) : (nearest, bound);
        }

        return nearest is null ? "" : $" Did you mean {Fields.Show(nearest)}?";
    }

    // Insertions, deletions, replacements and swaps of neighbours each cost 1.
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}

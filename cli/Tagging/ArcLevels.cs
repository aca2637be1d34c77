namespace CompiledTagger.Tool;

/// <summary>How far out to draw each arc of a tree, so that it clears those under it. Levels are from 1, and the root's is 0.</summary>
internal static class ArcLevels
{
    /// <summary>The lowest levels.</summary>
    public static int[] Of(int[] heads) => Place(heads, Dependents(heads), clearsOwn: false);

    /// <summary>Levels at which a word's own arc also lies beyond those to its children, which shows which way each runs.</summary>
    public static int[] Nested(int[] heads)
    {
        return Place(heads, Dependents(heads).OrderByDescending(DepthOf), clearsOwn: true);

        int DepthOf(int word)
        {
            int depth = 0;
            for (; word >= 0; word = heads[word])
            {
                depth++;
            }

            return depth;
        }
    }

    // The shortest arcs first.
    private static IEnumerable<int> Dependents(int[] heads) =>
        Enumerable.Range(0, heads.Length).Where(word => heads[word] >= 0).OrderBy(word => Math.Abs(heads[word] - word));

    private static int[] Place(int[] heads, IEnumerable<int> dependents, bool clearsOwn)
    {
        int[] levels = new int[heads.Length], overGaps = new int[heads.Length], ofChildren = new int[heads.Length];
        foreach (int word in dependents)
        {
            Range gaps = Math.Min(word, heads[word])..Math.Max(word, heads[word]);
            levels[word] = Math.Max(overGaps[gaps].Max(), clearsOwn ? ofChildren[word] : 0) + 1;
            overGaps.AsSpan(gaps).Fill(levels[word]);
            ofChildren[heads[word]] = Math.Max(ofChildren[heads[word]], levels[word]);
        }

        return levels;
    }
}

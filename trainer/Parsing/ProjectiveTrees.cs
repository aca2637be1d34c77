namespace CompiledTagger.Training;

/// <summary>Trees as moves can build them: no arc crosses another, and one that did says so in its tag (Nivre and Nilsson, 2005).</summary>
internal static class ProjectiveTrees
{
    private const string Root = "root", Unknown = "dep";

    // A tag that is rarer would never be chosen. Only trusted trees count, since a teacher's crossing arcs are mostly slips.
    private const int FewestCrossings = 8;

    /// <summary>The trees with a layer's tags for relations, and those tags: the root's first, and then the most frequent.</summary>
    public static (Tree[] Trees, List<string> Tags) Of(IReadOnlyList<(Tree Tree, bool IsTrusted)> given)
    {
        string root = given
            .Select(each => each.Tree.Relations[Array.IndexOf(each.Tree.Heads, -1)])
            .Counts()
            .MaxBy(count => count.Value).Key;
        root = root == "_" ? Root : Plain(root);
        Tree[] trees = [.. given.Select(each => Lift(Named(each.Tree, root)))];

        Dictionary<string, int> counts = trees.Where((_, index) => given[index].IsTrusted).SelectMany(tree => tree.Relations).Counts();
        foreach (ref Tree tree in trees.AsSpan())
        {
            tree = tree with { Relations = Array.ConvertAll(tree.Relations, Kept) };
        }

        IEnumerable<string> tags = trees
            .SelectMany(tree => tree.Relations)
            .Counts()
            .OrderByDescending(count => count.Value)
            .Select(count => count.Key);
        IEnumerable<string> withParts = tags.SelectMany(tag => tag.Split(Parser.Crossing).Prepend(tag));
        return (trees, [.. withParts.Prepend(root).Distinct()]);

        string Kept(string tag) => counts.GetValueOrDefault(tag) >= FewestCrossings ? tag : tag.Split(Parser.Crossing)[0];
    }

    private static string Plain(string relation) => relation.Replace(Parser.Crossing, '_');

    // The root's relation is for the root alone.
    private static Tree Named(Tree tree, string root)
    {
        string other = root == Unknown ? Unknown + "2" : Unknown;
        return new Tree([.. tree.Heads], [.. tree.Relations.Select(Plain).Select((relation, word) =>
            tree.Heads[word] < 0 ? root : relation == root || relation == "_" ? other : relation)]);
    }

    // The shortest crossing arc moves up to its head's head, until none is left. Only one such step can be undone.
    private static Tree Lift(Tree tree)
    {
        int[] heads = tree.Heads, first = [.. heads];
        while (Enumerable.Range(0, heads.Length).Where(Crosses).ToArray() is [_, ..] crossing)
        {
            int word = crossing.MinBy(other => Math.Abs(heads[other] - other));
            heads[word] = heads[heads[word]];
        }

        return tree with { Relations = [.. tree.Relations.Select(TagOf)] };

        string TagOf(string relation, int word) => heads[word] != first[word] && heads[word] == heads[first[word]]
            ? relation + Parser.Crossing + tree.Relations[first[word]]
            : relation;

        bool Crosses(int word)
        {
            int head = heads[word], between = Math.Min(word, head) + 1;
            while (head >= 0 && between < Math.Max(word, head) && tree.Descends(between, head))
            {
                between++;
            }

            return head >= 0 && between < Math.Max(word, head);
        }
    }
}

namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>
/// Writes the trie of reversed suffixes that the runtime's <c>SuffixModel</c> walks, and the section with each node's row.
/// </summary>
internal static class SuffixTrie
{
    /// <param name="sections">Receives the tables.</param>
    /// <param name="names">The names of the trie and of the rows.</param>
    /// <param name="roots">The row of each root, where no suffix says otherwise.</param>
    /// <param name="suffixes">Each suffix with its root and its row.</param>
    public static HashTablePlan Add(
        SectionSet sections,
        (string Trie, string Rows) names,
        IEnumerable<TableValue> roots,
        IEnumerable<(int Root, string Suffix, TableValue Row)> suffixes)
    {
        List<TableValue> rowOfNode = [.. roots];
        var trie = new Dictionary<ulong, int>();

        // Shorter suffixes come first, so a new node can inherit the row of its parent.
        foreach ((int root, string suffix, TableValue row) in suffixes.OrderBy(each => each.Suffix.Length))
        {
            int node = root;
            foreach (char unit in suffix.Reverse())
            {
                ulong key = ((ulong)node << 16) | unit;
                if (!trie.TryGetValue(key, out int next))
                {
                    next = trie[key] = rowOfNode.Count;
                    rowOfNode.Add(rowOfNode[node]);
                }

                node = next;
            }

            rowOfNode[node] = row;
        }

        sections.Add(names.Rows).AddValues(rowOfNode);
        return sections.AddNumbers(names.Trie, trie.AsValues());
    }
}

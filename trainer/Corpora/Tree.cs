namespace CompiledTagger.Training;

/// <summary>The arcs of a sentence as a corpus gives them. A head is an index, or -1 for the root.</summary>
internal sealed record Tree(int[] Heads, string[] Relations)
{
    /// <summary>Whether there is one root, which every word leads to.</summary>
    public bool IsWellFormed => Heads.Count(head => head < 0) == 1 && Enumerable.Range(0, Heads.Length).All(word => Descends(word, -1));

    /// <summary>A relation without its subtype: <c>nsubj</c> of <c>nsubj:pass</c>.</summary>
    public static string MainPartOf(string relation) => relation.Split(':')[0];

    /// <summary>Whether the heads lead from a word to another.</summary>
    public bool Descends(int word, int ancestor)
    {
        for (int steps = 0; word != ancestor && word >= 0 && steps < Heads.Length; steps++)
        {
            word = Heads[word];
        }

        return word == ancestor;
    }
}

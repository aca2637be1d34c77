namespace CompiledTagger.Training;

/// <summary>A word in a tree of Universal Dependencies. Its head is an index, or -1 for the root.</summary>
internal readonly record struct TreeWord(string Upos, int Head, string Relation)
{
    public string MainRelation => Tree.MainPartOf(Relation);

    /// <summary>Whether it is part of its head's phrase.</summary>
    public bool Modifies =>
        Head >= 0
            && (Relation == "nmod:poss" || MainRelation is "det" or "amod" or "compound" or "nummod" or "flat" or "fixed" or "goeswith");
}

/// <summary>
/// Takes noun phrases from a tree: a noun or pronoun that modifies nothing, from its leftmost modifier to the last part of its name.
/// </summary>
internal static class NounPhraseTags
{
    public const string Type = "NP";

    /// <summary>BIOES tags. Of two phrases that overlap, the one that starts first is kept.</summary>
    public static string[] Of(Tree tree, IEnumerable<string> upos)
    {
        TreeWord[] words = [.. upos.Select((tag, word) => new TreeWord(tag, tree.Heads[word], tree.Relations[word]))];

        // A modifier comes before its head, so one pass from the left also reaches the modifiers of modifiers.
        int[] starts = [.. Enumerable.Range(0, words.Length)], lasts = [.. starts];
        for (int index = 0; index < words.Length; index++)
        {
            int head = words[index].Head;
            if (words[index].Modifies)
            {
                starts[head] = Math.Min(starts[head], starts[index]);
                lasts[head] = words[index].MainRelation == "flat" ? Math.Max(lasts[head], index) : lasts[head];
            }
        }

        string[] tags = Array.ConvertAll(words, _ => "O");
        IEnumerable<int> heads = Enumerable.Range(0, words.Length)
            .Where(index => words[index] is { Upos: "NOUN" or "PROPN" or "PRON", Modifies: false });
        foreach (int head in heads.OrderBy(head => starts[head]).ThenByDescending(head => lasts[head]))
        {
            if (tags[starts[head]] == "O")
            {
                SpanTags.Mark(tags.AsSpan(starts[head]..(lasts[head] + 1)), Type, TagScheme.Bioes);
            }
        }

        return tags;
    }
}

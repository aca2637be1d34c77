namespace CompiledTagger.Training;

/// <summary>Puts two word tables side by side.</summary>
internal static class KnowledgeUnion
{
    private const string Prefix = "own-";

    public static Knowledge Of(Knowledge first, Knowledge second)
    {
        string[] fields = [.. first.FieldNames, .. second.FieldNames.Select(field => Prefix + field)];
        if (fields.Length > Limits.KnowledgeFields || fields.Distinct().Count() < fields.Length)
        {
            throw new InputException(second.Name, 0, $"With {first.Name}, it has over {Limits.KnowledgeFields} fields or two of one name.");
        }

        Dictionary<string, KnownWord> firsts = ByWord(first), seconds = ByWord(second);
        string? credit = first.Credit is null || second.Credit is null ? first.Credit ?? second.Credit : $"{first.Credit}; {second.Credit}";

        // Counts are put on the first table's scale, so that a word that is common in either is common here.
        double scale = first.Entries.Sum(entry => (double)entry.Count) / Math.Max(1, second.Entries.Sum(entry => entry.Count));
        List<KnownWord> entries = [.. firsts.Keys.Union(seconds.Keys).Select(EntryOf).OrderByDescending(entry => entry.Count)];
        List<PhraseSet> lists = [.. first.Lists, .. second.Lists.Select(list => list with { Name = Prefix + list.Name })];
        return new Knowledge($"{first.Name} and {second.Name}", credit, fields, entries, lists)
        {
            First = first,
            Flags = $"{first.Flags} {second.Flags}",
            Space = (first.Space, second.Space) is ({ } one, { } other)
                ? new(() => one.Value.Join(other.Value))
                : first.Space ?? second.Space,
        };

        KnownWord EntryOf(string word)
        {
            (KnownWord one, KnownWord other) = (Find(firsts, first, word), Find(seconds, second, word));
            return new KnownWord(word, Math.Max(one.Count, (long)(other.Count * scale)), [.. one.Values, .. other.Values]);
        }
    }

    /// <summary>What a field's name gained here, and the name that it had in its own table.</summary>
    public static (string Prefix, string Name) Split(string field) =>
        field.StartsWith(Prefix, StringComparison.Ordinal) ? (Prefix, field[Prefix.Length..]) : ("", field);

    private static Dictionary<string, KnownWord> ByWord(Knowledge table) => table.Entries.ToDictionary(entry => entry.Word);

    private static KnownWord Find(Dictionary<string, KnownWord> entries, Knowledge table, string word) =>
        entries.GetValueOrDefault(word) ?? new KnownWord(word, 0, Array.ConvertAll(table.FieldNames, _ => ""));
}

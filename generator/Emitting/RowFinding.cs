namespace CompiledTagger.Generator;

/// <summary>Spells the way from the numbers of a template's values, given as an expression for each atom, to its row.</summary>
internal static class RowFinding
{
    public static string Whole(TemplatePlan template, Func<int, string> idOf) =>
        template.Table is { } table ? $"{New(table)}.Find(data, {KeyOf(template, idOf)})" : $"data.Read<uint>({InIndex(template, idOf)})";

    /// <summary>The row if an array holds it, and otherwise the hash table's entry. Either starts to be fetched.</summary>
    public static string Start(TemplatePlan template, Func<int, string> idOf) =>
        template.Table is { } table ? $"{New(table)}.Locate(data, {KeyOf(template, idOf)})" : $"data.Follow({InIndex(template, idOf)})";

    /// <summary>The row, given the hash table's entry.</summary>
    public static string Finish(TemplatePlan template, Func<int, string> idOf, string entry) =>
        $"NumberTable.ValueAt(data, {entry}, {KeyOf(template, idOf)}, keySize: {template.Table!.Size})";

    private static string InIndex(TemplatePlan template, Func<int, string> idOf) => $"{template.Index} + (nuint)({KeyOf(template, idOf)}) * 4";

    private static string KeyOf(TemplatePlan template, Func<int, string> idOf)
    {
        string key = "0";
        for (int atom = 0; atom < template.Readings.Length; atom++)
        {
            key = template.Renumberings[atom] is { } table ? $"(ulong){New(table)}.Find(data, {key})" : key;
            key = atom == 0 ? $"(ulong){idOf(atom)}" : $"{(atom == 1 ? key : $"({key})")} * {template.Readings[atom].Values.Count} + {idOf(atom)}";
        }

        return key;
    }

    private static string New(HashTable table) => Literals.Of(table).Replace("new(", "new NumberTable(");
}

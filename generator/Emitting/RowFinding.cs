namespace CompiledTagger.Generator;

/// <summary>Spells the way from the numbers of a template's values, given as an expression for each atom, to its row.</summary>
internal static class RowFinding
{
    public static string Of(TemplatePlan template, Func<int, string> idOf) =>
        template.Pairs is { } pairs ? $"PairTable.Find(data, {pairs.Starts}, {Digits(template, pairs.RowAtoms, idOf)}, {Digits(template, pairs.ColumnAtoms, idOf)})"
        : template.Table is { } table ? $"{New(table)}.Find(data, {KeyOf(template, idOf)})"
        : $"data.Read<uint>({template.Index} + (nuint)({KeyOf(template, idOf)}) * 4)";

    private static string Digits(TemplatePlan template, int[] atoms, Func<int, string> idOf) => atoms.Length == 0 ? "0"
        : atoms.Skip(1).Aggregate($"(nuint){idOf(atoms[0])}", (digits, atom) => $"({digits} * {template.Readings[atom].Values.Count} + {idOf(atom)})");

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

namespace CompiledTagger.Tool;

/// <summary>What <c>inspect</c> shows of a word table.</summary>
internal sealed class KnowledgeView(Knowledge table, Terminal terminal)
{
    public static bool IsTable(string path) => ToolCommand.IsBuiltIn(path)
        || path.EndsWith(".words", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".words.gz", StringComparison.OrdinalIgnoreCase);

    public void Show(string[] words, int neighbours)
    {
        if (words.Length == 0)
        {
            ShowSummary();
        }

        foreach ((int index, string word) in words.Index())
        {
            terminal.Output.Write(index > 0 ? "\n" : "");
            ShowEntry(word, neighbours);
        }
    }

    private void ShowSummary()
    {
        terminal.Output.WriteLine($"words: {table.Entries.Count}{(table.Credit is null ? "" : "\ncredit: " + table.Credit)}\n");
        terminal.Table(["Field", "Words", "Values"], table.FieldNames.Select((name, field) =>
        {
            string[] values = [.. table.Entries.Select(entry => entry.Values[field]).Where(value => value.Length > 0)];
            return new[] { name, $"{values.Length}", $"{values.Distinct().Count()}" };
        }));
        if (table.Lists.Count > 0)
        {
            terminal.Table(["List", "Names of several words"], table.Lists.Select(list => new[] { list.Name, $"{list.Phrases.Count}" }));
        }
    }

    private void ShowEntry(string text, int neighbours)
    {
        string[] keys = Array.ConvertAll(text.Split(' ', StringSplitOptions.RemoveEmptyEntries), Knowledge.KeyOf);
        string[] lists = [.. table.Lists
            .Where(list => list.Phrases.Exists(phrase => phrase.Words.SequenceEqual(keys)))
            .Select(list => list.Name)];
        if (table.Entries.Find(entry => keys is [var key] && entry.Word == key) is not { } found)
        {
            terminal.Output.WriteLine(
                $"{Fields.Write(text)}: {(lists.Length == 0 ? "not in the table" : "a name in " + string.Join(", ", lists))}");
            return;
        }

        terminal.Output.WriteLine($"{Fields.Write(found.Word)}: {found.Count} times in the text");
        foreach ((string name, string value) in table.FieldNames.Zip(found.Values).Where(field => field.Second.Length > 0))
        {
            terminal.Output.WriteLine($"  {name}: {Fields.Write(value)}");
        }

        terminal.Output.WriteLine(
            $"  neighbours: {string.Join(' ', table.NeighboursOf(found).Take(neighbours).Select(other => Fields.Write(other.Word)))}");
    }
}

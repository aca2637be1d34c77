namespace CompiledTagger.Benchmarks;

/// <summary>Markdown that goes to the console and to a file in artifacts/benchmarks.</summary>
internal sealed class Report(string name) : IDisposable
{
    private readonly StreamWriter _file = new(Workspace.Output(name + ".md"));

    public void Line(string text)
    {
        Console.WriteLine(text);
        _file.WriteLine(text);
    }

    public void Table(params string[] headings) =>
        Line($"\n| {string.Join(" | ", headings)} |\n|---|{string.Concat(headings.Skip(1).Select(_ => "---:|"))}");

    public void Row(params string[] cells) => Line($"| {string.Join(" | ", cells)} |");

    public void Dispose() => _file.Dispose();
}

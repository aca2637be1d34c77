namespace CompiledTagger.Training;

/// <summary>Counts what reading a corpus had to change or leave out, and keeps the first examples of each kind.</summary>
internal sealed class ReadingNotes
{
    private const int MostExamples = 3;

    private readonly Dictionary<string, (int Count, string Place, List<string> Examples)> _kinds = [];

    public IEnumerable<string> Warnings => _kinds.Select(kind =>
        $"{kind.Value.Place}: warning: {kind.Value.Count} {kind.Key}{(kind.Value.Examples.Count == 0 ? "" : ": ")}{string.Join(", ", kind.Value.Examples)}.");

    /// <param name="file">The file.</param>
    /// <param name="line">The line, or 0.</param>
    /// <param name="what">What follows the count, as "span(s) were left out".</param>
    /// <param name="example">The text concerned, or nothing.</param>
    public void Add(string file, long line, string what, string example)
    {
        (int count, string place, List<string> examples) = _kinds.GetValueOrDefault(what, (0, line > 0 ? $"{file}({line})" : file, []));
        if (example.Length > 0 && examples.Count < MostExamples)
        {
            examples.Add(Fields.Show(example) + (line > 0 && count > 0 ? $" (line {line})" : ""));
        }

        _kinds[what] = (count + 1, place, examples);
    }
}

namespace CompiledTagger.Training;

/// <summary>Counts what reading a corpus had to change or leave out, and keeps the first examples of each kind.</summary>
/// <param name="skipsBad">Whether a faulty record is left out. Otherwise it stops the reading.</param>
internal sealed class ReadingNotes(bool skipsBad = false)
{
    private const int MostExamples = 3, MostFaults = 20;

    private readonly Dictionary<string, Kind> _kinds = [];
    private readonly List<string> _faults = [];

    public IEnumerable<string> Warnings => _faults.Concat(_kinds.Select(kind => kind.Value.Describe(kind.Key)));

    /// <param name="file">The file.</param>
    /// <param name="line">The line, or 0.</param>
    /// <param name="what">What follows the count, as "span(s) were left out".</param>
    /// <param name="example">The text concerned, or nothing.</param>
    public void Add(string file, long line, string what, string example = "")
    {
        if (!_kinds.TryGetValue(what, out Kind? kind))
        {
            kind = _kinds[what] = new Kind(file, line);
        }

        kind.Add(file, line, example);
    }

    /// <summary>Reads one record, which can be left out if it is faulty. The result is then null.</summary>
    public T? Attempt<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException fault) when (fault.File is not null)
        {
            if (!skipsBad)
            {
                throw fault.AsSkippable();
            }

            if (_faults.Count < MostFaults)
            {
                _faults.Add(fault.AsWarning("It was left out."));
            }
            else
            {
                Add(fault.File, fault.Line, "more faulty record(s) were left out");
            }

            return null;
        }
    }

    private sealed class Kind(string firstFile, long firstLine)
    {
        private readonly List<string> _examples = [];
        private int _count;

        public void Add(string file, long line, string example)
        {
            if (example.Length > 0 && _examples.Count < MostExamples)
            {
                string place = file == firstFile ? "" : Path.GetFileName(file) + " ";
                _examples.Add(Fields.Show(example) + (line > 0 && _count > 0 ? $" ({place}line {line})" : ""));
            }

            _count++;
        }

        public string Describe(string what)
        {
            string examples = _examples.Count == 0 ? "" : ": " + string.Join(", ", _examples);
            return new InputException(firstFile, firstLine, $"{_count} {what}{examples}.").AsWarning();
        }
    }
}

namespace CompiledTagger.Training;

/// <summary>How often each tag, or the end of the sentence, follows each context of up to <see cref="Order"/> tags.</summary>
/// <remarks>A context is a string with a char for each tag, oldest first, so dropping its oldest tag is <c>context[1..]</c>.</remarks>
internal sealed class TagCounts(int tagCount, int order)
{
    private readonly SortedDictionary<string, double[]> _counts = new(StringComparer.Ordinal);

    public int Order => order;

    /// <summary>The tags and the end of the sentence.</summary>
    public int Outcomes => tagCount + 1;

    public IEnumerable<string> Contexts => _counts.Keys;

    /// <summary>The counts after a context that was seen.</summary>
    public double[] this[string context] => _counts[context];

    public void AddSentence(IEnumerable<int> tags)
    {
        string context = new((char)tagCount, order);
        foreach (int tag in tags.Append(tagCount))
        {
            for (int dropped = 0; dropped <= order; dropped++)
            {
                Add(context[dropped..], tag, 1);
            }

            context = context[1..] + (char)tag;
        }
    }

    public void Add(string context, int tag, double count) =>
        (_counts.TryGetValue(context, out double[]? row) ? row : _counts[context] = new double[Outcomes])[tag] += count;

    /// <summary>Relative frequencies.</summary>
    public double[] Frequencies(string context)
    {
        double total = this[context].Sum();
        return Array.ConvertAll(this[context], count => count / total);
    }

    /// <summary>For each context length, and each count up to a limit, how many different events were seen that often.</summary>
    public double[][] CountsOfCounts(int largest) =>
    [
        .. Enumerable.Range(0, order + 1).Select(length => Enumerable.Range(0, largest + 1)
            .Select(times => (double)_counts.Where(row => row.Key.Length == length).Sum(row => row.Value.Count(count => count == times)))
            .ToArray()),
    ];
}

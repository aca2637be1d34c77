namespace CompiledTagger.Training;

internal static class Counting
{
    /// <summary>How often each item occurs, in the order in which they first do.</summary>
    public static Dictionary<T, int> Counts<T>(this IEnumerable<T> items)
        where T : notnull
    {
        var counts = new Dictionary<T, int>();
        foreach (T item in items)
        {
            counts[item] = counts.GetValueOrDefault(item) + 1;
        }

        return counts;
    }
}

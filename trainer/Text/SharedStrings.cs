namespace CompiledTagger.Training;

internal static class SharedStrings
{
    /// <summary>The first equal string that a set was given, so that a large file keeps one of each.</summary>
    public static string Share(this HashSet<string> strings, string text)
    {
        if (strings.TryGetValue(text, out string? first))
        {
            return first;
        }

        strings.Add(text);
        return text;
    }
}

namespace CompiledTagger.Training;

/// <summary>Where a path leads once every link in it, to a file or to a folder, has been followed.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    private static readonly char[] s_separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    public static bool AreSame(string path, string other) =>
        Of(path).Equals(Of(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <exception cref="IOException">The links go round in a circle.</exception>
    public static string Of(string path)
    {
        int links = 0;
        return Follow("", Path.GetFullPath(path), ref links);
    }

    // A link's ".." is the parent of the folder that it really is in, so a path is followed a name at a time.
    private static string Follow(string folder, string path, ref int links)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string place = root.Length > 0 ? root : folder;
        foreach (string name in path[root.Length..].Split(s_separators, StringSplitOptions.RemoveEmptyEntries))
        {
            string next = Path.GetFullPath(name, place);
            if (new FileInfo(next).LinkTarget is { } target)
            {
                next = ++links <= MostLinks
                    ? Follow(place, target, ref links)
                    : throw new IOException($"The links at {next} go round in a circle.");
            }

            place = next;
        }

        return place;
    }
}

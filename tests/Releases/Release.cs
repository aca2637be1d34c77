using System.Text.Json.Nodes;

namespace CompiledTagger.Tests;

/// <summary>A line of tools/releases.txt, and what tools/pack-releases built of it.</summary>
internal sealed class Release(string version)
{
    public static TheoryData<string> Versions =>
        [.. File.ReadLines(Places.Repository("tools/releases.txt")).Select(line => line.Split(' ')[0])];

    public string Source => PathOf("source");

    public string[] Packages => Directory.GetFiles(PathOf("feed"), "*.nupkg");

    /// <summary>
    /// Asserts that output is as a release's was, but that an object in a line of JSON may have gained members, and its
    /// probabilities may round otherwise.
    /// </summary>
    public static void AssertKeeps(string released, string now)
    {
        (string[] before, string[] after) = (LinesOf(released), LinesOf(now));
        Assert.Equal(before.Length, after.Length);
        foreach ((string old, string line) in before.Zip(after).Where(pair => pair.First != pair.Second))
        {
            Assert.True(old is ['{' or '[', .., '}' or ']'] && Keeps(JsonNode.Parse(old), JsonNode.Parse(line)), $"{old}\nis now\n{line}");
        }

        static string[] LinesOf(string output) => output.TrimStart('\uFEFF').ReplaceLineEndings("\n").Trim().Split('\n');

        static bool Keeps(JsonNode old, JsonNode node) => (old, node) switch
        {
            (JsonObject members, JsonObject others) => members.All(member => Keeps(member.Value, others[member.Key])),
            (JsonArray items, JsonArray others) => items.Count == others.Count && items.Zip(others, Keeps).All(kept => kept),
            (JsonValue number, JsonValue other) when number.TryGetValue(out double value) && other.TryGetValue(out double same) =>
                Math.Abs(value - same) < 1e-5,
            _ => JsonNode.DeepEquals(old, node),
        };
    }

    public bool IsAtLeast(string other) => Version.Parse(version) >= Version.Parse(other);

    /// <summary>The files of its tree with such a name.</summary>
    public string[] Files(string pattern) =>
    [
        .. Directory.GetFiles(Source, pattern, SearchOption.AllDirectories)
            .Where(file => !Path.GetRelativePath(Source, file).StartsWith("artifacts", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Runs its command, which keeps its cache in the folder that it runs in.</summary>
    public string Run(string folder, params string[] args) =>
        LocalFeed.Run(
            "env", folder, [$"XDG_CACHE_HOME={folder}", "dotnet", PathOf("tool/CompiledTagger.Tool.dll"), .. args], succeeds: true);

    private string PathOf(string path) => Path.Combine(Environment.GetEnvironmentVariable(Places.ReleasesVariable), version, path);
}

using System.Diagnostics;

namespace CompiledTagger.Benchmarks;

/// <summary>Each row of the speed table against the same row of each release, taking turns so that drift falls on both alike.</summary>
internal static class Release
{
    private const string Benchmarks = "source/artifacts/bin/CompiledTagger.Benchmarks/release/CompiledTagger.Benchmarks";

    // How code and tables happen to be aligned differs from process to process, so each width is measured in several.
    private const int Processes = 3, Rounds = 9;

    private static readonly string[] s_versions =
        [.. File.ReadLines(Workspace.Repository("tools/releases.txt")).Select(line => line.Split(' ')[0])];

    /// <summary>The last one's.</summary>
    public static string Version => s_versions[^1];

    /// <summary>A place in the folder where tools/pack-releases built a release, which it does if it has not yet.</summary>
    public static string PathOf(string path, string? version = null)
    {
        string folder = Environment.GetEnvironmentVariable("COMPILED_TAGGER_RELEASES") ?? Workspace.Output("releases");
        Workspace.Run(Workspace.Repository(""), [Workspace.Repository("tools/pack-releases"), folder]);
        return Path.Combine(folder, version ?? Version, path);
    }

    public static void Run(Report report)
    {
        Array.ForEach(s_versions, Build);
        (string Version, VectorWidth Width)[] columns =
        [
            .. VectorWidth.Available.Select(width => (Version, width)),
            .. s_versions[..^1].Select(version => (version, VectorWidth.Available[0])),
        ];
        Dictionary<string, double>[][] results = Array.ConvertAll(
            columns, column => Enumerable.Range(0, Processes).Select(_ => Ratios(column.Version, column.Width)).ToArray());
        report.Table(["Work", .. columns.Select(column => $"Time over {column.Version}'s, {column.Width.Bits} bits")]);
        foreach (string name in results[0][0].Keys)
        {
            report.Row([name, .. results.Select(column => Cell(column, name))]);
        }

        static string Cell(Dictionary<string, double>[] processes, string name) =>
            processes[0].ContainsKey(name) ? $"{Workspace.Median(processes.Select(process => process[name])):F2}" : "";
    }

    private static void Build(string version)
    {
        string source = PathOf("source", version);
        File.Copy(Workspace.Repository("benchmarks/Turns.cs"), Path.Combine(source, "benchmarks/Turns.cs"), overwrite: true);
        File.WriteAllText(Path.Combine(source, "benchmarks/Program.cs"), $"{typeof(Turns).FullName}.{nameof(Turns.Serve)}();\n");
        Workspace.Run(source, ["dotnet", "build", "benchmarks", "-c", "Release", "-p:RunAnalyzers=false"]);
        if (File.Exists(Peers.CrfSuiteModel))
        {
            string folder = Directory.CreateDirectory(Path.Combine(source, "artifacts/benchmarks")).FullName;
            File.Copy(Peers.CrfSuiteModel, Path.Combine(folder, Path.GetFileName(Peers.CrfSuiteModel)), overwrite: true);
        }
    }

    private static Dictionary<string, double> Ratios(string version, VectorWidth width)
    {
        using Child now = Start(Environment.ProcessPath!, width), before = Start(PathOf(Benchmarks, version), width);
        string[] names = [.. now.Reply().Split('\t').Intersect(before.Reply().Split('\t'))];
        double[][] rounds = [.. Enumerable.Range(0, Rounds)
            .Select(_ => Array.ConvertAll(names, name => now.Seconds(name) / before.Seconds(name)))];
        return names.Index().ToDictionary(row => row.Item, row => Workspace.Median(rounds.Select(round => round[row.Index])));
    }

    private static Child Start(string program, VectorWidth width)
    {
        var start = new ProcessStartInfo(program, [Turns.ChildArgument]);
        Array.ForEach(width.Switches, variable => start.Environment[variable.Name] = variable.Value);
        return new Child(start);
    }
}

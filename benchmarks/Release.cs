using System.Diagnostics;

namespace CompiledTagger.Benchmarks;

/// <summary>Each row of the speed table against the same row of the last release, taking turns so that drift falls on both alike.</summary>
internal static class Release
{
    private const string Benchmarks = "source/artifacts/bin/CompiledTagger.Benchmarks/release/CompiledTagger.Benchmarks";

    // How code and tables happen to be aligned differs from process to process, so each width is measured in several.
    private const int Processes = 3, Rounds = 9;

    public static string Version { get; } = File.ReadLines(Workspace.Repository("tools/releases.txt")).Last().Split(' ')[0];

    /// <summary>A place in the folder where tools/pack-releases built the release, which it does if it has not yet.</summary>
    public static string PathOf(string path)
    {
        string folder = Environment.GetEnvironmentVariable("COMPILED_TAGGER_RELEASES") ?? Workspace.Output("releases");
        Workspace.Run(Workspace.Repository(""), [Workspace.Repository("tools/pack-releases"), folder]);
        return Path.Combine(folder, Version, path);
    }

    public static void Run(Report report)
    {
        File.Copy(Workspace.Repository("benchmarks/Turns.cs"), PathOf("source/benchmarks/Turns.cs"), overwrite: true);
        File.WriteAllText(PathOf("source/benchmarks/Program.cs"), $"{typeof(Turns).FullName}.{nameof(Turns.Serve)}();\n");
        Workspace.Run(PathOf("source"), ["dotnet", "build", "benchmarks", "-c", "Release"]);
        if (File.Exists(Peers.CrfSuiteModel))
        {
            string folder = Directory.CreateDirectory(PathOf("source/artifacts/benchmarks")).FullName;
            File.Copy(Peers.CrfSuiteModel, Path.Combine(folder, Path.GetFileName(Peers.CrfSuiteModel)), overwrite: true);
        }

        Dictionary<string, double>[][] results = Array.ConvertAll(
            VectorWidth.Available, width => Enumerable.Range(0, Processes).Select(_ => Ratios(width)).ToArray());
        report.Table(["Work", .. VectorWidth.Available.Select(width => $"Time over {Version}'s, {width.Bits} bits")]);
        foreach (string name in results[0][0].Keys)
        {
            report.Row([name, .. results.Select(width => $"{Workspace.Median(width.Select(process => process[name])):F2}")]);
        }
    }

    private static Dictionary<string, double> Ratios(VectorWidth width)
    {
        using Process now = Start(Environment.ProcessPath!, width), before = Start(PathOf(Benchmarks), width);
        string[] names = [.. Reply(now).Split('\t').Intersect(Reply(before).Split('\t'))];
        double[][] rounds = [.. Enumerable.Range(0, Rounds)
            .Select(_ => Array.ConvertAll(names, name => Seconds(now, name) / Seconds(before, name)))];
        now.StandardInput.Close();
        before.StandardInput.Close();
        return names.Index().ToDictionary(row => row.Item, row => Workspace.Median(rounds.Select(round => round[row.Index])));
    }

    private static Process Start(string program, VectorWidth width)
    {
        var start = new ProcessStartInfo(program, [Turns.ChildArgument]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        Array.ForEach(width.Switches, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    private static double Seconds(Process process, string name)
    {
        process.StandardInput.WriteLine(name);
        return double.Parse(Reply(process), null);
    }

    private static string Reply(Process process) =>
        process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"{process.StartInfo.FileName} stopped.");
}

using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;

namespace CompiledTagger.Benchmarks;

/// <summary>Each row of the speed table against the same row of release 0.1.0, taking turns in one process.</summary>
internal static class Release
{
    public const string ChildArgument = "release-as-json", Version = "0.1.0";

    private const string Benchmarks = "source/artifacts/bin/CompiledTagger.Benchmarks/release/CompiledTagger.Benchmarks.dll";

    // How code and tables happen to be aligned differs from process to process, so each width is measured in several.
    private const int Processes = 3, Rounds = 60;

    /// <summary>A place in the folder where tools/pack-release built the release, which it does if it has not yet.</summary>
    public static string PathOf(string path)
    {
        string folder = Environment.GetEnvironmentVariable("COMPILED_TAGGER_RELEASE") ?? Workspace.Output("release");
        if (!Directory.Exists(Path.Combine(folder, "feed")))
        {
            Workspace.Run(Workspace.Repository(""), [Workspace.Repository("tools/pack-release"), folder]);
        }

        return Path.Combine(folder, path);
    }

    public static void Run(Report report)
    {
        Workspace.Run(PathOf("source"), ["dotnet", "build", "benchmarks", "-c", "Release"]);
        if (File.Exists(Peers.CrfSuiteModel))
        {
            string folder = Directory.CreateDirectory(PathOf("source/artifacts/benchmarks")).FullName;
            File.Copy(Peers.CrfSuiteModel, Path.Combine(folder, Path.GetFileName(Peers.CrfSuiteModel)), overwrite: true);
        }

        Dictionary<string, double>[][] results = [.. VectorWidth.Available.Select(width => Enumerable.Range(0, Processes)
            .Select(_ => JsonSerializer.Deserialize<Dictionary<string, double>>(width.RunChild(ChildArgument))!)
            .ToArray())];
        report.Table(["Work", .. VectorWidth.Available.Select(width => $"Time over {Version}'s, {width.Bits} bits")]);
        foreach (string name in results[0][0].Keys)
        {
            report.Row([name, .. results.Select(width => $"{Workspace.Median(width.Select(process => process[name])):F2}")]);
        }
    }

    public static void RunAsChild()
    {
        Dictionary<string, Func<int>> before = LoadWorkloads(), now = Workloads.All;
        Workloads.WarmUp([.. before.Values, .. now.Values]);
        Console.WriteLine(JsonSerializer.Serialize(Speed.Names.Where(before.ContainsKey).ToDictionary(name => name, Ratio)));

        double Ratio(string name) => Workspace.Median(Enumerable.Range(0, Rounds).Select(_ => Seconds(now[name]) / Seconds(before[name])));
    }

    // The first pass brings the tables back into the caches.
    private static double Seconds(Func<int> work)
    {
        work();
        return Workspace.Seconds(() => work());
    }

    private static Dictionary<string, Func<int>> LoadWorkloads()
    {
        string path = PathOf(Benchmarks);
        Type workloads = new ReleaseContext(path).LoadFromAssemblyPath(path).GetType(typeof(Workloads).FullName!, throwOnError: true)!;
        return (Dictionary<string, Func<int>>)workloads.GetField(nameof(Workloads.All))!.GetValue(null)!;
    }

    private sealed class ReleaseContext(string path) : AssemblyLoadContext
    {
        private readonly AssemblyDependencyResolver _resolver = new(path);

        protected override Assembly? Load(AssemblyName assemblyName) =>
            _resolver.ResolveAssemblyToPath(assemblyName) is { } found ? LoadFromAssemblyPath(found) : null;
    }
}

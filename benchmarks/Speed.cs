using System.Text.Json;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace CompiledTagger.Benchmarks;

/// <summary>Each workload, with the yardstick measured again right before it in the same process.</summary>
public class Speed
{
    internal const string ChildArgument = "speed-as-json";

    private const int Rounds = 5;

    private Func<int> _lookup = null!, _work = null!;

    public static IEnumerable<string> Names => Workloads.All.Keys.Where(name => name != Workloads.Lookup);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Choose() => (_lookup, _work) = (Workloads.YardstickOf(Name).Run, Workloads.All[Name]);

    [Benchmark(Baseline = true)]
    public int Lookup() => _lookup();

    [Benchmark]
    public int Work() => _work();

    internal static void Run(Report report)
    {
        VectorWidth[] widths = VectorWidth.Available;
        Measurement[][] results = Array.ConvertAll(
            widths, width => JsonSerializer.Deserialize<Measurement[]>(width.RunChild(ChildArgument))!);

        report.Line($"One lookup took {Workspace.Median(results[0].Select(row => row.Nanoseconds / row.Lookups)):F1} ns.");
        report.Table(["Work", .. widths.Select(width => $"Lookups a token, {width.Bits} bits"), "Million tokens/s", "Bytes a token"]);
        foreach ((int index, Measurement row) in results[0].Index())
        {
            report.Row(
            [
                row.Name,
                .. results.Select(width => $"{width[index].Lookups:F2}"),
                $"{1e3 / row.Nanoseconds:F1}",
                $"{results.Max(width => width[index].Bytes):0.###}",
            ]);
        }

        File.WriteAllText(
            Workspace.Output("speed.svg"),
            Chart.Bars("Dictionary lookups a token (shorter is faster)", [.. results[0].Select(row => (row.Name, row.Lookups))]));
        File.WriteAllText(Workspace.Output("choice.svg"), ChoiceChart.Of(results[0].ToDictionary(row => row.Name, row => row.Lookups)));
    }

    internal static void RunAsChild()
    {
        Turns.WarmUp();

        Job job = Job.Default
            .WithToolchain(InProcessEmitToolchain.Instance)
            .WithUnrollFactor(1)
            .WithIterationTime(TimeInterval.FromMilliseconds(30))
            .WithWarmupCount(3).WithIterationCount(9).WithEvaluateOverhead(false).WithGcForce(false);
        ManualConfig config = ManualConfig.CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile);
        Summary[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => BenchmarkRunner.Run<Speed>(config))];
        Console.WriteLine(JsonSerializer.Serialize(Names.Select(name => new Measurement(
            name,
            Workspace.Median(
                rounds.Select(round =>
                    Of(round, name, nameof(Work)).ResultStatistics!.Median / Of(round, name, nameof(Lookup)).ResultStatistics!.Median)),
            Workspace.Median(rounds.Select(round => Of(round, name, nameof(Work)).ResultStatistics!.Median / Tokens(name))),
            (double)Workspace.Allocated(() => Workloads.All[name]()) / Tokens(name)))));

        static int Tokens(string name) => Workloads.YardstickOf(name).TokenCount;

        static BenchmarkReport Of(Summary round, string name, string method) =>
            round.Reports.Single(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method
                && name.Equals(report.BenchmarkCase.Parameters[nameof(Name)]));
    }

    private sealed record Measurement(string Name, double Lookups, double Nanoseconds, double Bytes);
}

using System.Diagnostics;
using System.Reflection;

namespace CompiledTagger.Benchmarks;

/// <summary>The benchmarks' data, their output folder, and the programs that they start.</summary>
internal static class Workspace
{
    public static string? Data => Environment.GetEnvironmentVariable("COMPILED_TAGGER_DATA");

    public static string Tool => Repository("artifacts/bin/CompiledTagger.Tool/release/CompiledTagger.Tool.dll");

    public static string Repository(string path) =>
        Path.Combine(
            typeof(Workspace).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value!,
            path);

    public static string Output(string path) => Path.Combine(Directory.CreateDirectory(Repository("artifacts/benchmarks")).FullName, path);

    public static string EwtPath(string split) => Path.GetFullPath(Path.Combine(Data!, $"corpora/ud-english-ewt/en_ewt-ud-{split}.conllu"));

    public static Corpus Ewt(string split, string column = "upos") => Corpus.Read(EwtPath(split), new CorpusOptions { Column = column });

    /// <param name="file">Its path under corpora/, with {0} for the split.</param>
    /// <param name="split">train, dev or test.</param>
    public static Corpus CorpusOf(string file, string split) =>
        Corpus.Read(Path.Combine(Data!, "corpora", string.Format(null, file, split)));

    public static string TestText() =>
        string.Concat(Ewt("test").Select(sentence => (sentence.Surface!.StartsParagraph ? "\n\n" : " ") + sentence.Surface.Text));

    /// <summary>A CRF with the comparison features.</summary>
    public static TaggerModel Comparison(string column) =>
        Trained($"comparison-{column}", () => Ewt("train", column), new CrfOptions { Templates = FeatureTemplates.Comparison });

    /// <summary>A model that is trained once for each build.</summary>
    public static TaggerModel Trained(string name, Func<Corpus> corpus, CrfOptions options)
    {
        string path = Output(name + ".tagger");
        if (File.GetLastWriteTimeUtc(path) < File.GetLastWriteTimeUtc(typeof(Trainer).Assembly.Location))
        {
            Trainer.Train(corpus(), options).Save(path);
        }

        return TaggerModel.Load(path);
    }

    /// <summary>Runs a program and returns its output.</summary>
    /// <exception cref="InvalidOperationException">It failed.</exception>
    public static string Run(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach([("MSBUILDDISABLENODEREUSE", "1"), .. environment], variable => start.Environment[variable.Item1] = variable.Item2);
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output}{error.Result}");
    }

    public static double Seconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Runs a program under GNU time, and returns its seconds and its peak memory in megabytes.</summary>
    public static (double Seconds, double Megabytes) Measure(string folder, string[] command)
    {
        double seconds = Seconds(() => Run(folder, ["time", "-f", "%M", "-o", Output("peak.txt"), .. command]));
        return (seconds, double.Parse(File.ReadAllText(Output("peak.txt")), null) * 1024 / 1e6);
    }

    public static double Median(IEnumerable<double> values) => values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    /// <summary>The median seconds of each action, taking turns so that the machine's drift falls on all alike.</summary>
    public static double[] InTurns(int rounds, params Action[] actions) => Medians(rounds, [.. actions.Select(Timed)]);

    /// <summary>The same over 41 rounds, once tiered compilation has finished, for work that says how long it took.</summary>
    /// <remarks>In each turn it runs twice, and the first pass only brings its tables back into the caches.</remarks>
    public static double[] WarmTurns(params Func<double>[] work)
    {
        for (double spent = 0; spent < 5;)
        {
            spent += work.Sum(pass => pass());
        }

        double[] times = Medians(41, [.. work.SelectMany(pass => new[] { pass, pass })]);
        return [.. times.Where((_, index) => index % 2 == 1)];
    }

    public static Func<double> Timed(Action action) => () => Seconds(action);

    /// <summary>The bytes of a second pass. BenchmarkDotNet's own count is of the whole process, and so includes its threads.</summary>
    public static long Allocated(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static double[] Medians(int rounds, Func<double>[] work)
    {
        double[][] times = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(work, pass => pass()))];
        return [.. work.Select((_, index) => Median(times.Select(round => round[index])))];
    }
}

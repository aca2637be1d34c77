namespace CompiledTagger.Benchmarks;

/// <summary>Times each workload that standard input names. This file is also compiled into the benchmarks of the release.</summary>
internal static class Turns
{
    public const string ChildArgument = "take-turns";

    public static void Serve()
    {
        WarmUp();
        Console.WriteLine(string.Join('\t', Workloads.All.Keys));
        while (Console.ReadLine() is { } name)
        {
            // The first pass brings the tables back into the caches.
            Func<int> work = Workloads.All[name];
            work();
            Console.WriteLine(Workspace.Seconds(() => work()));
        }
    }

    /// <summary>Tiered compilation must have finished with everything before anything is timed.</summary>
    public static void WarmUp()
    {
        Func<int>[] workloads = [.. Workloads.All.Values];
        for (double spent = 0; spent < 15;)
        {
            spent += Workspace.Seconds(() => Array.ForEach(workloads, work => work()));
        }
    }
}

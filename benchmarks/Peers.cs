using System.ComponentModel;
using System.Text.Json;

namespace CompiledTagger.Benchmarks;

/// <summary>Training and tagging EWT UPOS beside the other taggers that can be installed. benchmarks/run installs them.</summary>
internal static class Peers
{
    // The first pass at which the dev split scores 95.0.
    private const int PassesToTarget = 2;

    public static string CrfSuiteModel => Workspace.Output("upos.crfsuite");

    public static void Run(Report report)
    {
        foreach (string split in (string[])["train", "test"])
        {
            Corpus corpus = Workspace.Ewt(split);
            File.WriteAllLines(
                Workspace.Output(split + ".jsonl"),
                corpus.Select(sentence =>
                    JsonSerializer.Serialize(new object[] { ComparisonFeatures.Of([.. sentence.Words]), sentence.Tags })));
            File.WriteAllLines(
                Workspace.Output(split + ".tsv"),
                corpus.Select(sentence => string.Join('\t', sentence.Words.Zip(sentence.Tags, (word, tag) => $"{word}\t{tag}"))));
        }

        var yardstick = new Yardstick();
        report.Table("Tagger", "UPOS %", "Training, s", "Training, MB", "Lookups a token");
        Ours(report, yardstick, $"CompiledTagger, {PassesToTarget} passes", ["--iterations", $"{PassesToTarget}"]);
        Ours(report, yardstick, "CompiledTagger, defaults", []);
        Theirs(
            report,
            yardstick,
            "CRFsuite through its Node binding, features prebuilt",
            ["node", Workspace.Repository("benchmarks/peers/crfsuite.js"), CrfSuiteModel]);
        Theirs(
            report,
            yardstick,
            "OpenNLP perceptron",
            ["java", "-cp", "/usr/share/java/opennlp-tools.jar", Workspace.Repository("benchmarks/peers/OpenNlp.java")]);
    }

    // The time is the whole command's: reading the corpus, making features, training, and writing the model.
    private static void Ours(Report report, Yardstick yardstick, string name, string[] options)
    {
        string path = Workspace.Output("trained.tagger");
        (double seconds, double megabytes) = Workspace.Measure(
            Workspace.Output(""), ["dotnet", Workspace.Tool, "train", Workspace.EwtPath("train"), "-o", path, .. options]);
        var model = TaggerModel.Load(path);
        Func<int> tagging = Workloads.Tagging(model.Compile(), yardstick.Sentences);
        double[] times = Workspace.InTurns(1500, () => yardstick.Run(), () => tagging());
        report.Row(
            name,
            $"{100 * Evaluation.Run(model, Workspace.Ewt("test")).Tokens.Ratio:F2}",
            $"{seconds:F1}",
            $"{megabytes:F0}",
            $"{times[1] / times[0]:F1}");
    }

    // The time is only the peer's own training call.
    private static void Theirs(Report report, Yardstick yardstick, string name, string[] command)
    {
        try
        {
            string output = Workspace.Run(Workspace.Output(""), command, ("NODE_PATH", Workspace.Output("node_modules")));
            double[] figures = JsonSerializer.Deserialize<double[]>(output.TrimEnd().Split('\n')[^1])!;
            report.Row(
                name,
                $"{100 * figures[0]:F2}",
                $"{figures[1]:F1}",
                "",
                $"{figures[2] / Workspace.InTurns(2000, () => yardstick.Run())[0]:F0}");
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            Console.Error.WriteLine(error.Message);
            report.Row(name, "did not run", "", "", "");
        }
    }
}

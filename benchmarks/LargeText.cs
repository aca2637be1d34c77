using System.Text;
using CompiledTagger.English;

namespace CompiledTagger.Benchmarks;

/// <summary>Speed on far more text than the caches hold, in the library and on the command line.</summary>
internal static class LargeText
{
    private const int Tokens = 10_000_000, FileBytes = 100_000_000;

    public static void Run(Report report)
    {
        string[] paragraphs = [.. Paragraphs()];
        ColdCaches(report, paragraphs);
        CommandLine(report, paragraphs);
    }

    public static IEnumerable<string> Paragraphs()
    {
        long bytes = 0;
        return Directory.GetFiles(Path.Combine(Workspace.Data!, "english/text"), "*.xz").Order()
            .SelectMany(file => Workspace.Run(Workspace.Output(""), ["xz", "-dc", file]).Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .Select(line => line + "\n\n")
            .TakeWhile(paragraph => (bytes += Encoding.UTF8.GetByteCount(paragraph)) <= FileBytes);
    }

    private static void ColdCaches(Report report, string[] paragraphs)
    {
        int count = 0;
        (string Text, List<string[]> Sentences)[] taken = [.. paragraphs
            .Select(paragraph => (Text: paragraph, Sentences: Sentences(paragraph)))
            .TakeWhile(paragraph => (count += paragraph.Sentences.Sum(sentence => sentence.Length)) <= Tokens)];
        var yardstick = new Yardstick(Workspace.Ewt("train"), [.. taken.SelectMany(paragraph => paragraph.Sentences)]);
        string text = string.Concat(taken.Select(paragraph => paragraph.Text));
        (string Name, Func<int> Work)[] rows =
        [
            ("Dictionary", yardstick.Run),
            ("english-upos", Workloads.Tagging(EnglishUpos.Instance, yardstick.Sentences)),
            ("english-xpos", Workloads.Tagging(EnglishXpos.Instance, yardstick.Sentences)),
            ("english-ner", Workloads.Tagging(EnglishNer.Instance, yardstick.Sentences)),
            ("english-upos from raw text", () => Workloads.Sum(EnglishUpos.Tag(text))),
            (Workloads.EveryLayer, () => Workloads.AnalyzeAll(text)),
            ("english-upos-neural", Workloads.Tagging(EnglishUposNeural.Instance, yardstick.Sentences)),
            ("english-ner-neural", Workloads.Tagging(EnglishNerNeural.Instance, yardstick.Sentences)),
        ];

        double[] times = Workspace.InTurns(5, [.. rows.Select(row => (Action)(() => row.Work()))]);
        report.Table("10 million tokens of Wikipedia", "Nanoseconds a token", "Lookups a token");
        foreach ((int index, (string name, _)) in rows.Index())
        {
            report.Row(name, $"{1e9 * times[index] / yardstick.TokenCount:F1}", $"{times[index] / times[0]:F2}");
        }
    }

    private static List<string[]> Sentences(string text)
    {
        var sentences = new List<List<string>>();
        foreach (TaggedWord<EnglishUposTag> word in EnglishUpos.TagToList(text))
        {
            if (word.IsSentenceStart)
            {
                sentences.Add([]);
            }

            sentences[^1].Add(word.Text);
        }

        return sentences.ConvertAll(sentence => sentence.ToArray());
    }

    private static void CommandLine(Report report, string[] paragraphs)
    {
        string whole = Workspace.Output("large.txt"), tenth = Workspace.Output("tenth.txt");
        File.WriteAllText(whole, string.Concat(paragraphs));
        File.WriteAllText(tenth, string.Concat(paragraphs[..(paragraphs.Length / 10)]));
        string model = Workspace.Repository("sample-models/english/english-upos.tagger");
        string[] parts = [.. paragraphs.Chunk(1000).Select(chunk => string.Concat(chunk))];
        report.Table("`tag` on 100 MB", "Seconds", "Share of the library's rate", "Peak, MB", "Peak on 10 MB, MB");
        foreach (string output in (string[])["columns", "jsonl"])
        {
            (double Seconds, double Megabytes) Tag(string file) => Workspace.Measure(
                Workspace.Output(""),
                ["sh", "-c", "exec \"$@\" > /dev/null", "sh", "dotnet", Workspace.Tool, "tag", model, file, "--output", output]);

            double peak = 0;
            double[] times = Workspace.InTurns(
                3, () => Parallel.ForEach(parts, part => Workloads.Sum(EnglishUpos.Tag(part))), () => peak = Tag(whole).Megabytes);
            report.Row(output, $"{times[1]:F1}", $"{times[0] / times[1]:F2}", $"{peak:F0}", $"{Tag(tenth).Megabytes:F0}");
        }
    }
}

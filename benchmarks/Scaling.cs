using System.Text;
using CompiledTagger.English;

namespace CompiledTagger.Benchmarks;

/// <summary>How cost grows with threads, with the length of a call, and with the size of the text.</summary>
internal static class Scaling
{
    public static void Run(Report report)
    {
        var yardstick = new Yardstick();
        string[][] sentences = yardstick.Sentences;
        string text = Workspace.TestText();
        report.Table("Scaling", "Ratio");
        Threads(report, "tagging", () => Workloads.Tagging(EnglishUpos.Instance, sentences));
        Threads(report, "dictionary lookups", () => yardstick.Run);
        CallLengths(report, [.. sentences.SelectMany(sentence => sentence)]);
        TextSizes(report, "ordinary text", text);
        TextSizes(report, "text with no spaces", string.Concat(text.Where(character => !char.IsWhiteSpace(character))));
        Streams(report, Encoding.UTF8.GetBytes(text));
    }

    private static void Threads(Report report, string name, Func<Func<int>> makeWork)
    {
        void On(int count)
        {
            Thread[] threads = [.. Enumerable.Range(0, count).Select(_ => new Thread(() => Repeat(100, makeWork())))];
            Array.ForEach(threads, thread => thread.Start());
            Array.ForEach(threads, thread => thread.Join());
        }

        double[] times = Workspace.InTurns(31, () => On(1), () => On(2));
        report.Row($"Throughput of two threads over one, {name}", $"{2 * times[0] / times[1]:F2}");
    }

    private static void CallLengths(Report report, string[] words)
    {
        string[] tokens = [.. Enumerable.Repeat(words, 4).SelectMany(part => part).Take(100_000)];
        int[] lengths = [10, 100, 1000, 10_000, 100_000];
        double[] times = Workspace.InTurns(
            101,
            [.. lengths
                .Select(length => Workloads.Tagging(EnglishUpos.Instance, [.. tokens.Chunk(length)]))
                .Select(work => (Action)(() => work()))]);
        foreach ((int length, double time) in lengths.Zip(times).Skip(1))
        {
            report.Row($"Time a token in calls of {length:N0} tokens over calls of 10", $"{time / times[0]:F2}");
        }
    }

    private static void TextSizes(Report report, string kind, string unit)
    {
        string large = string.Concat(Enumerable.Repeat(unit, (100_000_000 / unit.Length) + 1))[..100_000_000], small = large[..1_000_000];
        double[] times = Workspace.InTurns(3, () => Repeat(100, () => Workloads.Tokenize(small)), () => Workloads.Tokenize(large));
        report.Row($"Tokenizing time a char in 100 MB over 1 MB, {kind}", $"{times[1] / times[0]:F2}");
    }

    private static void Streams(Report report, byte[] unit)
    {
        void Tag(long size)
        {
            using var stream = new Repeating(unit, size);
            for (StreamTokens<EnglishUposTag> tokens = EnglishUpos.Tag(stream); tokens.MoveNext();)
            {
            }
        }

        (long small, long large) = (Workspace.Allocated(() => Tag(1_000_000)), Workspace.Allocated(() => Tag(250_000_000)));
        report.Row($"Memory allocated to tag a 250 MB stream over a 1 MB one ({small / 1000} KB)", $"{(double)large / small:F2}");
    }

    private static void Repeat(int times, Func<int> work)
    {
        for (; times > 0; times--)
        {
            work();
        }
    }

    /// <summary>The same bytes again and again, up to a size.</summary>
    private sealed class Repeating(byte[] unit, long left) : MemoryStream(unit)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            Position %= Length;
            int read = base.Read(buffer, offset, (int)Math.Min(count, left));
            left -= read;
            return read;
        }
    }
}

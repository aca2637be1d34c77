using CompiledTagger.English;

namespace CompiledTagger.Benchmarks;

/// <summary>What reading each word's head and relation adds to reading every other layer.</summary>
internal static class Trees
{
    public static void Run(Report report)
    {
        var yardstick = new Yardstick();
        string text = Workspace.TestText();

        Action[] work = [() => yardstick.Run(), () => Read(text, trees: false), () => Read(text, trees: true)];
        double[] times = Workspace.WarmTurns([.. work.Select(Workspace.Timed)]);
        (double lookup, double without, double with) = (times[0], times[1], times[2]);
        long bytes = Workspace.Allocated(() => Read(text, trees: true));
        report.Line($"One lookup took {1e9 * lookup / yardstick.TokenCount:F1} ns.");
        report.Table("english-core from raw text", "Lookups a token", "Million tokens/s", "Bytes a token");
        Row("Every other layer", without);
        Row("With heads and relations", with);
        Row("The parser's part", with - without);

        void Row(string name, double seconds) =>
            report.Row(name, $"{seconds / lookup:F1}", $"{yardstick.TokenCount / seconds / 1e6:F1}", $"{bytes / yardstick.TokenCount}");
    }

    private static int Read(string text, bool trees)
    {
        int sum = 0;
        foreach (AnalyzedSentence<EnglishCoreTag, EnglishCoreFeatures> sentence in EnglishCore.Analyze(text))
        {
            sum += sentence.NounPhrases.Count + sentence.Entities.Count;
            foreach (AnalyzedWord<EnglishCoreTag, EnglishCoreFeatures> word in sentence.Words)
            {
                sum += (int)word.Tag + word.Lemma.Length + (trees ? word.Head + (int)word.Relation : 0);
            }
        }

        return sum;
    }
}

using System.Diagnostics;
using System.Text.Json;
using CompiledTagger.English;

namespace CompiledTagger.Benchmarks;

/// <summary>Sentences, tags, lemmas and entities from the raw text of EWT's test split, beside wink-nlp.</summary>
internal static class Pipelines
{
    public static void Run(Report report)
    {
        if (!Directory.Exists(Workspace.Output("node_modules/wink-nlp")))
        {
            report.Line("wink-nlp is not installed.");
            return;
        }

        string text = Workspace.TestText();
        File.WriteAllText(Workspace.Output("text.txt"), text);
        using var wink = new Child(new ProcessStartInfo("node", [Workspace.Repository("benchmarks/peers/wink.js")])
        {
            WorkingDirectory = Workspace.Output(""),
            Environment = { ["NODE_PATH"] = Workspace.Output("node_modules") },
        });
        Word[][] theirs = Placed(text, JsonSerializer.Deserialize<string[][][]>(wink.Reply())!);
        Word[][] ours = [.. EnglishCore.Analyzer.AnalyzeToList(text).Select(sentence =>
            sentence.Words.Select(word => new Word((int)word.Start, word.Length, word.Tag, word.Lemma)).ToArray())];
        Word[][] gold = Placed(text, Workspace.Ewt("test").Zip(Workspace.Ewt("test", "lemma"), (tags, lemmas) =>
            tags.Words.Select((word, index) => new[] { word, tags.Tags[index], lemmas.Tags[index] })));

        var yardstick = new Yardstick();
        double[] times = Workspace.WarmTurns(
            Workspace.Timed(() => yardstick.Run()), Workspace.Timed(() => Read(text)), () => wink.Seconds(""));
        report.Table("From raw text", "Words, F1", "Sentences, F1", "UPOS, F1", "Lemmas, F1", "Lookups a token");
        Row("english-core", ours, times[1]);
        Row("wink-nlp", theirs, times[2]);

        void Row(string name, Word[][] found, double seconds) => report.Row(
            name,
            F1(found, gold, words => words.Select(word => (word.Start, word.Length))),
            F1(found, gold, words => new[] { (words[0].Start, words[^1].Start + words[^1].Length) }),
            F1(found, gold, words => words.Select(word => (word.Start, word.Length, word.Tag))),
            F1(found, gold, words => words.Select(word => (word.Start, word.Length, word.Lemma.ToLowerInvariant()))),
            $"{seconds / times[0]:F1}");
    }

    private static int Read(string text)
    {
        int sum = 0;
        foreach (AnalyzedSentence<EnglishCoreTag, EnglishCoreFeatures> sentence in EnglishCore.Analyze(text))
        {
            sum += sentence.Entities.Count;
            foreach (AnalyzedWord<EnglishCoreTag, EnglishCoreFeatures> word in sentence.Words)
            {
                sum += (int)word.Tag + word.Lemma.Length;
            }
        }

        return sum;
    }

    private static string F1<T>(Word[][] found, Word[][] gold, Func<Word[], IEnumerable<T>> itemsOf) =>
        $"{100 * Matches.Of<T>([.. gold.SelectMany(itemsOf)], [.. found.SelectMany(itemsOf)]).F1:F1}";

    // Each word is its text, tag and lemma. wink-nlp also makes tokens of line breaks, which do not count.
    private static Word[][] Placed(string text, IEnumerable<IEnumerable<string[]>> sentences)
    {
        int end = 0;
        return [.. sentences
            .Select(words => words.Where(word => !string.IsNullOrWhiteSpace(word[0])).Select(Place).ToArray())
            .Where(words => words.Length > 0)];

        Word Place(string[] word)
        {
            int start = text.IndexOf(word[0], end, StringComparison.Ordinal);
            end = start is >= 0 && start < end + 100 ? start + word[0].Length : throw new InvalidDataException($"No '{word[0]}' at {end}.");
            return new Word(start, word[0].Length, word[1], word[2]);
        }
    }

    private sealed record Word(int Start, int Length, string Tag, string Lemma);
}

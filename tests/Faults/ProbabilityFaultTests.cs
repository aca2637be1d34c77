using System.Numerics;

namespace CompiledTagger.Tests;

public class ProbabilityFaultTests
{
    [Fact]
    public void A_path_that_falls_far_behind_and_later_wins_gets_its_probability()
    {
        ITagger<int> tagger = TaggerModel.Load(Places.Fault("two-chains.tagger")).Compile();
        string[] words = [.. Enumerable.Repeat("a", 23), .. Enumerable.Repeat("b", 50), .. Enumerable.Repeat("a", 23)];
        float[] marginals = new float[2 * words.Length];

        tagger.Marginals(words, marginals);

        Assert.All(marginals.Chunk(2), row => AssertClose(1, row[1] / row[0] / Math.Pow(99, 4), 1e-5));
        Assert.All(tagger.TagToList(string.Join(' ', words), confidence: true), word => AssertClose(1, word.Confidence, 1e-6));
    }

    // Every probability is a power of two, so whole numbers hold every sum exactly.
    [Theory]
    [InlineData(2, 3, 0.0)]
    [InlineData(3, 8, 0.0)]
    [InlineData(4, 30, 0.2)]
    [InlineData(5, 150, 0.3)]
    [InlineData(3, 20, 1.0)]
    [InlineData(10, 12, 0.1)]
    public void Marginals_of_long_sentences_agree_with_exact_arithmetic(int tags, int deepest, double density) =>
        Seeded.CheckModels(3, seed =>
        {
            var random = new Seeded(seed);
            int?[][] steps = Table(tags, (from, to) => from == to ? 0 : random.Chance(density) ? random.Below(5 * deepest) : null);
            int?[][] emissions = Table(tags, (word, tag) => word == tag ? 0 : 1 + random.Below(deepest));
            ITagger<int> tagger = ModelOf(steps, emissions).Compile();
            for (int round = 0; round < 12; round++)
            {
                // Runs of one word put each tag far ahead in turn, and a sentence that mirrors itself hides that from both ends.
                int[] half = [.. Enumerable.Range(0, 1 + random.Below(6))
                    .SelectMany(_ => Enumerable.Repeat(random.Below(tags), 1 + random.Below(round * 6 + 3)))];
                int[] words = [.. half, .. half.Reverse()];
                float[] marginals = new float[words.Length * tags];

                tagger.Marginals(Array.ConvertAll(words, word => $"w{word}"), marginals);

                Assert.All(ExactMarginals(steps, emissions, words).Zip(marginals), pair => AssertClose(pair.First, pair.Second, 3e-5));
            }
        });

    [Fact]
    public void Rounding_does_not_build_up_while_two_paths_stay_level()
    {
        ITagger<int> tagger = TaggerModel.Parse(
            "tagger: 1\nkind: hmm\nscores: ln\n[tags]\nA B\n[transitions]\n<s> A 0 B 0\nA A 0\nB B 0\n[emissions]\na A 0 B -3.3\n"
                + "b A -1.1 B 0\n")
                .Compile();
        string[] words = [.. Enumerable.Repeat(new[] { "a", "b", "b", "b" }, 25_000).SelectMany(run => run)];
        float[] marginals = new float[2 * words.Length];

        tagger.Marginals(words, marginals);

        Assert.All(marginals, marginal => AssertClose(0.5, marginal, 1e-5));
    }

    private static int?[][] Table(int size, Func<int, int, int?> halvings) =>
        [.. Enumerable.Range(0, size).Select(row => Enumerable.Range(0, size).Select(column => halvings(row, column)).ToArray())];

    private static TaggerModel ModelOf(int?[][] steps, int?[][] emissions)
    {
        static string Rows(int?[][] table, string key) => string.Concat(table.Select((row, index) =>
            $"{key}{index} {string.Join(' ', row.Select((halvings, tag) => halvings is null ? "" : $"T{tag} -{halvings}"))}\n"));
        string[] tags = [.. steps.Select((_, tag) => $"T{tag}")];
        return TaggerModel.Parse(
            $"tagger: 1\nkind: hmm\nscores: log2\n[tags]\n{string.Join(' ', tags)}\n"
            + $"[transitions]\n<s> {string.Join(" 0 ", tags)} 0\n{Rows(steps, "T")}[emissions]\n{Rows(emissions, "w")}");
    }

    private static IEnumerable<double> ExactMarginals(int?[][] steps, int?[][] emissions, int[] words)
    {
        int[] tags = [.. Enumerable.Range(0, steps.Length)];
        int scale = steps.Concat(emissions).Max(row => row.Max()).Value;
        BigInteger Times(BigInteger value, int? halvings) => halvings is null ? 0 : value << (scale - halvings.Value);
        BigInteger[] Sums(Func<int, int, BigInteger> term) =>
            Array.ConvertAll(tags, tag => tags.Aggregate(BigInteger.Zero, (sum, other) => sum + term(tag, other)));

        BigInteger[][] alpha = new BigInteger[words.Length][], beta = new BigInteger[words.Length][];
        alpha[0] = Array.ConvertAll(tags, tag => Times(1, emissions[words[0]][tag]));
        beta[^1] = Array.ConvertAll(tags, _ => BigInteger.One);
        for (int at = 1, back = words.Length - 1; at < words.Length; at++, back--)
        {
            alpha[at] = Sums((tag, previous) => Times(Times(alpha[at - 1][previous], steps[previous][tag]), emissions[words[at]][tag]));
            beta[back - 1] = Sums((tag, next) => Times(Times(beta[back][next], steps[tag][next]), emissions[words[back]][next]));
        }

        // A product of two such numbers is slow, and only its leading bits matter.
        static double Log(BigInteger value) => BigInteger.Log(value);
        double total = Log(alpha[^1].Aggregate(BigInteger.Add));
        return words.SelectMany((_, at) => tags.Select(tag => Math.Exp(Log(alpha[at][tag]) + Log(beta[at][tag]) - total)));
    }
}

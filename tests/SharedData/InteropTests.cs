using System.Globalization;

namespace CompiledTagger.Tests;

/// <summary>Imported models against the output of the tools that trained them.</summary>
public class InteropTests
{
    [TheoryNeeding(Places.DataVariable)]
    [InlineData("model.crfsuite")]
    [InlineData("model.dump.txt")]
    public void CRFsuite(string file)
    {
        ITagger<int> tagger = Import("crfsuite/" + file);
        foreach ((LabeledSentence sentence, string[][] lines) in Pairs("crfsuite", CorpusFormat.Attributes, "output-p-all-marginals.txt"))
        {
            AssertPath(tagger, sentence, lines[2..].Select(line => line[0]), Number(lines[1][1]));
            AssertMarginals(tagger, sentence, lines[2..].SelectMany(line => line[1..]).Select(cell => Number(cell.Split(':')[^1])));
        }
    }

    [FactNeeding(Places.DataVariable)]
    public void CRFpp()
    {
        ITagger<int> tagger = Import("crfpp/model.txt");
        var ranked = new Queue<string[][]>(Blocks("crfpp/output-n5.txt"));
        foreach ((LabeledSentence sentence, string[][] lines) in Pairs("crfpp", CorpusFormat.Columns, "output-v2.txt"))
        {
            AssertPath(tagger, sentence, lines[1..].Select(line => line[2].Split('/')[0]), Number(lines[0][0][2..]));
            AssertMarginals(tagger, sentence, lines[1..].SelectMany(line => line[3..]).Select(cell => Number(cell.Split('/')[1])));

            (int[] paths, double[] scores) = (new int[5 * sentence.Length], new double[5]);
            Assert.Equal(5, tagger.NBest(sentence.ToSentence(), paths, scores));
            List<(string Tags, double Score)> unmatched = [.. paths.Chunk(sentence.Length).Select(tagger.Names).Zip(scores)];
            foreach (double score in scores)
            {
                // CRF++ gives paths with equal scores in no defined order.
                string[][] expected = ranked.Dequeue();
                Assert.Equal(
                    1,
                    unmatched.RemoveAll(path =>
                        Math.Abs(path.Score - score) < 1e-9 && path.Tags == string.Join(' ', expected[1..].Select(line => line[2]))));
                AssertClose(Number(expected[0][0].Split(' ')[2]), Math.Exp(score), 1e-4);
            }
        }

        Assert.Empty(ranked);
    }

    [FactNeeding(Places.DataVariable)]
    public void Wapiti()
    {
        ITagger<int> tagger = Import("wapiti/model.txt");
        foreach (((LabeledSentence sentence, string[][] viterbi), string[][] posterior) in Pairs(
            "wapiti", CorpusFormat.Columns, "output-s.txt").Zip(Blocks("wapiti/output-s-p.txt")))
        {
            (int[] tags, float[] marginals) = (new int[sentence.Length], new float[sentence.Length * tagger.TagCount]);
            tagger.TagPosterior(sentence.ToSentence(), tags);
            tagger.Marginals(sentence.ToSentence(), marginals);

            Assert.Equal(viterbi[1..].Select(line => line[2]), tagger.PathOf(sentence).Select(tagger.NameOf));
            Assert.Equal(posterior[1..].Select(line => line[2]), tags.Select(tagger.NameOf));
            Assert.All(
                posterior[1..],
                (line, position) =>
                    AssertClose(Number(line[3].Split('/')[1]), marginals[(position * tagger.TagCount) + tags[position]], 1e-4));
        }
    }

    [TheoryNeeding(Places.DataVariable)]
    [InlineData("crfpp", "template.txt")]
    [InlineData("wapiti", "pattern.txt")]
    public void The_tools_template_files_train_as_they_are(string tool, string file)
    {
        var corpus = Corpus.Read(Places.Shared("interop/crfpp/output.txt"));
        TaggerModel model = Trainer.Train(
            corpus, new CrfOptions { Templates = FeatureTemplates.Load(Places.Shared($"interop/{tool}/{file}")) });

        Assert.InRange(Evaluation.Run(model, corpus).Tokens.Ratio, 0.97, 1);
    }

    private static ITagger<int> Import(string file) => ImportedModel.Read(Places.Shared("interop/" + file)).Model.Compile();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[][][] Blocks(string file) =>
        [.. File.ReadAllText(Places.Shared("interop/" + file))
            .Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(block => block.Split('\n').Select(line => line.Split('\t')).ToArray())];

    private static IEnumerable<(LabeledSentence, string[][])> Pairs(string tool, CorpusFormat format, string output)
    {
        var input = Corpus.Read(Places.Shared($"interop/{tool}/input.txt"), new CorpusOptions { Format = format, Unlabeled = true });
        string[][][] blocks = Blocks($"{tool}/{output}");
        Assert.Equal((100, 1117, 100), (input.Count, input.TokenCount, blocks.Length));
        return input.Zip(blocks);
    }

    private static void AssertPath(ITagger<int> tagger, LabeledSentence sentence, IEnumerable<string> labels, double probability)
    {
        int[] path = tagger.PathOf(sentence);
        Assert.Equal(labels, path.Select(tagger.NameOf));
        AssertClose(probability, Math.Exp(tagger.LogProbability(sentence.ToSentence(), path)), 1e-4);
    }

    private static void AssertMarginals(ITagger<int> tagger, LabeledSentence sentence, IEnumerable<double> expected)
    {
        float[] marginals = new float[sentence.Length * tagger.TagCount];
        tagger.Marginals(sentence.ToSentence(), marginals);
        Assert.Equal(expected, marginals.Select(value => (double)value), (a, b) => Math.Abs(a - b) <= 1e-4);
    }
}

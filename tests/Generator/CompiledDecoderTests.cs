using CompiledTagger.Generator.Planning;
using CompiledTagger.Generator.Planning.Templates;
using CompiledTagger.Generator.Scorers;

namespace CompiledTagger.Tests;

public class CompiledDecoderTests
{
    [Theory]
    [InlineData(1, "bytes", "", "chain", "small", true)]
    [InlineData(3, "ties", "", "chain", "small", true)]
    [InlineData(1, "real", "BI", "chain", "unrolled", false)]
    [InlineData(8, "real", "", "chain", "unrolled", false)]
    [InlineData(1, "bytes", "BI", "chain", "small", true)]
    [InlineData(5, "ties", "", "chain", "small", true)]
    [InlineData(8, "bytes", "", "chain", "small", true)]
    [InlineData(7, "shorts", "", "chain", "small", true)]
    [InlineData(1, "ties", "BIES", "chain", "small", true)]
    [InlineData(4, "bytes", "BI", "chain", "dense", true)]
    [InlineData(9, "ties", "", "chain", "pruned", true)]
    [InlineData(13, "shorts", "", "chain", "pruned", true)]
    [InlineData(3, "bytes", "BI", "chain", "small", true)]
    [InlineData(3, "ties", "IBES", "chain", "dense", true)]
    [InlineData(9, "bytes", "BIES", "chain", "dense", true)]
    [InlineData(3, "bytes", "BI", "window", "small", true)]
    [InlineData(17, "ties", "", "chain", "pruned", true)]
    [InlineData(24, "bytes", "", "chain", "pruned", true)]
    [InlineData(32, "bytes", "", "chain", "pruned", true)]
    [InlineData(49, "shorts", "", "chain", "pruned", true)]
    [InlineData(64, "ties", "", "chain", "pruned", true)]
    [InlineData(14, "bytes", "BIES", "chain", "pruned", true)]
    [InlineData(65, "ties", "", "chain", "pruned", true)]
    [InlineData(40, "bytes", "BI", "chain", "pruned", true)]
    [InlineData(304, "bytes", "", "chain", "pruned", true)]
    [InlineData(9, "real", "", "chain", "pruned", false)]
    [InlineData(17, "huge", "", "chain", "pruned", false)]
    [InlineData(35, "real", "", "chain", "pruned", false)]
    [InlineData(5, "real", "BI", "chain", "pruned", false)]
    [InlineData(4, "bytes", "BIE", "chain", "pruned", false)]
    [InlineData(3, "real", "", "knowledge", "unrolled", false)]
    [InlineData(17, "bytes", "", "knowledge", "pruned", true)]
    [InlineData(3, "bytes", "BIES", "knowledge", "dense", true)]
    [InlineData(6, "ties", "", "window", "independent", true)]
    [InlineData(20, "real", "", "window", "independent", false)]
    [InlineData(2, "ties", "", "pairs", "per-token", false)]
    [InlineData(11, "real", "", "pairs", "per-token", false)]
    [InlineData(2, "bytes", "BI", "pairs", "per-token", false)]
    [InlineData(1, "bytes", "", "gated", "gated", true)]
    [InlineData(3, "ties", "", "gated", "gated", true)]
    [InlineData(17, "bytes", "", "gated", "gated", true)]
    [InlineData(49, "ties", "", "gated", "gated", true)]
    [InlineData(140, "bytes", "", "gated", "gated", true)]
    [InlineData(2, "bytes", "BI", "gated", "gated", true)]
    [InlineData(2, "ties", "BIES", "gated", "gated", true)]
    [InlineData(9, "real", "", "gated", "gated", false)]
    [InlineData(70, "huge", "", "gated", "gated", false)]
    [InlineData(2, "bytes", "BIE", "gated", "gated", false)]
    [InlineData(4, "ties", "", "attributes", "unrolled", false)]
    [InlineData(17, "ties", "", "attributes", "pruned", false)]
    [InlineData(30, "real", "", "attributes", "pruned", false)]
    public void A_crf_gives_the_reference_path_at_every_width(
        int tags, string weights, string scheme, string form, string decoder, bool isShort) =>
        Seeded.CheckModels(3, seed =>
        {
            var random = new RandomModels(seed + tags);
            TaggerModel model = random.Crf(tags, weights, scheme, form);
            TaggerPlan plan = model.Plan().Main;
            Assert.Equal((decoder, isShort), (plan.Decoder.Name, plan.Lanes.IsShort));
            Compare(model, random, sentences: tags > 100 ? 3 : 25);
        });

    [Theory]
    [InlineData(1, 1, "")]
    [InlineData(3, 1, "")]
    [InlineData(8, 1, "")]
    [InlineData(9, 1, "")]
    [InlineData(40, 1, "")]
    [InlineData(2, 1, "BI")]
    [InlineData(1, 2, "")]
    [InlineData(6, 2, "")]
    [InlineData(2, 2, "BI")]
    [InlineData(4, 3, "")]
    [InlineData(3, 4, "")]
    public void An_hmm_gives_the_reference_path(int tags, int order, string scheme) => Seeded.CheckModels(4, seed =>
    {
        var random = new RandomModels(seed + tags);
        Compare(random.Hmm(tags, order, scheme), random, sentences: 25);
    });

    [Theory]
    [InlineData(2, "", "window", "small")]
    [InlineData(17, "", "window", "pruned")]
    [InlineData(3, "BI", "window", "small")]
    [InlineData(3, "", "forward", "small")]
    [InlineData(6, "", "backward", "small")]
    [InlineData(3, "BIES", "forward backward", "dense")]
    [InlineData(70, "", "forward backward", "pruned")]
    [InlineData(3, "", "gated forward backward", "gated")]
    [InlineData(17, "", "gated backward", "gated")]
    [InlineData(1, "BI", "gated forward backward", "gated")]
    [InlineData(40, "", "gated forward", "gated")]
    [InlineData(5, "", "gated window", "gated")]
    public void A_network_gives_the_reference_scores_and_path_at_every_width(int tags, string scheme, string form, string decoder) =>
        Seeded.CheckModels(3, seed =>
        {
            var random = new RandomModels(seed + tags);
            TaggerModel model = random.Neural(tags, scheme, form);
            LabeledSentence sentence = random.Sentence(30);
            var reference = new ReferenceDecoder(model.Definition, sentence);
            int[] best = reference.Viterbi().Path, other = [.. best.Select((tag, position) =>
                scheme == "" ? position % tags : model.Tags.Count - 1)];

            Assert.Equal(decoder, model.Plan().Main.Decoder.Name);
            Compare(model, random, sentences: 12).Run((tagger, _) => AssertClose(
                reference.MeritOf(best).Score - reference.MeritOf(other).Score,
                tagger.LogProbability(sentence.ToSentence(), best) - tagger.LogProbability(sentence.ToSentence(), other),
                tolerance: 1e-6));
        });

    [Fact]
    public void A_thousand_tags_are_served()
    {
        var random = new RandomModels(1);
        Compare(random.Crf(1000, "bytes"), random, sentences: 2, longest: 3);
        Compare(random.Hmm(1000, 1), random, sentences: 2, longest: 3);
    }

    [Theory]
    [InlineData(7, "", 0.6)]
    [InlineData(20, "", 0.6)]
    [InlineData(3, "BI", 1.0)]
    [InlineData(3, "BIES", 1.0)]
    [InlineData(13, "BIES", 1.0)]
    [InlineData(25, "BI", 1.0)]
    [InlineData(20, "", 0.6, 1.0)]
    [InlineData(3, "BIES", 1.0, 1.0)]
    [InlineData(3, "BI", 1.0, 1e9)]
    public void The_largest_weights_that_get_short_lanes_do_not_overflow(int tags, string scheme, double density, double? margin = null)
    {
        var random = new RandomModels(tags);
        ModelDefinition model = random.Crf(tags, "ties", scheme).Copy();
        model.Templates.RemoveAll(weights => weights.Template.ToString() != "lower[0]");
        model.Templates[0].Rows.RemoveAll(_ => !random.Random.Chance(density));
        if (margin is not null)
        {
            random.AddGate(model, margin.Value);
        }

        TaggerModel Scaled(int factor)
        {
            ModelDefinition copy = TaggerModel.Of(model).Copy();
            WeightGrid.Rewrite(copy, weight => weight * factor);
            return TaggerModel.Of(copy);
        }

        (int low, int high) = (1, 1 << 15);
        while (high - low > 1)
        {
            (low, high) = Scaled((low + high) / 2).Plan().Main.Lanes.IsShort ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        Assert.InRange(low, margin is null ? 500 : 200, 2000);
        Compare(Scaled(low), random, sentences: 30, longest: 40);
    }

    [Fact]
    public void A_template_whose_key_outgrows_64_bits_still_finds_its_rows()
    {
        string[] words = [.. Enumerable.Range(0, 600).Select(number => $"w{number}")];
        IEnumerable<string> rows = Enumerable.Range(0, 590).Select(first => $"{string.Join(' ', words[first..(first + 8)])} YES 1");
        string text =
            $"tagger: 1\nkind: crf\n[tags]\nNO YES\n"
                + $"[template] {string.Join(' ', Enumerable.Range(0, 8).Select(offset => $"word[{offset}]"))}\n{string.Join('\n', rows)}";
        ITagger<int> tagger = TaggerModel.Parse(text).Compile();

        Assert.Equal("YES YES NO NO NO NO NO NO NO", tagger.TagsOf("w1 w2 w3 w4 w5 w6 w7 w8 w9"));
        Assert.Equal("NO NO NO NO NO NO NO NO", tagger.TagsOf("w1 w2 w4 w3 w5 w6 w7 w8"));
    }

    [Theory]
    [InlineData("word[0] length[1]", 70_000, 1)]
    [InlineData("word[0] word[1]", 700, 100)]
    public void An_index_is_wide_where_a_template_has_more_rows_than_16_bits_can_number(string template, int words, int others)
    {
        string SecondOf(int row) => others == 1 ? "2" : $"w{((row / others) + (7 * row)) % words}";
        IEnumerable<string> rows = Enumerable.Range(0, words * others)
            .Select(row => $"w{row / others} {SecondOf(row)}  A {row % 50}  B {row / 50 % 50}  C {row / 2500}");
        var model = TaggerModel.Parse($"tagger: 1\nkind: crf\n[tags]\nA B C D\n[template] {template}\n{string.Join('\n', rows)}");
        var random = new Seeded(2);
        var sentence = new LabeledSentence(Enumerable.Range(0, 400).Select(index => $"w{random.Below(index % 2 == 0 ? words : 10)}"), []);

        RowIndex index = ((TemplateScorer.LinearPlan)model.Plan().Main.Scorer).Sums.Templates.Single().Index;
        Assert.True(index is ArrayIndex { IsNarrow: false } or PairIndex { IsNarrow: false }, $"{index}");
        Assert.Equal(new ReferenceDecoder(model.Definition, sentence).Viterbi().Path, model.Compile().PathOf(sentence));
    }

    [Theory]
    [InlineData("word[-1] word[0]", true)]
    [InlineData("length[0] word[1] suffix1[-1]", true)]
    [InlineData("word[-1] word[0] word[1]", false)]
    public void Templates_with_many_values_find_their_rows_in_a_packed_matrix_or_else_by_hash(string template, bool isPacked)
    {
        var random = new Seeded(1);
        string[] words = [.. Enumerable.Range(0, 6000).Select(_ => $"w{random.Below(1 + random.Below(900))}")];
        TaggerModel model = Trainer.Train(
            new Corpus([new LabeledSentence(words[..3000], words[..3000].Select(_ => random.OneOf(["A", "B", "C"])))]),
            new CrfOptions { Templates = FeatureTemplates.Parse(template), Iterations = 2, C1 = 0 });

        Assert.Equal(isPacked, ((TemplateScorer.LinearPlan)model.Plan().Main.Scorer).Sums.Templates.Single().Index is PairIndex);
        Assert.All(words.Chunk(300).Select(part => new LabeledSentence(part, [])), sentence =>
            Assert.Equal(new ReferenceDecoder(model.Definition, sentence).Viterbi().Path, model.Compile().PathOf(sentence)));
    }

    [Theory]
    [InlineData('x')]
    [InlineData('ж')]
    public void Words_that_differ_in_any_one_char_are_told_apart(char filler)
    {
        foreach (int length in new[] { 1, 3, 4, 7, 8, 14, 15, 16, 40 })
        {
            IEnumerable<string> Family(string letters) =>
                Enumerable.Range(0, length)
                    .SelectMany(place => letters.Select(letter => new string(filler, length).Remove(place, 1).Insert(place, $"{letter}")));
            ITagger<int> tagger = TaggerModel.Parse(
                $"tagger: 1\nkind: crf\n[tags]\nNO YES\n[template] word[0]\n"
                    + $"{string.Join('\n', Family("aqAQ1!éб").Select(word => word + " YES 1"))}")
                    .Compile();

            Assert.Equal([1], tagger.PathOf(new LabeledSentence(Family("aqAQ1!éб"), [])).Distinct());
            Assert.Equal([0], tagger.PathOf(new LabeledSentence(Family("b\0\u0161\u8061\u0531èв"), [])).Distinct());
        }
    }

    [Fact]
    public void Words_past_the_folding_budget_get_the_same_scores()
    {
        string[] words = [.. Enumerable.Range(0, 70_000).Select(number => $"w{number}")];
        string text =
            $"tagger: 1\nkind: crf\n[tags]\nA B C\n[template] word[0]\n"
                + $"{string.Join('\n', words.Select((word, index) => $"{word} {"ABC"[index % 3]} 1"))}\n[template] word[-1] word[0]\n"
                + "w69999 w0 C 2\n";
        ITagger<int> tagger = TaggerModel.Parse(text).Compile();

        Assert.Equal(words.Select((_, index) => index % 3), tagger.PathOf(new LabeledSentence(words, [])));
        Assert.Equal("A C", tagger.TagsOf("w69999 w0"));
        Assert.All(tagger.PathOf(new LabeledSentence(words.Select(word => word + "\0"), [])), tag => Assert.Equal(0, tag));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(-1)]
    public void The_reference_agrees_with_brute_force(int order) => Seeded.Check(Gen.Int, 60, seed =>
    {
        var random = new RandomModels(seed);
        TaggerModel model = order > 0 ? random.Hmm(3, order)
            : order < 0 ? random.Neural(3, "", "forward") : random.Crf(3, "ties", form: random.Random.OneOf(["chain", "pairs"]));
        var reference = new ReferenceDecoder(model.Definition, random.Sentence(1 + random.Random.Below(5)));
        Assert.Equal(reference.AllPaths()[0].Path, reference.Viterbi().Path);
    });

    private static AtEachWidth Compare(TaggerModel model, RandomModels random, int sentences, int longest = 9)
    {
        var compiled = new AtEachWidth(model);
        for (int count = 0; count < sentences; count++)
        {
            LabeledSentence sentence = random.Sentence(
                count == 0 ? longest : 1 + random.Random.Below(longest), model.Definition.Attributes is not null);
            int[] expected = new ReferenceDecoder(model.Definition, sentence).Viterbi().Path;
            compiled.Run((tagger, bits) =>
                Assert.Equal($"{bits}: {tagger.Names(expected)}", $"{bits}: {tagger.Names(tagger.PathOf(sentence))}"));
        }

        return compiled;
    }
}

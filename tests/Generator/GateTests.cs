namespace CompiledTagger.Tests;

public class GateTests
{
    // The gate settles "fish" as a noun, though after "to" the other template would make it a verb. It leaves "cook" open.
    private const string Model = """
        tagger: 3
        kind: crf
        gate-margin: 1.5
        [tags]
        PART NOUN VERB
        [gate] word[0]
        to    PART 9
        fish  NOUN 2
        cook  NOUN 1.5
        [template] word[-1]
        to  VERB 2.5

        """;

    [Theory]
    [InlineData("to fish", "PART NOUN")]
    [InlineData("to cook", "PART VERB")]
    public void Only_a_lead_of_more_than_the_margin_settles_a_token(string text, string tags) =>
        Assert.Equal(tags, TaggerModel.Parse(Model).Compile().TagsOf(text));

    [Fact]
    public void A_settled_tag_that_the_other_templates_would_overrule_stays_best_and_is_doubted()
    {
        ITagger<int> tagger = TaggerModel.Parse(Model).Compile();
        string[] words = ["to", "fish"];
        (int[] path, int[] paths, float[] confidences) = (new int[2], new int[4], new float[2]);

        tagger.TagWithConfidence(words, path, confidences);
        tagger.NBest(words, paths, new double[2]);

        Assert.Equal([0, 1], path);
        Assert.Equal([0, 1, 0, 2], paths);
        double raised = Math.Exp(2 + 0.25 + 0.3125);
        Assert.Equal(raised / (1 + raised + Math.Exp(2.5)), confidences[1], precision: 5);
    }

    [Fact]
    public void A_constraint_or_a_rule_can_force_a_tag_that_the_gate_closed()
    {
        int[] path = new int[2];
        const string Spans = "tagger: 3\nkind: crf\ngate-margin: 1\n[tags]\nO B-X I-X\n[gate] bias\nO 9\n[phrases] X\nred fish\n";

        Assert.True(TaggerModel.Parse(Model).Compile().TryTag((string[])["to", "fish"], [new(0, 2)], path));
        Assert.Equal(2, path[0]);
        Assert.Equal("O B-X I-X", TaggerModel.Parse(Spans).Compile().TagsOf("one red fish"));
    }

    [Fact]
    public void Among_span_tags_only_O_is_settled_and_not_beside_a_doubt()
    {
        const string Spans = "tagger: 3\nkind: crf\ngate-margin: 1\n[tags]\nO B-X I-X\n[gate] word[0]\nof O 2\nBank B-X 1\n"
            + "[template] bias\nI-X 3\n";

        Assert.Equal("B-X I-X O", TaggerModel.Parse(Spans).Compile().TagsOf("Bank of of"));
        Assert.Contains("has no O", Assert.Throws<InputException>(() => TaggerModel.Parse(Spans.Replace("O ", "S-X "))).Message);
    }

    [Theory]
    [InlineData("x y y y z", "A A A A B")]
    [InlineData("x y y y y z", "A A A A A A")]
    public void A_gated_gru_reads_four_tokens_before_an_open_one(string text, string tags)
    {
        // Every unit turns on at x and stays on, and B follows the units. The gate settles x and y.
        string Rows(int bias, int input) => string.Concat(Enumerable.Repeat($"{bias} {input}{Zeros(31)}\n", 16));
        string model = "tagger: 3\nkind: neural\nwidth: 16\ngate-margin: 1\n[tags]\nA B\n[gate] word[0]\nx A 2\ny A 2\n"
            + $"[template] word[0]\nx 63{Zeros(15)}\n[gru] forward\n{Rows(0, 0)}{Rows(-60, 63)}{Rows(0, 63)}"
            + $"[output]\nA 4{Zeros(16)}\nB 0{string.Concat(Enumerable.Repeat(" 63", 16))}\n";

        Assert.Equal(tags, TaggerModel.Parse(model).Compile().TagsOf(text));

        static string Zeros(int count) => string.Concat(Enumerable.Repeat(" 0", count));
    }

    [Theory]
    [InlineData(3, "")]
    [InlineData(1, "BI")]
    public void The_reference_takes_the_best_of_the_paths_that_have_every_settled_tag(int tags, string scheme)
    {
        int overruled = 0, open = 0;
        foreach (RandomModels random in Enumerable.Range(0, 150).Select(seed => new RandomModels(seed)))
        {
            ModelDefinition model = random.Crf(tags, "ties", scheme, "gated").Definition;
            LabeledSentence sentence = random.Sentence(4);
            int[] settled = ReferenceDecoder.Settled(model, sentence);
            int[][] paths = [.. new ReferenceDecoder(model, sentence, model.Templates).AllPaths().Select(each => each.Path)];
            int[] best = paths.First(path => path.Zip(settled).All(token => token.Second < 0 || token.First == token.Second));

            Assert.Equal(best, new ReferenceDecoder(model, sentence).Viterbi().Path);
            overruled += best == paths[0] ? 0 : 1;
            open += settled.Count(tag => tag < 0);
        }

        Assert.InRange(overruled, 10, 140);
        Assert.InRange(open, 60, 540);
    }

    [Theory]
    [InlineData("tagger: 3", "tagger: 2", "starts with 'tagger: 3'")]
    [InlineData("gate-margin: 1.5", "", "needs 'gate-margin:'")]
    [InlineData("gate-margin: 1.5", "gate-margin: -1", "is not a number from 0")]
    [InlineData("[gate]", "[template]", "needs at least one [gate]")]
    [InlineData("kind: crf", "kind: hmm", "Only a CRF")]
    [InlineData("word[-1]\nto", "tag[-1] word[-1]\nPART to", "cannot read tag[-1]")]
    public void A_gate_that_cannot_work_is_refused(string old, string changed, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TaggerModel.Parse(Model.Replace(old, changed))).Message);
}

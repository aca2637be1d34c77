namespace CompiledTagger.Tests;

/// <summary>The textbook models in sample-models, compiled into this project by the generator.</summary>
public class WorkedExampleTests
{
    [Theory]
    [InlineData("fans", "the fans love the show", "DT NN VB DT NN", 3.84e-6, "DT NN VB DT VB", 2.88e-6, 6.72e-6)]
    [InlineData("time-flies", "time flies like an arrow", "NN VBZ PRP DT NN", 0.00144, "NN NNS VB DT NN", 0.000384, 0.001952)]
    [InlineData("time-flies", "time", "NN", 0.06, "VB", 0.02, 0.08)]
    [InlineData("time-flies", "fruit", "NN", 0.06, null, 0, 0.06)]
    [InlineData("time-flies", "time zorps like an arrow", "NN VBZ PRP DT NN", 0.00144, "NN NNS VB DT NN", 0.000384, 0.002352)]
    [InlineData("urns", "R B R", "1 2 1", 1 / 60.0, "1 2 3", 0.015, 0.123459)]
    [InlineData("purses", "he raises purses", "N N N", 0.000244140625, "N V N", 0.00017263349, 0.000634929)]
    public void The_best_paths_and_their_probabilities_are_the_textbooks(
        string model, string sentence, string best, double joint, string second, double secondJoint, double total)
    {
        ITagger<int> tagger = model switch
        {
            "fans" => Fans.Instance.WithTagNumbers(),
            "urns" => Urns.Instance.WithTagNumbers(),
            "purses" => Purses.Instance.WithTagNumbers(),
            _ => TimeFlies.Instance.WithTagNumbers(),
        };
        string[] words = sentence.Split(' ');
        (int[] paths, double[] scores) = (new int[2 * words.Length], [0, double.NegativeInfinity]);

        Assert.Equal(best, tagger.TagsOf(sentence));
        AssertClose(Math.Log(joint), tagger.LogProbability(words, tagger.Parse(best)), 1e-9);
        AssertClose(Math.Log(total), tagger.LogLikelihood(words), 1e-5);
        Assert.Equal(second, tagger.NBest(words, paths, scores) == 2 ? tagger.Names(paths[words.Length..]) : null);
        AssertClose(Math.Log(secondJoint), scores[1], 1e-7);
    }

    [Fact]
    public void Time_is_three_times_as_likely_a_noun_and_a_missing_step_has_probability_0()
    {
        float[] marginals = new float[TimeFlies.TagCount];
        TimeFlies.Marginals(["time"], marginals);

        AssertClose(0.75, marginals[(int)TimeFliesTag.NN], 1e-6);
        Assert.Equal(
            double.NegativeInfinity,
            TimeFlies.LogProbability(["time", "flies", "like", "an", "arrow"], TimeFlies.Instance.Parse("NN NNS PRP DT NN")));
    }

    [Theory]
    [InlineData(1, "N V N")]
    [InlineData(2, "N N N")]
    public void A_narrow_beam_misses_the_best_path(int width, string expected)
    {
        var tags = new PursesTag[3];
        Purses.TagBeam(["he", "raises", "purses"], tags, width);

        Assert.Equal(expected, Purses.Instance.Names(tags));
    }

    [Fact]
    public void The_end_score_decides_between_paths_that_are_otherwise_equal() =>
        Assert.Equal(
            "B",
            TaggerModel.Parse(
                "tagger: 1\nkind: hmm\n[tags]\nA B\n[transitions]\n<s> A 0.5 B 0.5\nA </s> 0.1\nB </s> 0.2\n[emissions]\nx A 1 B 1")
                    .Compile()
                    .TagsOf("x"));

    [Fact]
    public void Weights_that_favour_an_illegal_step_get_the_best_legal_path() => Assert.Equal(
        "B-LOC I-LOC",
        TaggerModel.Parse(
            "tagger: 1\nkind: crf\n[tags]\nO B-PER I-PER B-LOC I-LOC\n[transitions]\nB-PER I-LOC 50\n[template] word[0]\n"
                + "a B-PER 2\nb I-LOC 3")
                .Compile()
                .TagsOf("a b"));

    [Fact]
    public void For_plain_labels_the_spans_are_the_runs() =>
        Assert.Equal(["the:DT", "love love:NN"], Fans.EntitiesToList("the love love").Select(entity => $"{entity.Text}:{entity.Type}"));
}

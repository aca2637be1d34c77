namespace CompiledTagger.Tests;

public class ArgumentTests
{
    private static readonly string[] s_words = ["the", "fans"];

    [Fact]
    public void An_output_that_is_too_short_is_refused()
    {
        Assert.Throws<ArgumentException>("tags", () => Fans.Tag(s_words, new FansTag[1]));
        Assert.Throws<ArgumentException>("tags", () => Fans.TagPosterior(s_words, []));
        Assert.Throws<ArgumentException>("tags", () => Fans.TagBeam(s_words, []));
        Assert.Throws<ArgumentException>("tags", () => Fans.TryTag(s_words, [], []));
        Assert.Throws<ArgumentException>("tags", () => Fans.LogProbability(s_words, [FansTag.DT]));
        Assert.Throws<ArgumentException>("confidences", () => Fans.TagWithConfidence(s_words, new FansTag[2], new float[1]));
        Assert.Throws<ArgumentException>("probabilities", () => Fans.Marginals(s_words, new float[5]));
        Assert.Throws<ArgumentException>("paths", () => Fans.NBest(s_words, new FansTag[3], new double[2]));
    }

    [Fact]
    public void A_longer_output_keeps_the_rest_of_its_values()
    {
        FansTag[] tags = [FansTag.VB, FansTag.VB, FansTag.VB];
        Fans.Tag(s_words, tags);

        Assert.Equal([FansTag.DT, FansTag.VB, FansTag.VB], tags);
    }

    [Fact]
    public void A_value_out_of_range_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Fans.NameOf((FansTag)3));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fans.LogProbability(s_words, [FansTag.DT, (FansTag)(-1)]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fans.TryTag(s_words, [new(2, FansTag.DT)], new FansTag[2]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fans.TryTag(s_words, [new(0, (FansTag)9)], new FansTag[2]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fans.TagBeam(s_words, new FansTag[2], width: 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fans.TagBeam(s_words, new FansTag[2], threshold: double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fans.NBest(s_words, new FansTag[20_002], new double[10_001]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new ItemSequence().NextItem().Add("x", double.NaN));
    }

    [Fact]
    public void Input_of_the_wrong_kind_is_refused()
    {
        ITagger<int> columns = TaggerModel.Parse("tagger: 1\nkind: crf\n[tags]\nA B\n[template] column2[0]\nb B 1").Compile();

        Assert.Throws<ArgumentException>(() => Fans.Tag(["the", null], new FansTag[2]));
        Assert.Throws<ArgumentException>(() => Fans.Instance.Tag(new ItemSequence().NextItem(), new FansTag[1]));
        Assert.Throws<ArgumentException>(() => columns.Tag(s_words, new int[2]));
        Assert.Throws<ArgumentException>(() => columns.Tag(new Sentence(s_words, [["b"]]), new int[2]));
        Assert.Throws<NotSupportedException>(() => columns.TagToList("text"));
        Assert.Throws<NotSupportedException>(() => columns.LogLikelihood(new Sentence(s_words, [s_words])));
        Assert.Throws<InvalidOperationException>(() => new ItemSequence().Add("x"));
    }

    [Fact]
    public void No_words_give_no_tags()
    {
        Fans.Tag(ReadOnlySpan<string>.Empty, []);
        Fans.Marginals([], []);
        Fans.TagPosterior([], []);
        Fans.TagBeam([], [], width: 1);

        Assert.Equal(1, Fans.TagWithConfidence([], [], []));
        Assert.Equal(0, Fans.LogLikelihood([]));
        Assert.Equal(1, Fans.NBest([], [], new double[3]));
        Assert.Empty(Fans.TagToList(" \n\u00A0"));
    }
}

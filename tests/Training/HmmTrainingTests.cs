namespace CompiledTagger.Tests;

public class HmmTrainingTests
{
    private static readonly Corpus s_purses = CorpusOf("their/N raises/N", "he/N raises/V", "my/N purses/N");

    public static TheoryData<Smoothing> Smoothings => [.. Enum.GetValues<Smoothing>()];

    [Fact]
    public void Unsmoothed_estimates_are_relative_frequencies()
    {
        var matrix = new TransitionMatrix(Trainer.Train(s_purses, new HmmOptions { Smoothing = Smoothing.None }).Definition);

        Assert.Equal(
            [[0.4, 0.2, 0.4], [0, 0, 1], [1, 0, 0]],
            matrix.Rows.Select(row => row.Select(score => Math.Round(Math.Exp(score), 9)).ToArray()));
    }

    // After V there is one event, the end. The unigram counts are N 5, V 1, end 3; the bigram counts are 3, 2, 2, 1, 1.
    [Theory]
    [InlineData(Smoothing.AddK, 1 / 4.0)]
    [InlineData(Smoothing.WittenBell, 5 / 9.0 / 2)]
    [InlineData(Smoothing.AbsoluteDiscounting, 2 / 6.0 * 5 / 9)]
    [InlineData(Smoothing.KneserNey, 2 / 6.0 * 2 / 5)]
    [InlineData(Smoothing.Katz, 0.5 * 5 / 6)]
    [InlineData(Smoothing.DeletedInterpolation, 7 / 11.0 * 5 / 9)]
    public void Each_smoothing_gives_an_unseen_step_its_textbook_probability(Smoothing smoothing, double nounAfterVerb) =>
        AssertClose(
            nounAfterVerb,
            Math.Exp(new TransitionMatrix(Trainer.Train(s_purses, new HmmOptions { Smoothing = smoothing }).Definition).Rows[1][0]),
            1e-9);

    [Theory]
    [MemberData(nameof(Smoothings))]
    public void Every_distribution_sums_to_one(Smoothing smoothing) =>
        Seeded.Check(Gen.Select(Gen.Int[0, 3].Array[1, 6].Array[1, 30], Gen.Int[1, 3]), 40, trial =>
        {
            var corpus = new Corpus(
                trial.Item1.Select(tags =>
                    new LabeledSentence(tags.Select((tag, index) => $"w{(tag * index) % 5}"), tags.Select(tag => $"T{tag}"))));
            ModelDefinition model = Trainer.Train(corpus, new HmmOptions { Smoothing = smoothing, Order = trial.Item2 }).Definition;

            Assert.All(model.Transitions, row => AssertClose(1, row.Scores.Sum(score => score.Score), 1e-8));
            Assert.All(
                model.Emissions.SelectMany(row => row.Scores).GroupBy(score => score.Tag),
                tag => AssertClose(1, tag.Sum(score => score.Score), 1e-8));
            Assert.True(smoothing == Smoothing.None || new TransitionMatrix(model).Rows.All(row => row.All(double.IsFinite)));
        });

    [Fact]
    public void An_unknown_word_is_guessed_from_its_ending_its_case_and_its_other_case()
    {
        string[] stems = ["walk", "jump", "lift", "pull", "kick", "paint", "mend"];
        Corpus corpus = CorpusOf([
            .. stems.Select(stem => $"{stem}ing/V {stem}ly/R Mc{stem}/P"),
            .. stems.Select(stem => $"{stem}ly/R Mac{stem}/P {stem}ing/V"),
            .. stems.Select(stem => $"{stem}ly/R {stem.ToUpperInvariant()}LY/R {stem.ToUpperInvariant()}X/P {stem.ToUpperInvariant()}Y/P"),
            "soon/R"]);
        ITagger<int> tagger = Trainer.Train(corpus, new HmmOptions { Smoothing = Smoothing.AddK, K = 1000 }).Compile();

        Assert.Equal("R V P R P", tagger.TagsOf("zorply zorping Zorp SOON NOON"));
    }

    [Fact]
    public void The_baseline_gives_the_most_frequent_tag_and_else_the_commonest_open_one() => Assert.Equal(
        "D V N",
        Trainer.Train(CorpusOf("the/D run/N the/D the/D the/D", "the/D run/V run/V cat/N dog/N hen/N ate/V"), new BaselineOptions())
            .Compile()
            .TagsOf("the run zorp"));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Baum_Welch_never_lowers_the_likelihood(int order) => Seeded.Check(Gen.Int, 6, seed =>
    {
        var random = new RandomModels(seed);
        TaggerModel initial = random.Hmm(3, order);
        var text = new Corpus(Enumerable.Range(0, 40).Select(_ => random.Sentence(1 + random.Random.Below(5)))
            .Where(sentence => new ReferenceDecoder(initial.Definition, sentence).Viterbi().Merit.Impossible == 0));
        var passes = new Passes();

        if (text.Count > 0)
        {
            TaggerModel fitted = Trainer.Train(text, new BaumWelchOptions { Initial = initial, Iterations = 15, Progress = passes });
            double Likelihood(LabeledSentence sentence) =>
                Math.Log(new ReferenceDecoder(fitted.Definition, sentence).AllPaths().Sum(path => Math.Exp(path.Merit.LogProbability)));
            double[] likelihoods = [.. passes.Select(pass => -pass.Loss), text.Sum(Likelihood)];
            Assert.All(
                likelihoods.Zip(likelihoods.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-6, string.Join(' ', likelihoods)));
            Assert.True(likelihoods[^1] > likelihoods[0]);
        }
    });

    [Fact]
    public void Baum_Welch_learns_unanchored_words_from_a_lexicon_and_stops_at_convergence()
    {
        string[] lines = ["the cat sleeps", "a dog sleeps", "the dog barks", "a cat barks", "the fox sleeps"];
        var passes = new Passes();
        var options = new BaumWelchOptions
        {
            Lexicon = [new("the", ["D"]), new("cat", ["N"]), new("sleeps", ["V"]), new("unused", ["N", "V"])],
            Progress = passes,
        };

        TaggerModel model = Trainer.Train(new Corpus(lines.Select(line => new LabeledSentence(line.Split(' '), []))), options);

        Assert.Equal("D N V", model.Compile().TagsOf("a fox barks"));
        Assert.InRange(passes.Count, 3, options.Iterations - 1);
        Assert.Contains(model.KnownWords, entry => entry.Word == "unused");
    }

    [Fact]
    public void Samples_follow_the_model_and_the_seed()
    {
        TaggerModel model = Trainer.Train(s_purses, new HmmOptions { Smoothing = Smoothing.None });
        string[] Draw(int seed) => [.. model.Sample(seed).Take(5000).Select(sentence => string.Join(' ', sentence.Words))];

        Assert.Equal(Draw(1), Draw(1));
        Assert.NotEqual(Draw(1), Draw(2));
        AssertClose(1 / 5.0 * 2 / 5, Draw(1).Count(sentence => sentence == "he") / 5000.0, 0.012);
        Assert.Throws<InputException>(() => Trainer.Train(s_purses).Sample(1));
    }
}

internal sealed class Passes : List<TrainingProgress>, IProgress<TrainingProgress>
{
    public void Report(TrainingProgress value) => Add(value);
}

namespace CompiledTagger.Tests;

public class EvaluationTests
{
    [Theory]
    [InlineData("B-PER I-PER O O B-ORG I-ORG", "B-PER I-PER B-LOC O B-ORG O", "1/2/3", "1/2/3")]
    [InlineData("B-X I-X", "I-X I-X", "1/1/1", "0/1/0")]
    [InlineData("B I O", "B I O", "1/1/1", "1/1/1")]
    [InlineData("B-X E-X S-X", "B-X I-X S-X", "2/2/2", "1/2/1")]
    [InlineData("I-X I-Y O", "I-X I-X O", "0/2/1", "0/2/1")]
    public void Spans_are_scored_as_conlleval_counts_and_strictly(string gold, string predicted, string lenient, string strict)
    {
        var result = new Evaluation(
            CorpusOf(string.Join(' ', gold.Split(' ').Select(tag => "w/" + tag))), [predicted.Split(' ')], [], _ => null);
        static string Show(SpanScores scores) => $"{scores.Overall.Correct}/{scores.Overall.Gold}/{scores.Overall.Predicted}";

        Assert.Equal((lenient, strict), (Show(result.Spans), Show(result.StrictSpans)));
    }

    [Fact]
    public void Accuracy_is_broken_down_by_kind_of_word_and_by_tag()
    {
        var model = TaggerModel.Load(Places.Repository("sample-models/textbook/time-flies.tagger"));

        var result = Evaluation.Run(model, CorpusOf("time/NN zorps/NNS like/VB an/DT arrow/NN", "fruit/NN"));

        Assert.Equal(
            [(4, 6), (4, 5), (0, 1), (1, 2), (1, 2)],
            new[]
            {
                result.Tokens,
                result.KnownWords,
                result.UnknownWords,
                result.AmbiguousWords,
                result.Sentences,
            }.Select(part => (part.Correct, part.Total)));
        Assert.Equal([("NNS", "VBZ", 1), ("VB", "PRP", 1)], result.Confusions);
        Assert.Equal((1, 0), (result.ByTag["NN"].F1, result.ByTag["PRP"].Precision));
        AssertClose(Math.Pow(0.002352 * 0.06, -1 / 6.0), result.Perplexity.Value, 1e-9);
        Assert.Null(result.Spans);
    }

    [Fact]
    public void Raw_text_is_scored_by_offsets()
    {
        static LabeledSentence Sentence(string text, string tagged, bool startsParagraph) =>
            CorpusOf(tagged)[0] with { Surface = new SurfaceText(text, startsParagraph, []) };
        var corpus = new Corpus([
            Sentence("the fans", "the/DT fans/NN", true),
            Sentence("love theshow", "love/VB the/DT show/NN", false),
            Sentence("the show", "the/DT show/NN", true)]);

        var result = RawEvaluation.Run(Fans.Instance.WithTagNumbers(), corpus);

        Assert.Equal(
            [(5, 7, 6), (1, 3, 2), (3, 7, 6)],
            new[] { result.Words, result.Sentences, result.Tags }.Select(part => (part.Correct, part.Gold, part.Predicted)));
    }

    [Fact]
    public void Cross_validation_tests_each_sentence_once_on_a_model_that_never_saw_it()
    {
        IReadOnlyList<Evaluation> folds = Trainer.CrossValidate(CorpusOf("a/X b/X", "c/X", "d/X e/X f/X"), 3, new BaselineOptions());

        Assert.Equal([2, 1, 3], folds.Select(fold => fold.UnknownWords.Total));
    }

    [Theory]
    [InlineData("hmm")]
    [InlineData("pairs")]
    [InlineData("attributes")]
    public void An_explanation_adds_up_to_the_difference_between_two_paths(string form) => Seeded.Check(Gen.Int, 20, seed =>
    {
        var random = new RandomModels(seed);
        ModelDefinition model = form == "hmm"
            ? Trainer.Train(CorpusOf("a/X cat/Y to/Z", "ran/Y a/Z Cats/X"), new HmmOptions { Order = 2 }).Definition
            : random.Crf(3, "real", form: form).Definition;
        LabeledSentence sentence = random.Sentence(4, form == "attributes");
        var reference = new ReferenceDecoder(model, sentence);
        int[] path = reference.Viterbi().Path;
        int position = random.Random.Below(4), rival = (path[position] + 1) % 3;

        double explained = new Explainer(model).Of(sentence, path, position).Sum(item => item.Scores[path[position]] - item.Scores[rival]);

        AssertClose(
            reference.MeritOf(path).LogProbability - reference.MeritOf(
                [.. path[..position], rival, .. path[(position + 1)..]]).LogProbability,
            explained,
            1e-9);
    });
}

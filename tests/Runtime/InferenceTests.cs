namespace CompiledTagger.Tests;

public class InferenceTests
{
    [Theory]
    [InlineData(3, 1, "")]
    [InlineData(3, 2, "")]
    [InlineData(3, 3, "")]
    [InlineData(1, 2, "BI")]
    public void Every_answer_of_an_hmm_agrees_with_brute_force(int tags, int order, string scheme) => Seeded.CheckModels(8, seed =>
    {
        var random = new RandomModels(seed);
        CompareWithBruteForce(random.Hmm(tags, order, scheme), random);
    });

    [Theory]
    [InlineData(3, "ties", "", "chain")]
    [InlineData(5, "bytes", "", "chain")]
    [InlineData(3, "huge", "", "chain")]
    [InlineData(2, "shorts", "BI", "chain")]
    [InlineData(1, "huge", "BIES", "chain")]
    [InlineData(3, "real", "", "pairs")]
    [InlineData(3, "ties", "", "window")]
    [InlineData(3, "real", "", "attributes")]
    [InlineData(3, "ties", "", "gated")]
    [InlineData(3, "bytes", "", "gated")]
    [InlineData(1, "real", "BI", "gated")]
    public void Every_answer_of_a_crf_agrees_with_brute_force(int tags, string weights, string scheme, string form) =>
        Seeded.CheckModels(3, seed =>
        {
            var random = new RandomModels(seed);
            CompareWithBruteForce(random.Crf(tags, weights, scheme, form), random);
        });

    [Theory]
    [InlineData("huge", 3, 10_000)]
    [InlineData("bytes", 30, 100_000)]
    public void Marginals_stay_finite_and_sum_to_one_on_long_sentences(string weights, int tags, int length)
    {
        var random = new RandomModels(2);
        ITagger<int> tagger = random.Crf(tags, weights).Compile();
        float[] marginals = new float[length * tags];

        tagger.Marginals(random.Sentence(length).ToSentence(), marginals);

        Assert.All(marginals.Chunk(tags), row => AssertClose(1, row.Sum(), 1e-4));
    }

    [Fact]
    public void Nothing_underflows_at_100000_tokens()
    {
        // With one word that every tag emits with probability 1/2, P(words) is 2 to the power of minus the length.
        ITagger<int> tagger = TaggerModel.Parse(
            "tagger: 1\nkind: hmm\norder: 2\n[tags]\nA B\n[transitions]\n<any> <any> A 0.75 B 0.25\n[emissions]\nx A 0.5 B 0.5").Compile();
        string[] words = [.. Enumerable.Repeat("x", 100_000)];
        (int[] paths, double[] scores, float[] confidences) = (new int[2 * words.Length], new double[2], new float[words.Length]);

        AssertClose(words.Length * Math.Log(0.5), tagger.LogLikelihood(words), 1e-5);
        tagger.TagWithConfidence(words, paths, confidences);
        Assert.All(confidences, confidence => AssertClose(0.75, confidence, 1e-5));
        Assert.Equal(2, tagger.NBest(words, paths, scores));
        AssertClose(Math.Log(3), scores[0] - scores[1], 1e-6);
    }

    [Theory]
    [InlineData("BI")]
    [InlineData("I")]
    [InlineData("BIES")]
    public void The_confidence_of_an_entity_is_the_probability_of_that_span(string scheme) => Seeded.CheckModels(4, seed =>
    {
        ModelDefinition definition = new RandomModels(seed).Crf(scheme.Length > 2 ? 1 : 2, "shorts", scheme).Copy();
        definition.Templates.RemoveAll(weights => weights.Template.Atoms.Any(atom => atom.Reading.Column > 0));
        var model = TaggerModel.Of(definition);
        string[] words = ["a", "cat", "ran", "to", "Cats"];
        List<(int[] Path, Merit Merit)> all = new ReferenceDecoder(model.Definition, new LabeledSentence(words, [])).AllPaths();
        var spans = new SpanTags(model.Tags);
        List<(int, int, string)> SpansOf(int[] path) => spans.Spans(path.Select(tag => model.Tags[tag]), strict: false);
        double Mass(Func<int[], bool> holds) => all.Where(path => holds(path.Path)).Sum(path => Math.Exp(path.Merit.LogProbability));

        IReadOnlyList<FoundEntity> entities = model.Compile().EntitiesToList(string.Join(' ', words), confidence: true);

        Assert.Equal(
            SpansOf(all[0].Path).Select(span => (string.Join(' ', words[span.Item1..span.Item2]), span.Item3)),
            entities.Select(entity => (entity.Text, entity.Type)));
        Assert.All(
            SpansOf(all[0].Path).Zip(entities),
            pair => AssertClose(Mass(path => SpansOf(path).Contains(pair.First)) / Mass(_ => true), pair.Second.Confidence, 1e-5));
    });

    // With scores that never tie, a narrow beam has only one right answer.
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_narrow_beam_from_the_right_keeps_what_the_reference_keeps(int order)
    {
        var random = new RandomModels(order);
        TaggerModel model = order == 0 ? random.Crf(4, "real", form: "pairs") : random.DenseHmm(3, order);
        int fellShort = 0;
        for (int count = 0; count < 60; count++)
        {
            LabeledSentence sentence = random.Sentence(3 + random.Random.Below(5));
            var reference = new ReferenceDecoder(model.Definition, sentence);
            (int width, int[] tags) = (1 + (count % 3), new int[sentence.Length]);

            model.Compile().TagBeamBackward(sentence.ToSentence(), tags, width);

            Assert.Equal(0, reference.Backward(width).Beats(reference.MeritOf(tags)));
            fellShort += reference.Viterbi().Merit.Beats(reference.MeritOf(tags));
        }

        Assert.NotEqual(0, fellShort);
    }

    private static void CompareWithBruteForce(TaggerModel model, RandomModels random)
    {
        ITagger<int> tagger = model.Compile();
        for (int count = 0; count < 20; count++)
        {
            LabeledSentence sentence = random.Sentence(
                1 + random.Random.Below(tagger.TagCount > 3 ? 4 : 5), model.Definition.Attributes is not null);
            var reference = new ReferenceDecoder(model.Definition, sentence);
            List<(int[] Path, Merit Merit)> all = reference.AllPaths(), possible = all.FindAll(path => path.Merit.Impossible == 0);
            double logTotal = possible.Count == 0
                ? double.NegativeInfinity
                : possible[0].Merit.Score + Math.Log(possible.Sum(path => Math.Exp(path.Merit.Score - possible[0].Merit.Score)));

            Assert.Equal(all[0].Path, tagger.PathOf(sentence));
            CheckPaths(tagger, sentence, all, model.Definition.Kind == ModelKind.Hmm ? 0 : logTotal, random.Random);
            CheckMarginals(tagger, sentence, possible, logTotal);
            CheckConstraints(tagger, sentence, possible, random.Random);
            CheckBeam(tagger, sentence, reference, random.Random);
            if (model.Definition.Kind == ModelKind.Hmm)
            {
                AssertClose(logTotal, tagger.LogLikelihood(sentence.ToSentence()), 1e-9);
            }
        }
    }

    private static void CheckPaths(
        ITagger<int> tagger, LabeledSentence sentence, List<(int[] Path, Merit Merit)> all, double normalizer, Seeded random)
    {
        (int[] any, Merit merit) = random.OneOf(all);
        AssertClose(merit.LogProbability - normalizer, tagger.LogProbability(sentence.ToSentence(), any), 1e-8);

        double[] scores = new double[random.OneOf([1, 2, 7, 300])];
        int[] paths = new int[scores.Length * sentence.Length];
        var expected = all.Where(path => path.Merit.Impossible == 0).Take(scores.Length).ToList();
        Assert.Equal(expected.Count, tagger.NBest(sentence.ToSentence(), paths, scores));
        Assert.Equal(expected.Select(path => path.Path), paths.Chunk(sentence.Length).Take(expected.Count));
        Assert.All(expected.Zip(scores), pair => AssertClose(pair.First.Merit.Score - normalizer, pair.Second, 1e-8));
    }

    private static void CheckMarginals(
        ITagger<int> tagger, LabeledSentence sentence, List<(int[] Path, Merit Merit)> possible, double logTotal)
    {
        double Expected(int position, int tag) =>
            possible.Where(path => path.Path[position] == tag).Sum(path => Math.Exp(path.Merit.Score - logTotal));
        float[] marginals = new float[sentence.Length * tagger.TagCount], confidences = new float[sentence.Length];
        int[] best = new int[sentence.Length], posterior = new int[sentence.Length];

        tagger.Marginals(sentence.ToSentence(), marginals);
        tagger.TagPosterior(sentence.ToSentence(), posterior);
        AssertClose(
            possible.Count == 0 ? 0 : Math.Exp(possible[0].Merit.Score - logTotal),
            tagger.TagWithConfidence(sentence.ToSentence(), best, confidences),
            1e-5);
        for (int position = 0; position < sentence.Length; position++)
        {
            double[] row = [.. Enumerable.Range(0, tagger.TagCount).Select(tag => Expected(position, tag))];
            Assert.All(row.Zip(marginals.Skip(position * tagger.TagCount)), pair => AssertClose(pair.First, pair.Second, 1e-5));
            AssertClose(row[best[position]], confidences[position], 1e-5);
            Assert.Equal(
                possible.Count == 0 ? best[position] : Array.FindIndex(row, value => value > row.Max() - 1e-7), posterior[position]);
        }
    }

    private static void CheckConstraints(
        ITagger<int> tagger, LabeledSentence sentence, List<(int[] Path, Merit Merit)> possible, Seeded random)
    {
        TagConstraint<int>[] constraints = [.. Enumerable.Range(0, random.Below(4))
            .Select(_ => new TagConstraint<int>(random.Below(sentence.Length), random.Below(tagger.TagCount)))];
        int[] expected = possible.Find(path => constraints
            .GroupBy(pin => pin.Position)
            .All(pins => pins.Any(pin => pin.Tag == path.Path[pins.Key]))).Path;
        int[] untouched = [.. Enumerable.Repeat(-1, sentence.Length)], tags = [.. untouched];

        Assert.Equal(expected is not null, tagger.TryTag(sentence.ToSentence(), constraints, tags));
        Assert.Equal(expected ?? untouched, tags);
    }

    private static void CheckBeam(ITagger<int> tagger, LabeledSentence sentence, ReferenceDecoder reference, Seeded random)
    {
        (int width, double threshold) = (random.OneOf([1, 2, 3, int.MaxValue]), random.OneOf([0, 1.3, double.PositiveInfinity]));
        int[] tags = new int[sentence.Length];

        tagger.TagBeam(sentence.ToSentence(), tags, width, threshold);

        Assert.Equal(reference.Viterbi(width, threshold).Path, tags);

        tagger.TagBeamBackward(sentence.ToSentence(), tags);
        Assert.Equal(0, reference.Viterbi().Merit.Beats(reference.MeritOf(tags)));
    }
}

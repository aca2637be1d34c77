namespace CompiledTagger.Tests;

public class CrfTrainingTests
{
    private static readonly string[] s_animals = ["cat", "dog", "hen", "fox", "cow", "owl"];

    // "saw" and "duck" are nouns after "the" and verbs otherwise.
    private static readonly Corpus s_corpus = CorpusOf([.. s_animals.SelectMany(animal =>
        new[] { $"the/D {animal}/N saw/V the/D duck/N", $"the/D saw/N fell/V", $"{animal}s/N duck/V" })]);

    public static TheoryData<CrfAlgorithm> Algorithms => [.. Enum.GetValues<CrfAlgorithm>()];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Each_algorithm_learns_and_gives_the_same_model_on_any_number_of_threads(CrfAlgorithm algorithm)
    {
        var corpus = new Corpus(Enumerable.Repeat(s_corpus, 10).SelectMany(sentences => sentences));
        TaggerModel[] models = [.. new[] { 1, 2, 5 }.Select(threads => Trainer.Train(
            corpus,
            new CrfOptions
            {
                Templates = FeatureTemplates.Comparison,
                Algorithm = algorithm,
                Threads = threads,
                Grid = 0,
                Iterations = 20,
            }))];

        Assert.Equal("D N V D N", models[0].Compile().TagsOf("the duck saw the saw"));
        Assert.Single(models.Select(model => model.ToString()).Distinct());
    }

    [Theory]
    [InlineData("word[0]\nsuffix1[1] shape[0]", "a/X b/Y a/Z|b/X|c/Y c/Y a/X a/X")]
    [InlineData("bias\ntag[-1] word[0]", "a/X b/Y a/Z|b/X|c/Y c/Y a/X a/X")]
    [InlineData("word[0]\ntag[-1] length[-1]", "a/B-X b/I-X c/O|b/B-Y a/B-X")]
    [InlineData(null, "a/X b/Y a/Z|b/X|c/Y c/Y a/X a/X")]
    public void Gradients_match_finite_differences(string templates, string sentences)
    {
        Corpus corpus = CorpusOf(sentences.Split('|'));
        corpus = templates is not null
            ? corpus
            : new(
                corpus.Select(sentence => new LabeledSentence(
                    sentence.Words.Select(word => new KeyValuePair<string, double>[] { new(word, 0.5), new("n", -1.5) }), sentence.Tags)));
        var options = new CrfOptions { Templates = templates is null ? null : FeatureTemplates.Parse(templates), Grid = 0 };
        (ModelDefinition model, CrfProblem problem) = CrfTrainer.SetUp(corpus, options);
        var random = new Seeded(4);
        bool IsSpare(int index) =>
            index < problem.TransitionCount
                ? float.IsInfinity(problem.Barriers[index])
                : problem.Slots[index] % problem.Stride >= problem.TagCount;
        float[] weights = [.. problem.Initial.Select((_, index) => IsSpare(index)
            ? 0
            : (random.Below(65) - 32) / 32f)], gradient = new float[weights.Length];
        var batch = new BatchGradient(problem, threads: 2);

        double loss = batch.Compute(weights, gradient, default);

        for (int index = 0; index < weights.Length; index++)
        {
            double At(float step) =>
                batch.Compute(
                    [.. weights.Select((weight, other) => weight + (other == index ? step : 0))], new float[weights.Length], default);
            AssertClose((At(1 / 64f) - At(-1 / 64f)) * 32, gradient[index], 2e-3);
        }

        ITagger<int> tagger = TaggerModel.Of(new WeightExport(model, problem, weights, options).Fit(knowledge: null)).Compile();
        AssertClose(
            -corpus.Sum(sentence => tagger.LogProbability(sentence.ToSentence(), tagger.Parse(string.Join(' ', sentence.Tags)))),
            loss,
            1e-4);
    }

    [Fact]
    public void The_seed_decides_the_model()
    {
        string Train(int seed) =>
            string.Join(
                '\n',
                Trainer.Train(s_corpus, new CrfOptions { Seed = seed })
                    .ToString()
                    .Split('\n')
                    .Where(line => !line.StartsWith("training", StringComparison.Ordinal)));

        Assert.Equal(Train(1), Train(1));
        Assert.NotEqual(Train(1), Train(2));
    }

    [Theory]
    [InlineData(CrfAlgorithm.Sgd)]
    [InlineData(CrfAlgorithm.Lbfgs)]
    public void The_penalties_make_fewer_and_smaller_weights(CrfAlgorithm algorithm)
    {
        double[] Weights(double c1, double c2) =>
            [.. Trainer.Train(s_corpus, new CrfOptions { Algorithm = algorithm, C1 = c1, C2 = c2, Grid = 0 }).Definition.Templates
                .SelectMany(weights => weights.Rows)
                .SelectMany(row => row.Scores, (_, score) => Math.Abs(score.Score))];

        Assert.InRange(Weights(1, 0.01).Length, 1, Weights(0, 0.01).Length / 3);
        Assert.InRange(Weights(0, 20).Max(), 1e-3, Weights(0, 0.01).Max() / 2);
    }

    [Fact]
    public void Rare_features_and_weak_weights_can_be_left_out()
    {
        Assert.DoesNotContain(
            "\ncats\t", Trainer.Train(s_corpus, new CrfOptions { MinCount = 2, C1 = 0 }).ToString(), StringComparison.Ordinal);
        Assert.Contains("\ncats\t", Trainer.Train(s_corpus, new CrfOptions { C1 = 0 }).ToString(), StringComparison.Ordinal);

        int limit = Trainer.Train(s_corpus).ToString().Length * 3 / 4;
        TaggerModel pruned = Trainer.Train(s_corpus, new CrfOptions { MaxSize = limit });
        Assert.InRange(pruned.ToString().Length, limit / 2, limit);
        Assert.Equal("D N V", pruned.Compile().TagsOf("the saw fell"));
        Assert.Throws<InputException>(() => Trainer.Train(s_corpus, new CrfOptions { MaxSize = 10 }));
    }

    [Fact]
    public void Training_stops_early_and_keeps_the_best_pass()
    {
        var passes = new Passes();
        Corpus dev = CorpusOf("the/D saw/V fell/V", "bats/N duck/V");

        TaggerModel model = Trainer.Train(s_corpus, new CrfOptions { Dev = dev, Iterations = 500, Progress = passes, Grid = 0 });

        Assert.InRange(passes.Count, 2, 30);
        AssertClose(passes.Max(pass => pass.DevScore.Value), Evaluation.Run(model, dev).Tokens.Ratio, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_model_can_go_on_learning_without_forgetting(CrfAlgorithm algorithm)
    {
        TaggerModel first = Trainer.Train(s_corpus, new CrfOptions { Templates = FeatureTemplates.Parse("lower[0]\ntag[-1] lower[0]") });
        TaggerModel second = Trainer.Train(
            CorpusOf([.. Enumerable.Repeat("the/D big/A cat/N", 5)]), new CrfOptions { Initial = first, Algorithm = algorithm });

        Assert.Equal(["D", "N", "V", "A"], second.Tags);
        Assert.Equal("D A N", second.Compile().TagsOf("the big cat"));
        Assert.Equal("N V", second.Compile().TagsOf("owls duck"));
    }

    [Fact]
    public void A_word_list_carries_over_to_entries_that_training_never_saw()
    {
        string[] places = ["new harbor", "old mill", "east gate", "red rock", "long lake"];
        Corpus corpus = CorpusOf([.. places[..4]
            .Select(place => place.Split(' '))
            .SelectMany(words => new[] { $"see/O {words[0]}/B-LOC {words[1]}/I-LOC", $"see/O {words[1]}/O {words[0]}/O" })]);
        var lists = new Dictionary<string, IReadOnlyList<IReadOnlyList<string>>>
        {
            ["places"] = [.. places.Select(place => place.Split(' '))],
        };

        ITagger<int> tagger = Trainer.Train(corpus, new CrfOptions { Templates = FeatureTemplates.Parse("bias"), Lists = lists }).Compile();

        Assert.Equal(
            [("Long Lake", "LOC", 4)], tagger.EntitiesToList("see Long Lake").Select(entity => (entity.Text, entity.Type, entity.Start)));
        Assert.Empty(tagger.EntitiesToList("see lake long"));
    }

    [Fact]
    public void Extra_columns_and_attributes_are_learned_from()
    {
        var columns = new Corpus(
            [new LabeledSentence(["x", "x"], ["A", "B"], [["a", "b"]]), new LabeledSentence(["x", "x"], ["B", "A"], [["b", "a"]])]);
        KeyValuePair<string, double>[] Item(double value) => [new("level", value)];
        var items = new Corpus(
            [new LabeledSentence([Item(2), Item(-1)], ["HIGH", "LOW"]), new LabeledSentence([Item(-2), Item(1)], ["LOW", "HIGH"])]);

        Assert.Equal(
            [1, 1, 0],
            Trainer.Train(columns, new CrfOptions { Templates = FeatureTemplates.Parse("column2[0]"), Transitions = false })
                .Compile()
                .PathOf(new(["y", "y", "y"], [], [["b", "b", "a"]])));
        Assert.Equal([0, 0, 1], Trainer.Train(items).Compile().PathOf(new([Item(9), Item(5), Item(-7)], [])));
    }

    [Fact]
    public void A_model_without_transitions_compiles_to_a_classifier() =>
        Assert.Equal("independent", Trainer.Train(s_corpus, new CrfOptions { Transitions = false }).Plan().Main.Decoder.Name);

    [Fact]
    public void Spans_that_start_with_I_are_learned_as_legal_ones() =>
        Assert.Equal("B-X I-X B-X O", Trainer.Train(CorpusOf("a/I-X b/I-X c/B-X d/O")).Compile().TagsOf("a b c d"));

    [Theory]
    [InlineData("crf")]
    [InlineData("hmm")]
    [InlineData("baseline")]
    public void Degenerate_corpora_give_an_error_or_a_valid_model(string kind)
    {
        TrainingOptions options = kind switch
        {
            "hmm" => new HmmOptions { Smoothing = Smoothing.None },
            "crf" => new CrfOptions(),
            _ => new BaselineOptions(),
        };

        Assert.Equal("The corpus has no sentences.", Assert.Throws<InputException>(() => Trainer.Train(new Corpus([]), options)).Message);
        Assert.Equal("X X", Trainer.Train(CorpusOf("a/X"), options).Compile().TagsOf("a b"));
        TaggerModel endOnly = Trainer.Train(CorpusOf("a/X ./END"), options);
        Assert.Empty(endOnly.Warnings);
        Assert.InRange(endOnly.Compile().LogProbability(new[] { "a", "." }, [1, 0]), -2, 0);
    }

    [Fact]
    public void Three_million_attributes_by_a_thousand_tags_are_stored_sparsely()
    {
        var corpus = new Corpus(Enumerable.Range(0, 1000).Select(tag =>
            new LabeledSentence(
                [Enumerable.Range(0, 3000).Select(attribute => new KeyValuePair<string, double>($"{(tag * 3000) + attribute}", 1))],
                [$"T{tag}"])));

        CrfProblem problem = CrfTrainer.SetUp(corpus, new CrfOptions()).Problem;

        Assert.Equal(3_000_000, problem.Initial.Length - problem.TransitionCount);
        Assert.Contains(
            "the limit is 2048",
            Assert.Throws<InputException>(() => Trainer.Train(CorpusOf([.. Enumerable.Range(0, 2049).Select(tag => $"a/T{tag}")]))).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("crf")]
    [InlineData("hmm")]
    public void Redaction_keeps_personal_data_out_of_the_model(string kind)
    {
        string[] secrets = ["someone@example.org", "555-0100", "https://example.org/private", "example.org", "hidden_handle", "quietuser"];
        Corpus corpus = CorpusOf([.. Enumerable.Repeat(
            $"mail/V {string.Join(' ', secrets[..^1].Select(secret => secret + "/X"))} @/X quietuser/X in/P 2020/N", 5)]);
        string Train(bool redact) =>
            Trainer.Train(corpus, kind == "hmm" ? new HmmOptions { Redact = redact } : new CrfOptions { Redact = redact, C1 = 0 })
                .ToString();

        Assert.All(secrets, secret => Assert.Contains(secret, Train(redact: false), StringComparison.Ordinal));
        Assert.All(secrets, secret => Assert.DoesNotContain(secret[^6..], Train(redact: true), StringComparison.Ordinal));
        Assert.Contains("2020", Train(redact: true), StringComparison.Ordinal);
    }

    [Fact]
    public void The_tokenizer_is_learned_from_the_corpus_text()
    {
        static LabeledSentence Sentence(string text, string words) =>
            new(words.Split(' '), words.Split(' ').Select(_ => "X")) { Surface = new SurfaceText(text, false, []) };
        var french = new Corpus([
            Sentence("Il boit l'eau du porte-clé.", "Il boit l' eau du porte-clé ."),
            Sentence("Voit-il env. trois arcs-en-ciel aujourd'hui ?", "Voit -il env. trois arcs-en-ciel aujourd'hui ?")]);

        Assert.Equal(
            "L’ air dort -il env. un après-midi aujourd'hui ?",
            Trainer.Train(french, new HmmOptions()).Compile().Tokenizer.Show("L’air dort-il env. un après-midi aujourd'hui?"));
        Assert.Equal(TokenizerName.WhiteSpace, Trainer.Train(CorpusOf("12/N Elm/S St.,/S Springfield,/C")).Definition.Tokenizer.Kind);
    }
}

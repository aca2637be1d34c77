namespace CompiledTagger.Tests;

public sealed class RuleTests : IDisposable
{
    public const string Rules = """
        tagger: 2
        kind: crf
        [tags]
        O B-ITEM I-ITEM B-ORDER I-ORDER B-SIZE I-SIZE
        [phrases] ITEM
        wi-fi router
        wi-fi router pro
        café crème
        [patterns] ITEM
        Apple
        [patterns] ORDER
        <regex=^[A-Z]{2}-\d{5}$>
        <lower=order|ticket> <text=#|no.>? <is=digit><length=3..6>
        [patterns] SIZE
        <is=number>+ <shape=xx><!lower=of>
        """;

    private static readonly TaggerModel s_model = TaggerModel.Parse(Rules);

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("A WI-FI Router Pro, a Wi - Fi router, a wifi router", "ITEM WI-FI Router Pro|ITEM Wi - Fi router")]
    [InlineData("An apple, an Apple Apple, a cafe\u0301 crème", "ITEM Apple|ITEM Apple|ITEM cafe\u0301 crème")]
    [InlineData("See AB-12345, not AB-123456, ab-12345.", "ORDER AB-12345")]
    [InlineData("Order #4711, ticket 815 and order 42", "ORDER Order #4711|ORDER ticket 815")]
    [InlineData("2 1/2 kg, 3 of them", "SIZE 2 1/2 kg")]
    public void Rules_alone_find_their_longest_matches(string text, string expected) =>
        Assert.Equal(expected, string.Join('|', s_model.Compile().EntitiesToList(text).Select(entity => $"{entity.Type} {entity.Text}")));

    [Fact]
    public void Rules_allocate_nothing_and_survive_being_written()
    {
        ITagger<int> tagger = TaggerModel.Of(s_model.Definition).Compile();
        string[] words = "a wi - fi router for AB - 12345".Split(' ');
        int[] tags = new int[words.Length];
        tagger.Tag(words, tags);
        long before = GC.GetAllocatedBytesForCurrentThread();
        tagger.Tag(words, tags);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal("O B-ITEM I-ITEM I-ITEM I-ITEM O B-ORDER I-ORDER I-ORDER", tagger.Names(tags));
    }

    [Theory]
    [InlineData("[patterns] SIZE", "[patterns] SIZES", "No tag has the type")]
    [InlineData("<is=digit>", "<is=digits>", "is not one of")]
    [InlineData("<is=digit>", "<is=digit", "is not one of")]
    [InlineData("3..6", "3-6", "A length or a value is")]
    [InlineData("\\d{5}", "(?=a)", "linear time")]
    [InlineData("\\d{5}", "(", "never closed")]
    [InlineData("Apple", "<any>*", "not optional")]
    public void A_faulty_rule_is_named(string right, string wrong, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TaggerModel.Parse(Rules.Replace(right, wrong))).Message);

    [Fact]
    public void The_neighbours_of_a_rule_adapt_and_every_question_respects_it()
    {
        ITagger<int> tagger = TaggerModel.Parse(
            "tagger: 2\nkind: crf\n[tags]\nA B C\n[transitions]\nA A 1\nB C 5\n[template] bias\nA 3\n[phrases] B\nb\n").Compile();
        float[] marginals = new float[9];
        tagger.Marginals("a b a".Split(' '), marginals);

        Assert.Equal(["A A A", "A B C"], [tagger.TagsOf("a a a"), tagger.TagsOf("a b a")]);
        Assert.Equal(1, marginals[4], 1e-6);
        Assert.False(tagger.TryTag("a b a".Split(' '), [new(1, 0)], new int[3]));
    }

    [Fact]
    public void A_type_that_occurs_once_gets_the_best_path_that_brute_force_finds()
    {
        var random = new Seeded(5);
        foreach (string[] tags in new[] { "O X Y Z".Split(' '), "O B-X I-X B-Y".Split(' ') })
        {
            string Row() => string.Join(' ', tags.Select(tag => $"{tag} {random.Below(4000) / 1000.0}"));
            string rows =
                $"[transitions]\n{string.Concat(tags.Select(tag => $"{tag} {Row()}\n"))}[template] word[0]\n"
                    + $"{string.Concat("abcd".Select(word => $"{word} {Row()}\n"))}";
            ITagger<int> tagger = TaggerModel.Parse($"tagger: 2\nkind: crf\n[tags]\n{string.Join(' ', tags)}\n[once]\nX Y\n{rows}")
                .Compile();
            Seeded.Check(Gen.OneOfConst("a", "b", "c", "d").Array[1, 5], 60, words =>
            {
                int[] path = tagger.PathOf(new LabeledSentence(words, []));
                double best = Enumerable.Range(0, 1 << (2 * words.Length))
                    .Select(number => Enumerable.Range(0, words.Length).Select(position => (number >> (2 * position)) & 3).ToArray())
                    .Where(Obeys)
                    .Max(other => tagger.LogProbability(words, other));

                Assert.True(Obeys(path));
                AssertClose(best, tagger.LogProbability(words, path), 1e-6);
            });

            bool Obeys(int[] path) =>
                new SpanTags(tags)
                    .Spans(path.Select(tag => tags[tag]), strict: false)
                    .Where(span => span.Type != "Z")
                    .GroupBy(span => span.Type)
                    .All(type => type.Count() == 1);
        }
    }

    [Fact]
    public void Lists_and_the_patterns_of_spacy_join_a_trained_model()
    {
        RuleFile[] rules =
        [
            RuleFile.Load(_folder.Write("item.txt", "# Ours\nRoad Runner\nmodel <is=digit>\n")),
            RuleFile.Load(_folder.Write("p.jsonl", """
                {"label":"LOC","pattern":"El Paso"}
                {"label":"CODE","pattern":[{"LOWER":{"IN":["code","id"]}},{"IS_PUNCT":true,"OP":"?"},{"TEXT":{"REGEX":"^(?P<n>x|y)>?$"},"OP":"{1,2}"}]}
                """)),
        ];
        Corpus corpus = CorpusOf("in/O Rome/B-LOC", "at/O home/O").ConvertSpans(TagScheme.Bioes);
        string Found(Corpus sentences) => string.Join('|', Trainer.Train(sentences, new CrfOptions { Rules = rules }).Compile()
            .EntitiesToList("a road runner, Model 3 at El Paso, ID: x y x").Select(entity => $"{entity.Type} {entity.Text}"));

        Assert.Equal("ITEM road runner|ITEM Model 3|LOC El Paso|CODE ID: x y", Found(new Corpus([])));
        Assert.Equal(Found(new Corpus([])), Found(corpus));
        Assert.Contains(
            "q(1): 'POS' needs another",
            Assert.Throws<InputException>(() => RuleFile.Load(_folder.Write("q", """{"label":"X","pattern":[{"POS":"NOUN"}]}"""))).Message);
    }
}

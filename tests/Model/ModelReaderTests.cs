namespace CompiledTagger.Tests;

public class ModelReaderTests
{
    private const string Hmm = "tagger: 1\nkind: hmm\n[tags]\nNOUN VERB\n", Crf = "tagger: 1\nkind: crf\n[tags]\nNOUN VERB\n";
    private const string Steps = "[transitions]\n<any> NOUN 0.5 VERB 0.5\n", Words = "[emissions]\ndog NOUN 1\n";

    [Theory]
    [InlineData("", "(1,1): error CT0009: The file is empty")]
    [InlineData("kind: hmm\n[tags]\nA", "(1,1): error CT0002: A model starts with 'tagger: 1'")]
    [InlineData("tagger: 7\nnovelty: yes", "(1,9): error CT0003: The model is in format 7")]
    [InlineData("tagger: 1\nknid: hmm", "(2,1): error CT0002: There is no header line 'knid'. Did you mean 'kind'?")]
    [InlineData("tagger: 1\nkind: hmn", "(2,7): error CT0002: 'hmn' is not one of: hmm, crf, neural. Did you mean 'hmm'?")]
    [InlineData("tagger: 1\nkind: hmm\norder: 5", "(3,8): error CT0011")]
    [InlineData("tagger: 1\nkind: crf\norder: 2", "(3,1): error CT0002: A CRF has order 1")]
    [InlineData("tagger: 1\nkind: hmm\n[tgas]\nA", "(3,2): error CT0004: There is no section 'tgas'. Did you mean 'tags'?")]
    [InlineData("tagger: 1\nkind: hmm\n[tags]\nA B A", "(4,5): error CT0006")]
    [InlineData(Hmm + Steps, "(6,1): error CT0009: The file ends here with no rows of [emissions]")]
    [InlineData(Hmm + Steps + Words + "cat NUON 1", "(9,5): error CT0005: 'NUON' is not in [tags]. Did you mean 'NOUN'?")]
    [InlineData(Hmm + Steps + Words + "dog VERB 1", "(9,1): error CT0006: Line 8 already has a row for 'dog'")]
    [InlineData(Hmm + Steps + Words + "cat VERB 1 VERB 1", "(9,12): error CT0006")]
    [InlineData(Hmm + Steps + Words + "cat VERB", "(9,5): error CT0001: The tag 'VERB' has no score")]
    [InlineData(Hmm + Steps + Words + "cat", "(9,1): error CT0001: The row stops short")]
    [InlineData(Hmm + Steps + Words + "cat VERB NaN", "(9,10): error CT0007: 'NaN' is not a number")]
    [InlineData(Hmm + Steps + Words + "cat VERB 1/0", "(9,10): error CT0007")]
    [InlineData(Hmm + Steps + Words + "cat VERB 1.01", "(9,10): error CT0007: '1.01' is above 1")]
    [InlineData(Hmm + Steps + Words + "cat VERB -2", "(9,10): error CT0007: '-2' is negative. If the scores are logarithms")]
    [InlineData(Hmm + Steps + Words + "cat VERB 0,5", "(9,10): error CT0007: '0,5' has a comma")]
    [InlineData(Hmm + Steps + Words + "\"cat VERB 1", "(9,1): error CT0001: This quote is never closed")]
    [InlineData(Hmm + Steps + Words + "\"c\\at\" VERB 1", "(9,3): error CT0001")]
    [InlineData(Hmm + Steps + Words + "<b> VERB 1", "(9,1): error CT0001: Text that starts with '<'")]
    [InlineData(Hmm + Steps + Words + "cat VERB 1 # remark", "(9,12): error CT0001")]
    [InlineData(Hmm + Words + "[transitions]\nNOUN <s> 1", "(8,6): error CT0005: <s> cannot stand here")]
    [InlineData(
        Hmm + Words + "[transitions]\nNOUN VERB\n<s> 1 0\nNOUN 1",
        "(10,1): error CT0001: The header row has 2 column(s), and this row has 1")]
    [InlineData(Hmm + Words + "[transitions]\nNOUN VREB\n<s> 1 0", "(8,6): error CT0005: 'VREB' is not in [tags]. Did you mean 'VERB'?")]
    [InlineData(Hmm + "[template] bias", "(5,2): error CT0004: A model of kind hmm has no [template]")]
    [InlineData(Crf + "[template] sufix3(lower[0])", "(5,12): error CT0008: There is no function 'sufix3'. Did you mean 'suffix3'?")]
    [InlineData(Crf + "[template] lower[0", "(5,19): error CT0008: Expected ']'")]
    [InlineData(Crf + "[template] lower[33]", "error CT0011")]
    [InlineData(Crf + "[template] lower(length[0])", "error CT0008: 'length' does not give text")]
    [InlineData(
        Crf + "[template] lower(lower(lower(lower(lower(lower(lower(lower(word[0]))))))))", "error CT0011: Functions can be nested")]
    [InlineData(Crf + "[template] in(\"citys\", word[0])\n[list] cities", "error CT0008: There is no [list] named 'citys'")]
    [InlineData(Crf + "[template] hasdigit[0]\nyes NOUN 1", "(6,1): error CT0008: hasdigit[0] is never 'yes'")]
    [InlineData(Crf + "[template] bias\nNOUN 1e10", "(6,6): error CT0007")]
    [InlineData(Crf + "[template] bias\n[attributes]", "(6,1): error CT0004")]
    public void A_fault_is_reported_at_its_place(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => TaggerModel.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Several_faults_are_reported_at_once()
    {
        ModelReader.Read(Hmm + "[transitions]\n<s> X 1\nNOUN VERB 2\n[emissions]\na NOUN\n", out IReadOnlyList<Problem> problems);

        Assert.Equal(
            [(ProblemKind.UnknownTag, 6), (ProblemKind.Score, 7), (ProblemKind.Syntax, 9)],
            problems.Select(problem => (problem.Kind, problem.Line)));
    }

    [Fact]
    public void A_dead_end_is_a_warning() =>
        Assert.StartsWith(
            "model(4,6): warning CT0012",
            Assert.Single(TaggerModel.Parse(Hmm + Words + "[transitions]\n<s> NOUN 1\nNOUN VERB 1").Warnings),
            StringComparison.Ordinal);

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        string Tags(int count) => $"tagger: 1\nkind: hmm\norder: 3\n[tags]\n{string.Join(' ', Enumerable.Range(0, count))}";
        string[] texts =
        [
            Tags(2049),
            Tags(200),
            Hmm + new string('\n', Limits.Lines),
            Crf + string.Concat(Enumerable.Repeat("[end]\n", 2000)),
            Hmm + new string('x', Limits.LineChars + 1),
            Crf + string.Concat(Enumerable.Range(0, 257).Select(index => $"[template] prefix{1 + (index % 32)}[{index / 32}]\n")),
        ];

        Assert.All(
            texts,
            text =>
                Assert.Contains("CT0011", Assert.Throws<InputException>(() => TaggerModel.Parse(text)).Message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("NOUN VERB\n<s> 0.75 0.25\nNOUN - 1\nVERB 1 -", "NOUN VERB\ndog 0.5 -\nrun 0.25 1")]
    [InlineData("from\\to\tVERB\tNOUN\n<s>\t1/4\t3/4\nNOUN\t1\t0\nVERB\t0\t1", "dog run\nNOUN 0.5 0.25\nVERB 0 1")]
    public void A_matrix_means_the_same_as_pairs(string transitions, string emissions)
    {
        var pairs = TaggerModel.Parse(
            Hmm + "[transitions]\n<s> NOUN 0.75 VERB 0.25\nNOUN VERB 1\nVERB NOUN 1\n[emissions]\ndog NOUN 0.5\nrun NOUN 0.25 VERB 1");
        var matrix = TaggerModel.Parse($"{Hmm}[transitions]\n{transitions}\n[emissions]\n{emissions}");
        var sentence = new LabeledSentence(["run", "dog", "run"], []);

        Assert.Equal(
            new ReferenceDecoder(pairs.Definition, sentence).AllPaths().Select(path => path.Merit),
            new ReferenceDecoder(matrix.Definition, sentence).AllPaths().Select(path => path.Merit));
    }

    [Fact]
    public void A_matrix_over_numbered_tags_is_not_taken_for_pairs()
    {
        ModelDefinition model = TaggerModel.Parse(
            "tagger: 1\nkind: hmm\n[tags]\n1 2 3\n[transitions]\n1 2 3\n<any> 0.5 0.25 0.25\n[emissions]\n1 2 3\nR 1 0 1\n").Definition;

        Assert.Equal([new(0, 0.5), new(1, 0.25), new TagScore(2, 0.25)], Assert.Single(model.Transitions).Scores);
        Assert.Equal("R", Assert.Single(model.Emissions).Key);
    }

    [Fact]
    public void A_model_reads_the_same_however_it_was_saved()
    {
        const string Clean =
            "tagger: 1\nkind: hmm\nscores: ln\n\n[tags]\nN V\n\n[transitions]\n<s> N -0.001\nN </s> -2\n\n[emissions]\ncafé N -1\n";
        const string Typed =
            "Tagger : 1\nKIND:HMM\nScores:\tLn\n[ Tags ]\n  N\tV\n[TRANSITIONS]\n<S>   N\t−1E-3\nN\u00A0</S> -2.\n[Emissions]\ncafé N -1";
        using var folder = new TemporaryFolder();
        string expected = TaggerModel.TextOf(TaggerModel.Parse(Clean).Definition);

        Assert.All(
            SavedForms(Clean).Append(Encoding.UTF8.GetBytes(Typed)),
            bytes => Assert.Equal(expected, TaggerModel.TextOf(TaggerModel.Load(folder.Write("m.tagger", bytes)).Definition)));
        string latin = folder.Write("latin.tagger", Encoding.Latin1.GetBytes(Clean));
        Assert.Contains(
            "(13,1): error CT0010", Assert.Throws<InputException>(() => TaggerModel.Load(latin)).Message, StringComparison.Ordinal);
        Assert.Equal(expected, TaggerModel.TextOf(TaggerModel.Load(latin, Encoding.Latin1).Definition));
    }

    [Fact]
    public void Writing_and_reading_changes_nothing() => Seeded.Check(Gen.Int, 30, seed =>
    {
        var random = new RandomModels(seed);
        Assert.All(
            [random.Hmm(3, 2), random.Crf(4, "real", form: "pairs"), random.Crf(2, "bytes", form: "attributes")],
            model => Assert.Equal(model.ToString(), TaggerModel.TextOf(model.Definition)));
    });

    [Fact]
    public void Any_string_survives_as_a_field() =>
        Seeded.Check(Gen.OneOf(Gen.String[0, 6], Gen.String[Gen.Char["\"\\#[< \t\u2028\uFFFDu0a"], 0, 5]), 2000, text =>
        {
            var fields = new List<Field>();
            string written = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Fields.Write(text)));
            Fields.Split(written, 0, written.Length, fields);
            Assert.Equal(text, Assert.Single(fields).Word);
        });

    [Fact]
    public void A_trained_model_that_is_cut_anywhere_is_refused_but_can_be_edited()
    {
        string text = Trainer.Train(CorpusOf("a/X b/Y"), new HmmOptions()).ToString();

        Assert.All(Enumerable.Range(0, text.TrimEnd().Length), length => Assert.Null(ModelReader.Read(text[..length], out _)));
        Assert.Equal(
            3,
            TaggerModel.Parse(
                text.Replace("[emissions]\n", "[emissions]\nadded X 0.1\n", StringComparison.Ordinal)).Definition.Emissions.Count);
    }

    [Fact]
    public void Files_of_format_1_keep_their_meaning()
    {
        ITagger<int> crf = TaggerModel.Load(Places.Repository("tests/Model/format-1-crf.tagger"))
            .Compile(), hmm = TaggerModel.Load(Places.Repository("tests/Model/format-1-hmm.tagger")).Compile();

        Assert.Equal("l' eau gon na celui -ci Mt. Blanc far-off", crf.Tokenizer.Show("l'eau gonna celui-ci Mt. Blanc far-off"));
        Assert.Equal("O B-PLACE I-PLACE O B-PLACE I-PLACE O", crf.TagsOf("up Mt. Blanc to Oslo 7 #"));
        Assert.Equal("N V V V N", hmm.TagsOf("dogs run Run barking cats"));
        AssertClose(
            (-1 - 2 - 1 - 2 - 2 + 0 - 2) * Math.Log(2), hmm.LogProbability(new[] { "dogs", "run", "a b" }, hmm.Parse("N V #")), 1e-12);
    }
}

namespace CompiledTagger.Tests;

public sealed class CorpusTests : IDisposable
{
    private const string Expected = "Zoé/N can/V 1/2/D ,/P | #go/V \"/P";

    private const string Conllu =
        "# newdoc\n# text = Zoé can 1/2,\n1-2\tZoécan\t_\t_\t_\t_\t_\t_\t_\t_\n1\tZoé\t_\tN\tn\t_\t_\t_\t_\t_\n"
            + "2\tcan\t_\tV\tv\t_\t_\t_\t_\t_\n2.1\tghost\t_\tX\t_\t_\t_\t_\t_\t_\n"
            + "3\t1/2\t_\tD\td\t_\t_\t_\t_\t_\n4\t,\t_\tP\tp\t_\t_\t_\t_\t_\n\n1\t#go\t_\tV\tv\t_\t_\t_\t_\t_\n"
            + "2\t\"\t_\tP\tp\t_\t_\t_\t_\t_\n\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("c.txt", Conllu)]
    [InlineData("c.txt", "-DOCSTART- -X- O\n\nZoé x N\ncan   x  V\n1/2 x D\n, x P\n\n#go x V\n\" x P\n")]
    [InlineData("c.txt", "# sent_id = 1\nZoé\tN\ncan V\n1/2\t\tD\n,\tP\n\t\n#go\tV\n\"\tP\n")]
    [InlineData("c.txt", "1\tZoé\tN\n2\tcan\tV\n3\t1/2\tD\n4\t,\tP\n\n1\t#go\tV\n2\t\"\tP\n")]
    [InlineData("c.txt", "Zoé/N can/V  1/2/D ,/P\n\n#go/V \"/P\n")]
    [InlineData("c.csv", "Word,Tag\nZoé,N\ncan,V\n1/2,D\n\",\",P\n,\n#go,V\n\"\"\"\",P\n")]
    [InlineData("c.csv", "Sentence #;Label;Word;\nS1;N;Zoé;\n;V;can;\n;D;1/2;\n;P;,;\nS2;V;#go;\n;P;\"\"\"\";\n")]
    [InlineData("c.tsv", "token\tlabel\nZoé\tN\ncan\tV\n1/2\tD\n\",\"\tP\n\t\n#go\tV\n\"\"\"\"\tP\n")]
    [InlineData(
        "c.jsonl",
        "{\"id\":1,\"tokens\":[\"Zoé\",\"can\",\"1/2\",\",\"],\"tags\":[\"N\",\"V\",\"D\",\"P\"]}\n\n"
            + "{\"Words\":[\"#go\",\"\\\"\"],\"labels\":[\"V\",\"P\"]}\n")]
    public void Every_format_reads_the_same_however_it_was_saved(string name, string text) =>
        Assert.All(
            SavedForms(text).Append(Encoding.UTF8.GetBytes(text)),
            bytes => Assert.Equal(Expected, Show(Corpus.Read(_folder.Write(name, bytes)))));

    [Theory]
    [InlineData(Conllu, "XPOS", "Zoé/n can/v 1/2/d ,/p | #go/v \"/p")]
    [InlineData(Conllu, "5", "Zoé/n can/v 1/2/d ,/p | #go/v \"/p")]
    [InlineData("a X 1\nb Y 2\n", "2", "a/X b/Y")]
    [InlineData("word,kind,tag\na,X,1\nb,Y,2\n", "Kind", "a/X b/Y")]
    [InlineData("{\"tokens\":[\"a\"],\"tags\":[\"X\"],\"ids\":[7]}", "ids", "a/7")]
    [InlineData("1\ta\tB-X\t-\n2\tb\tO\tremark\n", null, "a/B-X b/O")]
    [InlineData("a\tX\n \tY\nNew York\tZ\n", null, "a/X /Y New York/Z")]
    public void The_tags_come_from_the_chosen_column(string text, string column, string expected) =>
        Assert.Equal(expected, Show(Corpus.Read(_folder.Write("c", text), new CorpusOptions { Column = column })));

    [Theory]
    [InlineData("", "c: The corpus has no sentences")]
    [InlineData("My own little corpus\na X\nb Y\n", "c(1): This line has 4 column(s), and most have 2. If it is a title")]
    [InlineData("a X\nb Y\nc\nd X\n", "c(3): This line has 1 column(s)")]
    [InlineData("a\nb\n", "c(1): The words and the tags would be the same column")]
    [InlineData("a,X\nb,\nc,Y\n", "c(2): The token has no tag")]
    [InlineData("word,tag\n", "c: The corpus has no sentences")]
    [InlineData("sentence,tag\n1,X\n1,Y\n", "c(1): The words and the tags would be the same column")]
    [InlineData("sentence,word,tag\n1,,X\n1,,Y\n", "c(1): The column 'word' is empty")]
    [InlineData("[\n  {\n    \"tokens\": [\"a\"],\n    \"tags\": [\"X\"]\n  }\n", "c(6): The file ends inside its array")]
    [InlineData("a/X b/Y c/X d/Y\ne/X f/Y g/X h\n", "c(2): 'h' is not word/TAG")]
    [InlineData("{\"tokens\":[\"a\"],\"tags\":[]}", "c(1): There are 1 tokens and 0 tags")]
    [InlineData("{\"tokens\":[\"a\"],\"tags\":[\"X\"]}\n{\"tokens\":[", "c(2): The line is not one whole JSON object")]
    [InlineData("1\ta\t_\tX\t_\t_\t_\t_\t_\t_\n3\tb\t_\tX\t_\t_\t_\t_\t_\t_\n", "c(2): Expected word 2 or 1, and found 3")]
    [InlineData("1\ta\t_\t_\t_\t_\t_\t_\t_\t_\n", "c: The UPOS column holds only '_'")]
    [InlineData("X\tw=a\tn=1:0,5\n", "c(1): In 'n=1:0,5', what follows the colon is not a number")]
    public void A_fault_names_the_file_the_line_and_the_cause(string text, string expected) =>
        Assert.Contains(
            expected, Assert.Throws<InputException>(() => Corpus.Read(_folder.Write("c", text))).Message, StringComparison.Ordinal);

    [Fact]
    public void A_legacy_code_page_is_refused_unless_it_is_named()
    {
        string path = _folder.Write("c", Encoding.Latin1.GetBytes("a X\r\ncafé Y\r\n"));

        Assert.Contains(
            "c(2): The text is not valid UTF-8", Assert.Throws<InputException>(() => Corpus.Read(path)).Message, StringComparison.Ordinal);
        Assert.Equal("a/X café/Y", Show(Corpus.Read(path, new CorpusOptions { Encoding = Encoding.Latin1 })));
    }

    [Fact]
    public void Attributes_keep_their_escapes_and_values()
    {
        LabeledSentence sentence = Assert.Single(Corpus.Read(_folder.Write("c", "A\\:B\tw=a b\t\tk\\:2=x:-1.5\tback\\\\slash\\n:\n")));

        Assert.Equal(["A:B"], sentence.Tags);
        Assert.Equal([new("w=a b", 1), new("k:2=x", -1.5), new KeyValuePair<string, double>("back\\slash\\n", 1)], sentence.Items[0]);
    }

    [Theory]
    [InlineData(TagScheme.Io, "a/I-X b/I-X c/I-X d/O e/I-Y f/I-Y g/I-Y")]
    [InlineData(TagScheme.Bio, "a/B-X b/I-X c/B-X d/O e/B-Y f/I-Y g/I-Y")]
    [InlineData(TagScheme.Bioes, "a/B-X b/E-X c/S-X d/O e/B-Y f/I-Y g/E-Y")]
    [InlineData(TagScheme.Bilou, "a/B-X b/L-X c/U-X d/O e/B-Y f/I-Y g/L-Y")]
    public void Spans_convert_between_schemes(TagScheme scheme, string expected)
    {
        Corpus corpus = CorpusOf("a/I-X b/I-X c/B-X d/O e/I-Y f/I-Y g/I-Y");

        Assert.Equal(expected, Show(corpus.ConvertSpans(scheme)));
        Assert.Equal(expected, Show(corpus.ConvertSpans(TagScheme.Bilou).ConvertSpans(scheme)));
    }

    [Fact]
    public void Tags_and_span_types_can_be_renamed() =>
        Assert.Equal(
            "a/B-PER b/O c/Z",
            Show(
                CorpusOf("a/B-person b/I-product c/Y").MapTags(new Dictionary<string, string>
                {
                    ["person"] = "PER",
                    ["product"] = "O",
                    ["Y"] = "Z",
                })));

    [Theory]
    [InlineData(Conllu)]
    [InlineData("word,tag\na,X\n\"b,\",Y\n,\nc,X\n")]
    [InlineData("1 a X\n2 b Y\n\n1 c X\n")]
    [InlineData("a/X b/Y\nc/X\n")]
    [InlineData("{\"tokens\":[\"a\\u00e9\"],\"tags\":[\"X\"]}\n")]
    [InlineData("X\tw=a\tv=b:2\n\nY\tw=\\:\tv=c\n")]
    public void A_mutated_corpus_is_read_or_refused_with_a_message(string original) =>
        AssertSurvivesMutation(original, path => Trainer.Train(Corpus.Read(path), new BaselineOptions()));

    [Theory]
    [InlineData("bias\nsuffix3(lower[-1]) word[first]\ntag[-1] test(\"^a\", word[0])\n")]
    [InlineData("U00:%x[-1,0]/%x[0,0]\nB\n")]
    [InlineData("u:a=%M[@-1,0,\"..$\"]\n*:b=%t[1,0,\"\\d\"] # remark\n")]
    public void A_mutated_template_file_is_read_or_refused_with_a_message(string original) =>
        AssertSurvivesMutation(
            original,
            path => Trainer.Train(CorpusOf("a/X b/Y"), new CrfOptions { Templates = FeatureTemplates.Load(path), Iterations = 1 }));

    [Fact]
    public void Word_lists_and_templates_read_the_same_however_they_were_saved()
    {
        Assert.All(
            SavedForms("# Places\nNew  York\n\nBogotá\n"),
            bytes => Assert.Equal([["New", "York"], ["Bogotá"]], WordList.Read(_folder.Write("w", bytes))));
        Assert.All(SavedForms("# Features\nBIAS\n\nSuffix3( lower[−1] )\tword[+1]\n"), bytes =>
            Assert.Equal(
                ["bias", "suffix3(lower[-1]) word[1]"],
                FeatureTemplates.Load(_folder.Write("t", bytes)).Templates.Select(template => template.ToString())));
    }

    private static string Show(Corpus corpus) =>
        string.Join(" | ", corpus.Select(sentence => string.Join(' ', sentence.Words.Zip(sentence.Tags, (word, tag) => $"{word}/{tag}"))));

    private void AssertSurvivesMutation(string original, Action<string> use)
    {
        var random = new Seeded(original.Length);
        Exception[] outcomes = [.. Enumerable.Range(0, 600)
            .Select(_ => _folder.Write("c", random.Mutate(Encoding.UTF8.GetBytes(original))))
            .Select(path => Record.Exception(() => use(path)))];

        Assert.All(outcomes, outcome => Assert.True(outcome is null or InputException, $"{outcome}"));
        Assert.Contains(outcomes, outcome => outcome is InputException);
    }
}

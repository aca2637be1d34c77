namespace CompiledTagger.Tests;

/// <summary>Corpora and other tools' models in their less usual forms.</summary>
public sealed class InputFaultTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("hashtags.txt", null, "tired/O #newparents/O #NewDoctor/O John/I-PER")]
    [InlineData("quoted-newline.csv", null, "told/O \r\n/O John/I-PER a/O b/O c/O")]
    [InlineData("quoted-space.csv", null, "told/O  /O John/I-PER")]
    [InlineData("plus.conllup", null, "John/PROPN left/VERB")]
    [InlineData("plus.conllup", "parseme:mwe", "John/* left/*")]
    [InlineData("ideographic-space.txt", null, "a/A b/A \u3000/S")]
    [InlineData("no-equals.attrs", null, "lower:john,end:ohn/B lower:left,end:eft/O | lower:mary,end:ary/B lower:ran,end:ran/O")]
    [InlineData("trailing-space.attrs", null, "w= /SP w=a/W | w=/W w=a/W")]
    public void A_file_reads_as_its_format_says(string name, string column, string expected) =>
        Assert.Equal(expected, Show(Corpus.Read(Places.Fault(name), new CorpusOptions { Column = column })));

    [Theory]
    [InlineData("#newdoc O\n#a=b O\n# O\n# newpar\n# text = a b\n#newpar\nx O\n", "#newdoc/O #a=b/O #/O x/O")]
    [InlineData("#newpar,O\n# text = a, \"b\n#k=v,O\nx,O\n", "#newpar/O #k=v/O x/O")]
    [InlineData("a X\n\u00A0 Y\n\u3000 Z\n\u00A0\nb X\u00A0\n", "a/X \u00A0/Y \u3000/Z | b/X")]
    [InlineData("1\t\u3000\t_\tX\t_\t_\t_\t_\t_\t_\n", "\u3000/X")]
    [InlineData("word,tag\n\"a\n\nb\nc\",X\n\" d \",Y\n5\",Z\n", "a\n\nb\nc/X  d /Y 5\"/Z")]
    [InlineData("# global.columns = FORM NER\n#1\tO\nOslo\tLOC\n\n# a remark\nx\tO\n", "#1/O Oslo/LOC | x/O")]
    [InlineData("# global.columns = ID UPOS FORM\n1-2\t_\tab\n1\tX\ta\n2\tY\tb\n", "a/X b/Y")]
    [InlineData(":\tw=a\tv=b\nnmod:poss\tw=b\tv=b\nX:2\tw=c\tv=b\n", "w=a,v=b/: w=b,v=b/nmod:poss w=c,v=b/X")]
    [InlineData("B\tjohn\tcap\tfirst\nO\tleft\nB\tmary\tcap\nO\tran\n", "john,cap,first/B left/O mary,cap/B ran/O")]
    [InlineData("B\tlength:4\nO\tlength:3\nB\tlength:5\n", "length/B length/O length/B")]
    [InlineData("he\tCase=Nom\nshe\tCase=Nom\nher\tCase=Acc\n", "he/Case=Nom she/Case=Nom her/Case=Acc")]
    public void So_do_others_of_its_kind(string text, string expected) =>
        Assert.Equal(expected, Show(Corpus.Read(_shell.Folder.Write("c", text))));

    [Theory]
    [InlineData("word,tag\na,X\n\",P\nb,X\n\",P\nc,X\nd,X\n", "c(3): A quote opens a cell here that is not closed")]
    [InlineData("word,tag\na,X\n\"b,X\nc,X\n", "c(3): A quote opens a cell here that is not closed")]
    [InlineData("word,tag\n\"a\nb\",X\nc,X\nd,X,Y\ne,X\n", "c(5): This line has 3 column(s)")]
    [InlineData("# global.columns = ID UPOS\n1\tX\n", "c(1): global.columns names no FORM")]
    public void A_broken_one_is_refused_at_its_line(string text, string expected) =>
        Assert.Contains(
            expected, Assert.Throws<InputException>(() => Corpus.Read(_shell.Folder.Write("c", text))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("ideographic-space.crfpp.txt", "ideographic-space.txt", "columns", "A A S")]
    [InlineData("numbered.crfpp.txt", "numbered.txt", "columns", "B I O B I O")]
    [InlineData("trailing-space.crfsuite", "trailing-space.attrs", "attributes", "SP W W W")]
    public void An_imported_model_reads_the_input_of_its_own_tool(string foreign, string input, string format, string expected)
    {
        _shell.Succeed(["import", Places.Fault(foreign), "-o", _shell.Folder["m.tagger"]]);

        Assert.Equal(expected, TagsIn(_shell.Succeed(["tag", _shell.Folder["m.tagger"], Places.Fault(input), "--input", format])));
        Assert.Equal(1, Evaluation.Run(TaggerModel.Load(_shell.Folder["m.tagger"]), Corpus.Read(Places.Fault(input))).Tokens.Ratio);
    }

    [Fact]
    public void The_templates_of_crfpp_count_a_column_of_numbers()
    {
        TaggerModel model = Trainer.Train(
            Corpus.Read(Places.Fault("numbered.txt")),
            new CrfOptions { Templates = FeatureTemplates.Load(Places.Fault("numbered.template")) });

        Assert.Equal(["a", "cat", "dog", "ran", "sat", "the"], model.Definition.Templates[0].Rows.Select(row => row.Key.Values[0]).Order());
    }

    [Theory]
    [InlineData("2.500000e+00", 2.5)]
    [InlineData("-.5", -0.5)]
    [InlineData("+3", 3)]
    [InlineData("0X1A.8", 26.5)]
    [InlineData("-0x.8p2", -2)]
    public void A_weight_of_wapiti_is_any_number_that_c_reads(string text, double expected)
    {
        string model = File.ReadAllText(Places.Fault("decimal-weights.wapiti")).Replace("2.500000e+00", text, StringComparison.Ordinal);

        Assert.Equal(
            [new TagScore(1, expected)],
            ImportedModel.Read(Encoding.UTF8.GetBytes(model), "m").Model.Definition.Templates[0].Rows.Single().Scores);
    }

    [Fact]
    public void Joined_characters_are_cut_only_between_whole_characters()
    {
        string[] templates = File.ReadAllLines(Places.Fault("no-separator.template"));
        string text = $"version: 100\nmaxid: 4\n\nA\nB\n\n{string.Join('\n', templates)}\n\n0 U4:日本\n2 U5:本😀\n\n0\n1\n0\n1\n";

        TaggerModel model = ImportedModel.Read(Encoding.UTF8.GetBytes(text), "m").Model;

        Assert.Equal(2, model.Definition.Templates.Sum(weights => weights.Rows.Count));
        Assert.Equal("A B A B A", model.Compile().TagsOf("日 本 x 本 😀"));
    }

    [Fact]
    public void Iob1_is_scored_as_iob1()
    {
        var result = Evaluation.Run(TaggerModel.Load(Places.Fault("iob1.tagger")), Corpus.Read(Places.Fault("iob1.txt")));

        Assert.Equal(
            (3, 3, 3), (result.StrictSpans.Overall.Correct, result.StrictSpans.Overall.Gold, result.StrictSpans.Overall.Predicted));
        Assert.Equal((1, "IOB1"), (result.Tokens.Ratio, result.SchemeName));
    }

    [Theory]
    [InlineData("suffix33[0]", "The number after 'suffix' is from 1 up to the limit of 32.")]
    [InlineData("Prefix0[0]", "The number after 'prefix' is from 1 up to the limit of 32.")]
    [InlineData("lower(column65[0])", "up to the limit of 'column64'.")]
    public void A_number_past_its_limit_is_not_taken_for_a_misspelling(string template, string expected)
    {
        string message = Assert.Throws<InputException>(() => TaggerModel.Parse(
            $"tagger: 1\nkind: crf\n[tags]\nA\n[template] {template}")).Message;

        Assert.Contains("CT0011", message, StringComparison.Ordinal);
        Assert.EndsWith(expected, message, StringComparison.Ordinal);
    }

    private static string TagsIn(string columns) =>
        string.Join(' ', columns.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')[^1]));

    private static string Show(Corpus corpus) =>
        string.Join(" | ", corpus.Select(sentence => string.Join(' ', sentence.Tags.Select((tag, index) =>
            $"{(sentence.Items is null ? sentence.Words[index] : string.Join(',', sentence.Items[index].Select(item => item.Key)))}/{tag}"))));
}

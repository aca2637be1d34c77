namespace CompiledTagger.Tests;

public class ParserFormatTests
{
    private const string Zeros = "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0";

    // A word depends on the next, unless it is "!".
    internal const string Model = $"""
        tagger: 3
        kind: crf
        [tags]
        N
        [template] bias
        [layer] parser
        kind: neural
        width: 16
        [tags]
        root mod punct:end
        [template] word[b0]
        !  64 {Zeros}
        [moves]
        shift  0 63 {Zeros}
        left  16 0 {Zeros}
        right  0 0 {Zeros}
        left mod  0 0 {Zeros}
        right punct:end  0 0 {Zeros}
        """;

    [Fact]
    public void A_parser_can_be_written_by_hand()
    {
        IEnumerable<StoredWord<string, string>> words = TaggerModel.Parse(Model).CompileAnalyzer().AnalyzeToList("so very good!")[0].Words;

        Assert.Equal([(1, "mod"), (2, "mod"), (-1, "root"), (2, "punct:end")], words.Select(word => (word.Head, word.Relation)));
    }

    [Fact]
    public void Its_relations_are_an_enum_even_in_a_language_without_extension_properties()
    {
        Type relations = new Project(new ModelFile("chain.tagger", Model)).Build().GetType("App.ChainRelation");

        Assert.Equal(["root", "mod", "punct_end"], Enum.GetNames(relations));
    }

    [Fact]
    public void Without_a_parser_no_word_has_a_head()
    {
        IAnalyzer analyzer = TaggerModel.Parse(Model[..Model.IndexOf("[layer]", StringComparison.Ordinal)]).CompileAnalyzer();

        Assert.Equal([(-1, ""), (-1, "")], analyzer.AnalyzeToList("so good")[0].Words.Select(word => (word.Head, word.Relation)));
    }

    [Theory]
    [InlineData("tagger: 3", "tagger: 2", "(6,1)", "'tagger: 3'")]
    [InlineData("kind: neural\nwidth: 16", "kind: crf", "(6,1)", "'kind: neural'")]
    [InlineData("word[b0]", "word[0]", "(11,", "s0 to s9")]
    [InlineData("word[b0]", "word[s0.up]", "(11,", ".previous")]
    [InlineData("word[b0]", "lemma[b0]", "(6,", "after '[layer] analyses'")]
    [InlineData("word[b0]", "usualtag[b0]", "(6,", "no lexicon")]
    [InlineData("word[b0]", "known(\"class\", word[b0])", "(6,", "no field 'class'")]
    [InlineData("word[b0]", "tag[-1] word[b0]", "(11,", "as 'relation'")]
    [InlineData("[template] bias", "[template] lemma[0]", "(5,", "'[layer] parser'")]
    [InlineData("[template] bias", "[moves]", "(5,", "belongs after '[layer] parser'")]
    [InlineData("[moves]", "[output]", "(13,", "A parser has only")]
    [InlineData("[moves]", "[gate-moves]", "(13,", "'gate-margin:'")]
    [InlineData("left mod ", "left root ", "(17,", "the root's relation")]
    [InlineData("left mod ", "shift mod ", "(17,", "A row here is a move")]
    [InlineData("left mod ", "left ", "(17,", "already has a row")]
    [InlineData("left mod ", "right mod ", "(13,", "a relation for each")]
    [InlineData("root mod", "root mod mod^obj", "(6,", "must join two other tags")]
    public void A_fault_is_named_with_its_line(string right, string wrong, string place, string cause)
    {
        string text = Model.ReplaceLineEndings("\n").Replace(right, wrong);

        string message = Assert.Throws<InputException>(() => TaggerModel.Parse(text)).Message;

        Assert.StartsWith("model" + place, message);
        Assert.Contains(cause, message);
    }
}

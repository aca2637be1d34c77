namespace CompiledTagger.Tests;

public class ImportTests
{
    private const string Dump = """
        FILEHEADER = {
          magic: lCRF
        }

        LABELS = {
              0: N
              1: V
        }

        ATTRIBUTES = {
              0: w: a --> b
        }

        TRANSITIONS = {
          (1) N --> V: 0.250000
        }

        STATE_FEATURES = {
          (0) w: a --> b --> V: 1.500000
        }

        """;

    // With two labels, a U feature has 2 weights and a B feature 4.
    private const string Crfpp =
        "version: 100\ncost-factor: 1\nmaxid: 12\nxsize: 2\n\nO\nI-X\n\nU0:%x[-1,0]/%x[0,0]\nB\nB1:%x[0,1]\n\n0 B\n4 B1:up\n8 U0:_B-1/x\n"
            + "10 U0:a/b/c\n\n"
            + "0.5\n0\n0\n0\n0\n0\n0\n4.0\n0\n1.25\n0\n2\n";

    private const string Wapiti =
        "#mdl#2#4\n#rdr#3/0/0\n16:u:e=%M[0,0,\".$\"],\n12:u:f=%x[@3,0],\n16:*:d=%t[0,0,\"\\d\"],\n#qrk#2\n1:A,\n1:B,\n#qrk#4\n"
            + "5:u:e=\u00A9,\n5:u:e=z,\n8:u:f=_x+2,\n8:*:d=true,\n"
            + "1=0x1p+0\n3=0x1.8p+1\n4=0x1p+3\n9=-0x1p-1\n";

    public static TheoryData<string> Formats => ["binary", "dump", "crfpp", "wapiti"];

    [Theory]
    [InlineData("binary", 0)]
    [InlineData("dump", 1)]
    public void A_crfsuite_model_compiles_to_attributes(string format, int warnings)
    {
        var imported = ImportedModel.Read(Sample(format), "m");
        ItemSequence items = new ItemSequence().NextItem().Add("other").NextItem().Add("w: a", " --> b", 2);

        Assert.Equal(warnings, imported.Warnings.Count);
        AssertClose(3.25 - Math.Log(Math.Exp(3.25) + Math.Exp(3) + 2), imported.Model.Compile().LogProbability(items, [0, 1]), 1e-12);
    }

    [Theory]
    [InlineData("x", "-", "I-X")]
    [InlineData("y", "-", "O")]
    [InlineData("a b/c", "- -", "O I-X")]
    [InlineData("a/b c", "- -", "O I-X")]
    [InlineData("p q", "- up", "I-X I-X")]
    [InlineData("p q", "up -", "O O")]
    public void A_crfpp_model_keeps_its_boundaries_its_unescaped_joins_and_its_bigrams(string words, string column, string expected)
    {
        ITagger<int> tagger = ImportedModel.Read(Sample("crfpp"), "m").Model.Compile();

        Assert.Equal(expected, tagger.Names(tagger.PathOf(new(words.Split(' '), [], [column.Split(' ')]))));
    }

    [Fact]
    public void A_wapiti_model_keeps_its_bytes_its_absolute_positions_and_its_double_patterns()
    {
        ITagger<int> tagger = ImportedModel.Read(Sample("wapiti"), "m").Model.Compile();

        Assert.Equal("B B A", tagger.TagsOf("café QUIZ cafe\u0301"));
        Assert.Equal("A", tagger.TagsOf("z"));
        AssertClose(-0.5, tagger.LogProbability(new[] { "a", "1" }, [0, 1]) - tagger.LogProbability(new[] { "a", "1" }, [0, 0]), 1e-12);
    }

    [Theory]
    [InlineData("#mdl#2#", "#mdl#1#", "type MEMM")]
    [InlineData("#rdr#3/0/0", "#rdr#3/0/1", "maxent input")]
    [InlineData("12:u:f=%x[@3,0]", "13:u:f=%x[@99,0]", "m(4): '%x[@99,0]' cannot be carried over")]
    [InlineData("#qrk#4", "#qrk#2000000000", "cannot be a count")]
    [InlineData("#mdl#", "d\0\0\0", "crf_learn -t")]
    [InlineData("#mdl#", "Dear reader", "not a model of CRFsuite, CRF++ or Wapiti")]
    public void What_cannot_be_carried_over_is_refused_by_name(string part, string replacement, string expected) => Assert.Contains(
        expected,
        Assert.Throws<InputException>(() => ImportedModel.Read(
            Encoding.Latin1.GetBytes(Wapiti.Replace(part, replacement, StringComparison.Ordinal)), "m")).Message,
        StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_is_cut_anywhere_is_refused(string format) =>
        Assert.All(
            Enumerable.Range(0, Sample(format).Length),
            length => Assert.Throws<InputException>(() => ImportedModel.Read(Sample(format)[..length], "m")));

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_mutated_file_is_imported_or_refused_with_a_message(string format)
    {
        var random = new Seeded(9);
        Exception[] outcomes = [.. Enumerable.Range(0, 5000)
            .Select(_ => random.Mutate(Sample(format)))
            .Select(bytes => Record.Exception(() => ImportedModel.Read(bytes, "m").Model.Plan()))];

        Assert.All(outcomes, outcome => Assert.True(outcome is null or InputException, $"{outcome}"));
        Assert.Contains(null, outcomes);
    }

    [Theory]
    [InlineData("# Unigram\nU00:%x[-1,0]\nU01:%x[0,0]/%x[1,0]\n\nB\n", "Crfpp", true, "word[-1]|word[0] word[1]")]
    [InlineData("U:%x[0,0]\nB1:%x[0,1]\n", "Crfpp", false, "word[0]|tag[-1] column2[0]")]
    [InlineData("*\nU:a=%X[ +010,0] # remark\nu:b=%T[@-1,0,\"^a\"]\n", "Wapiti", true, "bias|asciilower[8]|test(\"^a\", word[last])")]
    public void The_other_tools_template_files_are_accepted_for_training(string text, string padding, bool transitions, string expected)
    {
        var templates = FeatureTemplates.Parse(text);

        Assert.Equal(
            (padding, transitions, expected), ($"{templates.Padding}", templates.HasTransitions, string.Join('|', templates.Templates)));
    }

    internal static byte[] Sample(string format) =>
        format == "binary" ? Binary() : Encoding.Latin1.GetBytes(format switch { "dump" => Dump, "crfpp" => Crfpp, _ => Wapiti });

    // The same model as the dump. The hash tables, which the importer has no use for, are left out.
    private static byte[] Binary()
    {
        static byte[] Numbers(params int[] numbers) => [.. numbers.SelectMany(BitConverter.GetBytes)];
        static byte[] Strings(params string[] strings)
        {
            byte[][] records = [.. strings.Select((text, id) =>
                (byte[])[.. Numbers(id, text.Length + 1), .. Encoding.UTF8.GetBytes(text), 0])];
            int ids = 24 + records.Sum(record => record.Length);
            return [.. "CQDB"u8, .. Numbers(
                ids + (4 * strings.Length), 0, 0x62445371, strings.Length, ids), .. records.SelectMany(record => record),
                .. Numbers([.. strings.Select((_, id) => 24 + records.Take(id).Sum(record => record.Length))])];
        }

        byte[] features =
            [.. "FEAT"u8, .. Numbers(52, 2, 0, 0, 1), .. BitConverter.GetBytes(1.5), .. Numbers(1, 0, 1), .. BitConverter.GetBytes(0.25)];
        byte[] labels = Strings("N", "V"), attributes = Strings("w: a --> b");
        int end = 48 + features.Length + labels.Length + attributes.Length;
        return
        [
            .. "lCRF"u8,
            .. Numbers(end),
            .. "FOMC"u8,
            .. Numbers(100, 0, 2, 1, 48, 48 + features.Length, end - attributes.Length, end, end),
            .. features,
            .. labels,
            .. attributes,
        ];
    }
}

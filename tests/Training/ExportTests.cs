using System.IO.Compression;
using System.Text.Json;
using Parquet.Serialization;

namespace CompiledTagger.Tests;

/// <summary>What labelling tools and data sets give. All these files are model-written.</summary>
public sealed class ExportTests : IDisposable
{
    private const string Expected = "😀/O Zoë/B-PER saw/O New/B-LOC York/I-LOC ./O | Rain/O fell/O ./O";

    private const string WebAnno =
        "#FORMAT=WebAnno TSV 3.3\n#T_SP=org.example.NamedEntity|identifier|value\n#T_RL=custom.Link|kind|BT_org.example.NamedEntity\n\n\n"
            + "#Text=😀 Zoë saw New York.\n1-1\t0-2\t😀\t_\t_\t_\t_\t\n1-2\t3-6\tZoë\t*\tPER\t_\t_\t\n1-3\t7-10\tsaw\t_\t_\t_\t_\t\n"
            + "1-4\t11-14\tNew\t*[1]\tLOC[1]\t_\t_\t\n"
            + "1-5\t15-19\tYork\t*[1]\tLOC[1]\t_\t_\t\n1-6\t19-20\t.\t_\t_\t_\t_\t\n\n#Text=Rain fell.\n2-1\t21-25\tRain\t_\t_\t_\t_\t\n"
            + "2-2\t26-30\tfell\t_\t_\t_\t_\t\n2-3\t30-31\t.\t_\t_\t_\t_\t\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("c.jsonl", """{"id":1,"text":"😀 Zoë saw New York. Rain fell.","label":[[3,6,"PER"],[11,19,"LOC"]],"Comments":[]}""")]
    [InlineData("c.jsonl", """{"text":"😀 Zoë saw New York. Rain fell.","labels":[[2,5,"PER"],[10,18,"LOC"]]}""")]
    [InlineData(
        "c.jsonl",
        """{"text":"😀 Zoë saw New York. Rain fell.","entities":[{"id":7,"label":"LOC","start_offset":11,"end_offset":19},{"label":"PER","start_offset":3,"end_offset":6}],"relations":[]}""")]
    [InlineData("c.json", """
        [{"data": {"body": "😀 Zoë saw New York. Rain fell."}, "annotations": [{"was_cancelled": true, "result": []}, {"result": [
          {"type": "labels", "value": {"start": 2, "end": 5, "text": "Zoë", "labels": ["PER"]}},
          {"type": "choices", "value": {"choices": ["Good"]}}, {"type": "relation", "from_id": "a", "to_id": "b"},
          {"type": "labels", "value": {"start": 10, "end": 18, "text": "New York", "labels": ["LOC"]}}]}]},
         {"data": {"body": "Not labelled yet."}, "annotations": []}]
        """)]
    [InlineData(
        "c.json",
        """[{"text":"😀 Zoë saw New York. Rain fell.","id":1,"names":[{"start":2,"end":5,"text":"Zoë","labels":["PER"]},{"start":10,"end":18,"text":"New York","labels":["LOC"]}]}]""")]
    [InlineData("c.jsonl", """
        {"text":"😀 Zoë saw New York. Rain fell.","spans":[{"start":2,"end":5,"label":"PER"},{"start":10,"end":18,"label":"LOC"}],"answer":"accept"}
        {"text":"Rain is a name.","spans":[{"start":0,"end":4,"label":"PER"}],"answer":"reject"}
        """)]
    [InlineData("c.jsonl", """["😀 Zoë saw New York. Rain fell.", {"entities": [[2,5,"PER"],[10,18,"LOC"]]}]""")]
    [InlineData(
        "c.json",
        """{"classes":["PER","LOC"],"annotations":[["😀 Zoë saw New York. Rain fell.",{"entities":[[2,5,"PER"],[10,18,"LOC"]]}],null]}""")]
    [InlineData(
        "c.py",
        "# Made for spaCy.\nTRAIN_DATA = [\n    ('\\U0001F600 Zo\\xeb saw New York. "
            + "Rain fell.', {'entities': [(2, 5, 'PER'), (10, 18, \"LOC\"),]}),\n]\n")]
    [InlineData("c.csv", "id,text,label\n1,😀 Zoë saw New York. Rain fell.,\"[[3, 6, \"\"PER\"\"], [11, 19, \"\"LOC\"\"]]\"\n")]
    [InlineData(
        "c.csv",
        ",tokens,ner_tags\n0,\"['😀', 'Zoë', 'saw', 'New', 'York', '.']\",\"['O', 'B-PER', 'O', 'B-LOC', 'I-LOC', 'O']\"\n"
            + "1,['Rain' 'fell' '.'],['O' 'O' 'O']\n")]
    [InlineData("c.csv", "1,😀,O\n1,Zoë,B-PER\n1,saw,O\n1,New,B-LOC\n1,York,I-LOC\n1,.,O\n2,Rain,O\n2,fell,O\n2,.,O\n")]
    [InlineData(
        "c.csv",
        "token,ner,comment\n😀,O,ok\nZoë,B-PER,ok\nsaw,O,ok\nNew,B-LOC,check\nYork,I-LOC,ok\n.,O,ok\n\nRain,O,ok\nfell,O,ok\n.,O,ok\n")]
    [InlineData("c.txt", "😀 O\nZoë PER-B\nsaw O\nNew LOC-B\nYork LOC-I\n. O\n\nRain O\nfell O\n. O\n")]
    [InlineData("c.bio", "O\t😀\nB-PER\tZoë\nO\tsaw\nB-LOC\tNew\nI-LOC\tYork\nO\t.\n\nO\tRain\nO\tfell\nO\t.\n")]
    [InlineData("c.tsv", WebAnno)]
    public void Every_export_reads_the_same_however_it_was_saved(string name, string text) =>
        Assert.All(SavedForms(text).Append(Gzipped(text)), bytes => Assert.Equal(Expected, Corpus.Read(_folder.Write(name, bytes)).Show()));

    [Fact]
    public void Brat_is_read_from_either_file_or_from_a_folder()
    {
        _folder.Write("annotation.conf", "[entities]\nPER\n");
        string text = _folder.Write("a.txt", "😀 Zoë saw New\r\nYork.\r\nRain fell.\r\n");
        string labels = _folder.Write(
            "a.ann", "T1\tPER 2 5\tZoë\nT2\tLOC 10 13;15 19\tNew York\nR1\tSaw Arg1:T1 Arg2:T2\n#1\tAnnotatorNotes T1\tA remark\n");

        Assert.All([text, labels, _folder.Root], path => Assert.Equal(Expected, Corpus.Read(path).Show()));
    }

    [Fact]
    public async Task Numbers_get_their_names_from_metadata_or_from_an_option_and_else_a_warning()
    {
        const string Names =
            """{"info":{"features":{"pos_tags":{"feature":{"names":["X"]}},"ner_tags":{"feature":{"names":["O","B-PER"]}}}}}""";
        string lines = _folder.Write(
            "train.jsonl", """{"tokens":["Zoë","left"],"pos_tags":[0,0],"ner_tags":[1,0]}"""), table = _folder["t.parquet"];
        using (FileStream file = File.Create(table))
        {
            await ParquetSerializer.SerializeAsync(
                [new Row { Tokens = ["Zoë", "left"], Ner_Tags = [1, 0] }, new Row { Tokens = [], Ner_Tags = [] }],
                file,
                null,
                new Dictionary<string, string> { ["huggingface"] = Names });
        }

        Assert.Contains("--labels", Assert.Single(Corpus.Read(lines).Warnings));
        Assert.Equal("Zoë/B-PER left/O", Corpus.Read(table).Show());
        Assert.Equal("Zoë/B-X left/O", Corpus.Read(lines, new CorpusOptions { TagNames = ["O", "B-X"] }).Show());
        Assert.Contains(
            "The tag 1 has no name",
            Assert.Throws<InputException>(() => Corpus.Read(lines, new CorpusOptions { TagNames = ["O"] })).Message);
        _folder.Write(
            "README.md",
            "---\ndataset_info:\n  features:\n  - name: ner_tags\n    sequence:\n      class_label:\n        names:\n          '0': O\n"
                + "          '1': B-Y\n  splits:\n---\n");
        Assert.Equal("Zoë/B-Y left/O", Corpus.Read(lines).Show());
        File.WriteAllBytes(table, File.ReadAllBytes(table)[..40]);
        Assert.Contains("damaged", Assert.Throws<InputException>(() => Corpus.Read(table)).Message);
    }

    [Fact]
    public void A_folder_with_splits_gives_only_the_one_to_train_on()
    {
        _folder.Write("train-1.txt", "a X\n");
        _folder.Write("train-2.txt", "b Y\n");
        _folder.Write("test.txt", "c Z\n");
        var corpus = Corpus.Read(_folder.Root);

        Assert.Equal("a/X | b/Y", corpus.Show());
        Assert.Contains("'test.txt'", Assert.Single(corpus.Warnings));
    }

    [Theory]
    [InlineData(
        "See Paris now", "[[3,10,\"X\"]]", "See/O Paris/B-X now/O", "1 span(s) had white space at an end, which was dropped: \" Paris \"")]
    [InlineData("A Parisian cafe", "[[2,7,\"X\"]]", "A/O Parisian/B-X cafe/O", "widened to all of it: \"Paris → Parisian\"")]
    [InlineData("Pay USD100 now", "[[7,10,\"X\"]]", "Pay/O USD/O 100/B-X now/O", "the token was cut there: '100'")]
    [InlineData(
        "Bank of Spain",
        "[[8,13,\"Y\"],[0,13,\"X\"]]",
        "Bank/B-X of/I-X Spain/I-X",
        "overlap one that is no shorter, and were left out: \"Spain (Y)\"")]
    [InlineData("See Paris now", "[[3,4,\"Y\"],[4,9,\"X\"]]", "See/O Paris/B-X now/O", "hold no text")]
    [InlineData(
        "See Paris now",
        "[{\"start\":6,\"end\":11,\"text\":\"Paris\",\"label\":\"X\"}]",
        "See/O Paris/B-X now/O",
        "moved to their text nearby")]
    [InlineData("Go.\\r\\nNow.\\r\\nSee Paris", "[[13,18,\"X\"]]", "Go/O ./O | Now/O ./O | See/O Paris/B-X", "CR LF as one")]
    [InlineData(
        "We saw Stop! Look! It was fun. Yes.",
        "[[7,18,\"X\"]]",
        "We/O saw/O Stop/B-X !/I-X Look/I-X !/I-X | It/O was/O fun/O ./O | Yes/O ./O",
        "")]
    public void A_span_is_aligned_by_rule_and_never_in_silence(string text, string spans, string expected, string warning)
    {
        var corpus = Corpus.Read(_folder.Write("c", $"{{\"text\":\"{text}\",\"label\":{spans}}}"));

        Assert.Equal(expected, corpus.Show());
        Assert.Contains(warning, warning.Length == 0 ? "" : Assert.Single(corpus.Warnings));
    }

    [Theory]
    [InlineData(
        "{\"text\":\"ab\",\"label\":[[0,2,\"X\"]]}\n{\"text\":\"ab\",\"label\":[[1,9,\"X\"]]}",
        "c(2): The span from 1 to 9 is not within its text")]
    [InlineData(
        "{\"text\":\"ab\",\"spans\":[{\"start\":0,\"end\":2,\"text\":\"cd\",\"label\":\"X\"}]}",
        "c(1): The span from 0 to 2 is 'ab', and not 'cd'")]
    [InlineData("{\"text\":\"ab\",\"label\":[[0,\"X\"]]}", "c(1): A span has a start, an end and a type")]
    [InlineData("{\"text\":\"A fine film\",\"label\":\"good\"}", "c(1): No text has a span")]
    [InlineData("{\"text\":\"\\ud83d\",\"label\":[]}", "c(1): A string holds half of a character")]
    [InlineData("text,label\nab,\"[[0, 2, 'X']]\"\ncd,\"[[0, 2, 'X'], ...\"\n", "c(3): The list in the column 'label' is damaged")]
    [InlineData(
        """[{"data":{"text":"ab"},"annotations":[{"result":[{"value":{"start":null,"end":2,"labels":["X"]}}]}]}]""",
        "c(1): A span has a start")]
    [InlineData("1,a,O\nn/a,b,O\n1,c,B-X\n2,d,O\n2,e,O\n2,f,O\n", "numbers the sentences, but has 'n/a'")]
    public void A_faulty_export_is_refused_at_its_line(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Corpus.Read(_folder.Write("c", text))).Message);

    [Fact]
    public void Offsets_into_split_text_train_the_same_model_as_columns()
    {
        Corpus columns = Corpus.Read(Places.Repository("sample-models/textbook/recipes.txt")).ConvertSpans(TagScheme.Bio);

        Assert.Equal(
            Weights(columns),
            Weights(Corpus.Read(_folder.Write("c.jsonl", AsOffsets(columns, sentence => string.Join(' ', sentence.Words))))));

        static string Weights(Corpus corpus) => Trainer.Train(corpus).ToString().Split("[tags]")[1];
    }

    [FactNeeding(Places.DataVariable)]
    public void Real_text_loses_little_on_its_way_through_offsets()
    {
        Corpus Read(string split) => Corpus.Read(Places.Shared($"corpora/uner-english-ewt/en_ewt-ud-{split}.iob2"));
        Corpus Converted(string split) =>
            Corpus.Read(_folder.Write("c.jsonl", AsOffsets(Read(split), sentence => GoldSentence.Of(sentence).Text)));
        var model = TaggerModel.Load(Places.Repository("sample-models/english/english-ner.tagger"));
        double F1(Corpus corpus) => Evaluation.Run(model, corpus, English.EnglishNer.Instance.WithTagNumbers()).Spans.Overall.F1;

        Assert.InRange(F1(Read("dev")) - F1(Converted("dev")), -0.005, 0.005);
    }

    private static string AsOffsets(Corpus corpus, Func<LabeledSentence, string> textOf)
    {
        var spans = new SpanTags(corpus.TagSet());
        return string.Join('\n', corpus.Select(sentence =>
        {
            string text = textOf(sentence);
            (int Start, int End)[] words = GoldSentence.Of(sentence with { Surface = new SurfaceText(text, false, []) }).Words;
            return JsonSerializer.Serialize(
                new
                {
                    text,
                    label = spans
                        .Spans(sentence.Tags, strict: false)
                        .Select(span => new object[] { words[span.Start].Start, words[span.End - 1].End, span.Type }),
                });
        }));
    }

    private static byte[] Gzipped(string text)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    private sealed class Row
    {
        public List<string> Tokens { get; set; }

        public List<long> Ner_Tags { get; set; }
    }
}

namespace CompiledTagger.Tests;

/// <summary>Exports that were once misread or refused, and others of their kinds. All these files are model-written.</summary>
public sealed class ExportFaultTests : IDisposable
{
    private const string SixNames = "PER Mara Quill|PER Tobin Ash|PER Ines Vale|PER Olek Brandt|PER Suri Penn|PER Dag Holm";
    private const string Tables = "guests two|city Porto|guests four|city Graz";

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("ls-full.json", 6, SixNames, "12 task(s) were left out, since nobody has labelled them")]
    [InlineData("ls-min.json", 6, SixNames, "12 task(s) were left out, since nobody has labelled them")]
    [InlineData("ls.csv", 6, SixNames, "1 task(s) have several annotations")]
    [InlineData("doccano-members", 12, SixNames + "|" + SixNames, "12 text(s) have several records")]
    [InlineData("doccano-meta.jsonl", 1, "PER Mara Quill", "also have spans under 'entities'")]
    [InlineData("doccano-graphemes.jsonl", 1, "PER Mara Quill", "fit best as grapheme clusters")]
    [InlineData("inception-empty", 2, "PER Mara Quill", "1 text(s) have no span")]
    [InlineData("inception-layers", 2, "PER Mara Quill", "--column names another: 'Mood.polarity'")]
    [InlineData("ls-two-labels.json", 1, "PER Anna Smith|LOC Paris", "were left out: \"Anna Smith (ORG)\"")]
    [InlineData("ls-two-fields.json", 2, "PER Anna Smith|LOC Paris", null)]
    [InlineData("ls-body.json", 1, "PER Anna Smith", null)]
    [InlineData("brat-pieces", 2, "Body left|Body lungs|Body arm|Body leg", "2 span(s) are in pieces")]
    [InlineData("dataturks-two-points.json", 2, "LOC Oslo|LOC Oslo|LOC Turin|LOC Turin", null)]
    [InlineData("sentence-number.csv", 3, "DRUG Aspirin|SYMP pain|SYMP Fever|DRUG Aspirin|SYMP pain", null)]
    [InlineData("sentence-and-tags-rows.csv", 3, "QTY 3|ITEM cups|LOC Porto|QTY 2|ITEM plates|QTY 5|ITEM bowls|LOC Graz", "'0' outside")]
    [InlineData("rasa-nlu.yml", 3, Tables, null)]
    [InlineData("rasa-nlu.md", 3, Tables, null)]
    [InlineData("azure-clu.json", 2, "City Porto|City Graz", null)]
    [InlineData("azure-custom-ner", 2, "City Porto", null)]
    [InlineData("azure-custom-ner/labels.json", 2, "City Porto", null)]
    [InlineData("spacy-raw-string.py", 2, "PER Anna|PER Bob", null)]
    [InlineData("spacy-joined-strings.py", 2, "PER Anna|PER Bob Jones", null)]
    public void An_export_gives_its_sentences_and_spans_and_trains(string name, int sentences, string spans, string warning)
    {
        var corpus = Corpus.Read(Export(name));

        Assert.Equal((sentences, spans), (corpus.Count, string.Join('|', corpus.Spans())));
        Assert.Contains(warning ?? "none", corpus.Warnings.Count == 0 ? "none" : string.Join('\n', corpus.Warnings));
        Assert.True(warning is not null || corpus.Warnings.Count == 0);
        Assert.Contains($"Read {sentences} sentences", Train(Export(name)).Error);
    }

    [Fact]
    public void Every_form_of_label_studios_export_gives_the_same_sentences()
    {
        Assert.All(["ls-min.json", "ls.csv"], name => Assert.Equal(Read("ls-full.json"), Read(name)));
        Assert.Equal("Anna/B-PER Smith/I-PER visited/O Paris/O today/O | Paris/B-LOC is/O big/O", Read("ls-two-fields.json"));
        Assert.Equal("Anna/B-PER Smith/I-PER visited/O Paris/O today/O", Read("ls-body.json"));
        Assert.Equal(4, Corpus.Read(Export("ls-blank-line.csv")).Count);

        static string Read(string name) => Corpus.Read(Export(name)).Show();
    }

    [Fact]
    public void The_files_of_a_projects_members_are_one_export_also_when_they_are_named_one_by_one()
    {
        string[] members = Directory.GetFiles(Export("doccano-members"));

        Assert.Contains("Read 12 sentences", Train([.. members.Order()]).Error);
    }

    [Fact]
    public void Yes_and_no_answers_are_merged_and_say_nothing_of_the_other_words()
    {
        var corpus = Corpus.Read(Export("prodigy-binary.jsonl"));

        Assert.Equal(6, corpus.Count);
        Assert.StartsWith("Mara/B-PER Quill/I-PER met/? Tobin/B-PER Ash/I-PER at/? noon/? ./? |", corpus.Show());
        Assert.Equal("PER Dag Holm|PER Ines Vale", Trainer.Train(corpus).Compile().Found("Dag Holm met Ines Vale at noon."));
        Assert.Contains("only a CRF can learn", Assert.Throws<InputException>(() => Trainer.Train(corpus, new HmmOptions())).Message);
    }

    [Fact]
    public void A_record_that_cannot_be_read_names_the_option_that_leaves_it_out()
    {
        string export = Export("doccano-one-bad-span.jsonl");
        Outcome stopped = Train(export), skipped = Train(export, "--skip-bad");

        Assert.Equal((1, 0), (stopped.Code, skipped.Code));
        Assert.Matches(@"jsonl\(3\): The span from 9 to 17 .* add --skip-bad", stopped.Error);
        Assert.Matches(@"jsonl\(3\): warning: .* It was left out.\nRead 2 sentences", skipped.Error);
    }

    [Fact]
    public void A_layer_can_be_named_that_only_some_files_have()
    {
        Assert.Equal(["PER Mara Quill"], Read("NamedEntity").Spans());
        Assert.Equal(["negative dreadful"], Read("polarity").Spans());
        Assert.Contains("one of: NamedEntity.value, Mood.polarity", Assert.Throws<InputException>(() => Read("Entity")).Message);

        static Corpus Read(string column) => Corpus.Read(Export("inception-layers"), new CorpusOptions { Column = column });
    }

    [Fact]
    public void Another_name_for_the_outside_tag_gets_the_option_that_says_so()
    {
        Assert.Contains("add --map OTHER=O", Train(Export("outside-is-other.csv")).Error);
        Assert.DoesNotContain("warning", Train(Export("outside-is-other.csv"), "--map", "OTHER=O").Error);
    }

    [Fact]
    public void One_mistyped_tag_is_an_error_at_its_line_until_it_is_renamed_or_forced()
    {
        string export = Export("one-mistyped-tag.csv");
        Outcome stopped = Train(export);

        Assert.Equal(1, stopped.Code);
        Assert.Contains("csv(7): Most tags mark spans, but 'I+A7-PER' cannot", stopped.Error);
        Assert.Equal((0, 0), (Train(export, "--map", "I+A7-PER=I-PER").Code, Train(export, "--force").Code));
        Assert.Contains("csv(7): warning: 1 tag(s) cannot mark spans", Assert.Single(Corpus.Read(export).Warnings));
    }

    [Theory]
    [InlineData("c.txt", "# Orders\nsend [3](QTY) [big cups](ITEM)\n")]
    [InlineData("c.txt", "send [3]{\"entity\": \"QTY\"} [big cups](ITEM:cup)\n")]
    [InlineData("c.csv", "text,intent\n\"send [3](QTY) [big cups](ITEM)\",order\n")]
    [InlineData("c.tsv", "order\tsend [3](QTY) [big cups](ITEM)\n")]
    [InlineData(
        "c.md", "<!-- Orders\n- [a](B) -->\n## intent:order\n* send [3](QTY) [big cups](ITEM) <!-- new -->\n\n## regex:n\n- [0-9](x)\n")]
    [InlineData(
        "c.yml",
        "nlu:\n- lookup: n\n  examples: |\n    - cups\n- intent: a\n  examples:\n  - text: |\n      send [3](QTY) [big cups](ITEM)\n")]
    [InlineData(
        "c.yml", "nlu:\n  - intent: a\n    examples: |\n      - send [3][{\"entity\": \"QTY\", \"role\": \"all\"}] [big cups](ITEM)\n")]
    [InlineData(
        "c.json",
        """{"rasa_nlu_data":{"common_examples":[{"text":"send 3 big cups","entities":[{"start":5,"end":6,"entity":"QTY"},{"start":7,"end":15,"entity":"ITEM"}]}]}}""")]
    [InlineData("c.tsv", "send 3 big cups\tO B-QTY B-ITEM I-ITEM\n")]
    [InlineData("c.csv", "id,sentence,word_labels\n1,send 3 big cups,\"OTHER,B-QTY,B-ITEM,I-ITEM\"\n")]
    [InlineData("c.csv", "Sentence Nr.,word,tag\n1,send,O\n1,3,B-QTY\n1,big,B-ITEM\n1,cups,I-ITEM\n")]
    [InlineData(
        "c.py",
        "\"\"\"Orders.\"\"\"\nimport spacy\nDATA: list = [\n  (('''send 3''' \" big\"\n"
            + "  u' \\143ups'), {'entities': [(5, 6, 'QTY'), (7, 15, 'ITEM')]}),\n]\n")]
    [InlineData("c.txt", "DATA = [\n  # One.\n  (R'send 3 ' + 'big cups', {'entities': [(5, 6, 'QTY'), (7, 15, 'ITEM')]})]\n")]
    [InlineData(
        "c.py",
        "N = 'QTY'\nALL = ['A', 'B']\nTRAIN = [('send 3 big cups', {'spans': {'sc': [(5, 6, N), (7, 15, 'ITEM')]}})]\n"
            + "TEST_DATA = [('a', [(0, 1, N)])]")]
    [InlineData("c.txt", "send [3](QTY) [big cups](ITEM)\t\n")]
    [InlineData("c.csv", "\"send [3](QTY) [big cups](ITEM)\"\n")]
    [InlineData("c.jsonl", """{"id":1,"text":"send 3 big cups","tokens":["a","b"],"tags":["c"],"label":[[5,6,"QTY"],[7,15,"ITEM"]]}""")]
    public void Other_files_of_those_kinds_read_the_same_however_they_were_saved(string name, string text) => Assert.All(
        SavedForms(text),
        bytes => Assert.Equal("send/O 3/B-QTY big/B-ITEM cups/I-ITEM", Corpus.Read(_shell.Folder.Write(name, bytes)).Show()));

    [Theory]
    [InlineData("c.txt", "a [1](N)\nsend [3](QTY [cups](ITEM)\n", "c.txt(2): A label is written [text](TYPE)")]
    [InlineData("c.txt", "a [1](N)\n[[New](A) York](B)\n", "c.txt(2): A label is written")]
    [InlineData("c.txt", "a [1](N)\n[3]{\"role\": \"x\"}\n", "c.txt(2): The label")]
    [InlineData("c.yml", "nlu:\n- intent: a\n  examples: |\n    - a [1](N)\n    - b [2]()\n", "c.yml(5): A label is written")]
    [InlineData("c.yml", "nlu:\n- intent: a\n  examples:\n  - [1](N) a\n", "c.yml(4): The YAML is not valid")]
    [InlineData("c.py", "A = [(f'{a}', {'entities': []})]\n", "c.py(1): This is not a literal of Python's. A string with the prefix f")]
    [InlineData(
        "c.py",
        "A = [('a', {'entities': [(0, 1, 'X')]})]\nA.append(b)\n",
        "c.py(2): This is not a literal of Python's. The file is read and never run")]
    [InlineData("c.csv", "sentence,tags\na b,O O\nc d,O B-X\ne f g,O O\n", "c.csv(4): There are 3 tokens and 2 tags")]
    [InlineData(
        "c.json",
        """{"assets":{"documents":[{"location":"../a.txt"}]}}""",
        "c.json(1): The document '../a.txt' is not in this file's folder")]
    public void A_fault_in_such_a_file_is_named_at_its_line(string name, string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Corpus.Read(_shell.Folder.Write(name, text))).Message);

    [Theory]
    [InlineData("Utf16CodeUnit", 3)]
    [InlineData("UnicodeCodePoint", 2)]
    [InlineData("Utf8CodeUnit", 5)]
    public void Azure_says_what_its_offsets_count(string unit, int offset)
    {
        string project = $$$"""
            {"stringIndexType":"{{{unit}}}","assets":{"utterances":[{"text":"😀 a b c d","entities":[{"category":"X","offset":{{{offset}}},"length":1}]}]}}
            """;

        Assert.Equal(["X a"], Corpus.Read(_shell.Folder.Write("c.json", project)).Spans());
    }

    [Theory]
    [InlineData("c.tsv", "word\tlemma\ttag\nNew York\tnew york\tCITY\nSan Jose\tsan jose\tCITY\n", "New York/CITY San Jose/CITY")]
    [InlineData("c.csv", "text,tags\na,O\nb,B-Q\nc,O\nd e f,O B-Q O\n", "a/O | b/B-Q | c/O | d/O e/B-Q f/O")]
    public void A_table_is_told_from_one_with_a_sentence_a_row(string name, string text, string expected) =>
        Assert.Equal(expected, Corpus.Read(_shell.Folder.Write(name, text)).Show());

    [Theory]
    [InlineData("c.txt", "a [1](N)\n# b [2](N)\n", "c.txt(2): warning: 1 line(s) with labels were left out")]
    [InlineData("c.txt", "at [noon](time:start)\n", "lost what follows their colon")]
    [InlineData("c.csv", "old,new\n[a](X),[a](Y)\nb,[b](Y)\n", "Column 2 was read")]
    [InlineData("c.txt", "a b\nc d\ne f\ng h\ni j\n[k](X) l\n", "add --format inline")]
    [InlineData("c.jsonl", """{"text":"a b","spans":[{"start":0,"end":1,"label":"X","score":0.5}],"answer":"accept"}""", "only in part")]
    [InlineData(
        "c.jsonl",
        """{"text":"a","label":[[0,1,"X"]]} {"text":"b","label":"NEWS","_view_id":"choice","answer":"accept"}""",
        "not be labelled yet")]
    [InlineData(
        "c.jsonl",
        """{"content":"a","annotation":[{"label":["X"],"points":[{"start":0,"end":0}]}]} {"content":"b","annotation":[]}""",
        "not be labelled yet")]
    public void What_is_not_read_as_a_label_gets_a_warning(string name, string text, string expected) =>
        Assert.Contains(expected, string.Join('\n', Corpus.Read(_shell.Folder.Write(name, text)).Warnings));

    [Fact]
    public void A_folder_gives_its_labels_and_names_what_it_leaves_out()
    {
        _shell.Folder.Write("data/nlu.yml", "nlu:\n- intent: a\n  examples: |\n    - to [Graz](city)\n");
        _shell.Folder.Write("data/stories.yml", "stories: []\n");
        _shell.Folder.Write("data/load.py", "import datasets\nURLS = {\"train\": \"a\"}\n");
        _shell.Folder.Write("data/lookups/city.txt", "Porto\n");
        _shell.Folder.Write("data/more.md", "in [Porto](city)\n");
        var corpus = Corpus.Read(_shell.Folder["data"]);

        Assert.Equal("to/O Graz/B-city", corpus.Show());
        Assert.Matches("more.md.*\n.*city.txt", string.Join('\n', corpus.Warnings));
    }

    private static string Export(string name) => Places.Fault("exports/" + name);

    private Outcome Train(params string[] args) => _shell.Run(["train", .. args, "-o", _shell.Folder["m.tagger"]]);
}

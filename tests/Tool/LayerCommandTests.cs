using System.Text.Json;

namespace CompiledTagger.Tests;

public sealed class LayerCommandTests : IDisposable
{
    private readonly Shell _shell = new();
    private readonly string _treebank;

    public LayerCommandTests()
    {
        (string One, string Many)[] nouns =
        [
            ("cat", "cats"), ("dog", "dogs"), ("hen", "hens"), ("fly", "flies"), ("pony", "ponies"), ("puppy", "puppies"),
            ("sheep", "sheep"),
        ];
        _treebank = _shell.Folder.Write(
            "farm.conllu",
            string.Concat(
                nouns.Select(noun => Sentence("one", noun.One, noun.One, "Sing") + Sentence("two", noun.Many, noun.One, "Plur"))));
    }

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void All_columns_are_learnt_scored_and_written_back()
    {
        string model = Train(_treebank, "--column", "all");

        Assert.Equal(
            "we\twe\tPRP\t_\tB-NP\tPRON\nsaw\tsee\tVBD\tTense=Past\tO\tVERB\ntwo\ttwo\tCD\t_\tB-NP\tNUM\n"
                + "guppies\tguppy\tNNS\tNumber=Plur\tI-NP\tNOUN\n\n",
            _shell.Succeed(["tag", model], "we saw two guppies"));
        Assert.Contains(
            "4\tsheep\tsheep\tNOUN\tNN\tNumber=Sing\t2\tobj\t_\tNP=I-NP\n",
            _shell.Succeed(["tag", model, "--output", "conllu"], "we saw one sheep"),
            StringComparison.Ordinal);
        Assert.Contains(
            "4\tsheep\tsheep\tNOUN\tNNS\tNumber=Plur\t2\tobj\t_\tNP=I-NP\n",
            _shell.Succeed(["tag", model, _treebank]),
            StringComparison.Ordinal);

        JsonElement layers = JsonDocument.Parse(_shell.Succeed(["eval", model, _treebank, "--json"])).RootElement.GetProperty("layers");
        Assert.Equal((56, 56, 28), (Correct("lemmas"), Correct("features"), Correct("nounPhrases")));

        int Correct(string layer) => layers.GetProperty(layer).GetProperty("correct").GetInt32();
    }

    [Fact]
    public void A_joined_model_of_spans_goes_beside_the_earlier_ones_unless_it_has_all_their_types()
    {
        string model = Train(_treebank, "--column", "all", "--join", Finder("PET", "cats"), "--join", Finder("WHO", "we"));
        Assert.Equal("WHO we|PET cats", Found());

        model = Train("--join", model, "--join", Finder("PET", "two"));
        Assert.Equal("WHO we|PET two", Found());

        string Found() => TaggerModel.Load(model).Compile().Found("we saw two cats");

        string Finder(string type, string word)
        {
            string path = _shell.Folder[$"{word}.tagger"];
            _shell.Succeed(["train", "--rules", $"{type}={_shell.Folder.Write($"{word}.txt", word)}", "-o", path]);
            return path;
        }
    }

    [Fact]
    public void The_most_size_is_for_the_model_with_its_layers()
    {
        long whole = new FileInfo(Train(_treebank, "--column", "all", "--no-parser")).Length;
        foreach (long size in new[] { whole + 100, whole - 100, whole * 3 / 4 })
        {
            string model = Train(_treebank, "--column", "all", "--max-size", $"{size}");

            Assert.InRange(new FileInfo(model).Length, size * 3 / 4, size);
            Assert.Equal(2, TaggerModel.Load(model).Definition.Layers.Count);
        }
    }

    [Fact]
    public void A_tight_size_leaves_room_for_knowledge_and_for_a_list_that_cannot_be_pruned()
    {
        string list = _shell.Folder.Write("list.txt", string.Join('\n', Enumerable.Range(0, 3000).Select(number => $"word{number}")));

        Assert.InRange(Size("--knowledge", SmallTable(), "--max-size", "24KB"), 1, 24_000);
        long size = Size("--list", $"words={list}") - 1000;
        Assert.InRange(Size("--list", $"words={list}", "--max-size", $"{size}"), 25_000, size);

        long Size(params string[] options) => new FileInfo(Train([_treebank, "--column", "all", .. options])).Length;
    }

    [Fact]
    public void Knowledge_is_left_out_of_analyses_that_have_only_lemmas()
    {
        string lemmas = _shell.Folder.Write("lemmas.conllu", "1\tthe\tthe\tDET\t_\t_\t_\t_\t_\t_\n2\tcats\tcat\tNOUN\t_\t_\t_\t_\t_\t_\n");
        var model = TaggerModel.Load(Train(lemmas, "--column", "all", "--knowledge", SmallTable()));

        Assert.Null(model.Definition.LayerOf(LayerKind.Analyses).Knowledge);
        Assert.Equal("cat", model.CompileAnalyzer().AnalyzeToList("the cats")[0].Words[1].Lemma);
    }

    [Fact]
    public void The_seed_reaches_the_layers_of_an_hmm() =>
        Assert.Contains(
            "--seed 5", File.ReadAllText(Train(_treebank, "--column", "all", "--kind", "hmm", "--seed", "5")), StringComparison.Ordinal);

    [Fact]
    public void Knowledge_and_dev_sentences_reach_the_layers()
    {
        string dev = _shell.Folder.Write("dev.conllu", Sentence("two", "oxen", "ox", "Dual") + Sentence("two", "sheep", "sheep", "Plur"));
        string model = Train(_treebank, "--column", "all", "--knowledge", SmallTable(), "--dev", dev, "--no-parser");

        Assert.All(TaggerModel.Load(model).Definition.Layers, layer => Assert.NotNull(layer.Model.Knowledge));
        Assert.Contains("guppies\tguppy\t", _shell.Succeed(["tag", model], "we saw two guppies"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--c1 0.1", "--c1 does not apply")]
    [InlineData("--kind hmm", "--kind does not apply")]
    [InlineData("--max-size 1KB", "never pruned")]
    public void An_option_that_a_joined_tagger_cannot_heed_is_refused(string option, string message)
    {
        string model = Train(_treebank, "--column", "all"), result = _shell.Folder["refused.tagger"];
        Outcome outcome = _shell.Run(["train", _treebank, "--column", "all", "--join", model, .. option.Split(' '), "-o", result]);

        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(result));
    }

    [Fact]
    public void Entities_and_rules_are_joined_and_every_output_has_them()
    {
        string names = _shell.Folder["names.tagger"];
        _shell.Succeed(["train", "--rules", "PET=" + _shell.Folder.Write("pets.txt", "two cats"), "-o", names]);
        string model = Train(_treebank, "--column", "all", "--join", names);
        model = Train("--join", model, "--rules", "WHO=" + _shell.Folder.Write("who.txt", "we"));
        string Tag(params string[] options) =>
            _shell.Succeed(
                ["tag", model, .. options], options.Contains("documents") ? """{"text":"we saw two cats"}""" : "we saw two cats");

        Assert.All([Tag("--output", "jsonl"), Tag("--input", "documents")], line =>
        {
            JsonElement record = JsonDocument.Parse(line).RootElement;
            Assert.Equal(
                """{"text":"two cats","type":"PET","start":7,"firstToken":2,"tokenCount":2}""",
                record.GetProperty("entities")[1].GetRawText());
            Assert.Equal(("cat", 2), (record.GetProperty("lemmas")[3].GetString(), record.GetProperty("nounPhrases").GetArrayLength()));
        });
        Assert.StartsWith(
            "\uFEFFsentence,word,lemma,fine-tag,features,noun-phrase,entity,tag\r\n"
                + "1,\"we\",\"we\",\"PRP\",\"_\",\"B-NP\",\"B-WHO\",\"PRON\"",
            Tag("--output", "csv"),
            StringComparison.Ordinal);
        Assert.Matches(@"→  two +two +NUM +nummod +┐ NP +┐ PET\n.*→  cats +cat +NOUN +obj +┘ +┘ +Number=Plur\n", Tag("--output", "view"));
        Assert.Matches(
            @"\| all +\| +100.00 \| +100.00",
            _shell.Succeed(["eval", model, _shell.Folder.Write("pets.tsv", "we\tO\ntwo\tB-PET\ncats\tI-PET\n")]));
    }

    [Fact]
    public void A_light_corpus_only_adds_the_forms_whose_ending_would_mislead()
    {
        string list = _shell.Folder.Write(
            "list.conllu", "1\tgeese\tgoose\tNOUN\tNNS\tNumber=Plur\t_\t_\t_\t_\n\n1\tpigs\tpig\tNOUN\tNNS\tNumber=Plur\t_\t_\t_\t_\n");

        Morphology morphology = TaggerModel.Load(
            Train(_treebank, list, "--column", "all", "--weight", "list.conllu=0.1")).Definition.LayerOf(LayerKind.Analyses).Morphology;

        Assert.Equal(("goose", false), (morphology.Forms["geese"][0].Lemma, morphology.Forms.ContainsKey("pigs")));
    }

    [Fact]
    public void Redaction_keeps_addresses_out_of_the_lemmas_too()
    {
        string corpus = _shell.Folder.Write(
            "mail.conllu",
            Sentence("one", "Help", "HelpDesk@example.org", "Sing") + Sentence("one", "desk@example.org", "desk@example.org", "Sing"));

        Assert.DoesNotContain("example", File.ReadAllText(Train(corpus, "--column", "all", "--redact")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Number=Sing", "Singular", "bad.conllu(1): The features 'Singular' cannot be read")]
    [InlineData("\t2\tobj", "\t9\tobj", "bad.conllu(1): A word's HEAD is '9'")]
    public void A_damaged_column_is_refused_at_its_sentence(string sound, string damaged, string message)
    {
        string corpus = _shell.Folder.Write(
            "bad.conllu", Sentence("one", "cat", "cat", "Sing").Replace(sound, damaged, StringComparison.Ordinal));

        Assert.Contains(
            message, _shell.Run(["train", corpus, "--column", "all", "-o", _shell.Folder["m.tagger"]]).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("DET:det:3 ADJ:amod:3 NOUN:root:0 ADP:case:5 PRON:nmod:3", "B I E O S")]
    [InlineData("DET:det:2 NOUN:nmod:poss:4 PART:case:2 NOUN:root:0", "B I I E")]
    [InlineData("PROPN:root:0 PROPN:flat:name:1 ADJ:amod:1", "B E O")]
    [InlineData("DET:det:5 PROPN:compound:5 CCONJ:cc:4 PROPN:conj:2 NOUN:root:0", "B I I I E")]
    public void A_noun_phrase_runs_from_its_leftmost_modifier_to_the_end_of_its_name(string tree, string roles)
    {
        string[][] words = [.. tree.Split(' ').Select(word => word.Split(':'))];
        var arcs = new Tree([.. words.Select(parts => parts[^1][0] - '1')], [.. words.Select(parts => string.Join(':', parts[1..^1]))]);

        Assert.Equal(roles, string.Join(' ', NounPhraseTags.Of(arcs, words.Select(parts => parts[0])).Select(tag => tag[0])));
    }

    [Fact]
    public void English_needs_no_file_and_a_screen_gets_colours_that_the_text_cannot_change()
    {
        string view = _shell.Run(["tag", "english"], "Darwin paid £5 \u001B[2J", screenWidth: 100).Output;

        Assert.Matches(@"\e\[\d+mPROPN\e\[0m.*─ PER", view);
        Assert.DoesNotContain("\u001B[2J", view, StringComparison.Ordinal);
        Assert.StartsWith("Darwin\tDarwin\tNNP\t", _shell.Succeed(["tag", "english"], "Darwin paid"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_network_is_trained_explained_and_searched_from_the_right()
    {
        string model = Train(_treebank, "--kind", "neural", "--network", "window", "--width", "16", "--hidden", "16");

        Assert.Equal(
            "we/PRON saw/VERB two/NUM hens/NOUN\n",
            _shell.Succeed(["tag", model, "--beam", "1", "--right-to-left", "--output", "slashes"], "we saw two hens"));
        Assert.Contains("kind: neural, 5 rows of 16 into 16 rectified units", _shell.Succeed(["inspect", model]), StringComparison.Ordinal);
        string explained = _shell.Succeed(["explain", model, "we saw two hens", "--token", "4", "--top", "30"]);
        Assert.All(
            ["hens: NOUN", "the rest of the network", "the word at -1, two"],
            part => Assert.Contains(part, explained, StringComparison.Ordinal));
        Assert.Contains("--right-to-left needs --beam", _shell.Run(["tag", model, "--right-to-left"]).Error, StringComparison.Ordinal);
    }

    private static string Sentence(string number, string noun, string lemma, string value) =>
        "1\twe\twe\tPRON\tPRP\t_\t2\tnsubj\t_\t_\n2\tsaw\tsee\tVERB\tVBD\tTense=Past\t0\troot\t_\t_\n"
        + $"3\t{number}\t{number}\tNUM\tCD\t_\t4\tnummod\t_\t_\n"
        + $"4\t{noun}\t{lemma}\tNOUN\t{(value == "Sing" ? "NN" : "NNS")}\tNumber={value}\t2\tobj\t_\t_\n\n";

    private string Train(params string[] arguments)
    {
        _shell.Succeed(["train", .. arguments, "-o", _shell.Folder["farm.tagger"]]);
        return _shell.Folder["farm.tagger"];
    }

    // Training weighs every word of a table, which takes seconds for the whole of English.
    private string SmallTable()
    {
        Knowledge whole = Knowledge.English;
        List<KnownWord> words = [.. whole.Entries
            .Where((entry, rank) => rank < 5000 || entry.Word is "cats" or "oxen" or "guppies" or "guppy")];
        new Knowledge(whole.Name, whole.Credit, whole.FieldNames, words, []).Save(_shell.Folder["small.words"]);
        return _shell.Folder["small.words"];
    }
}

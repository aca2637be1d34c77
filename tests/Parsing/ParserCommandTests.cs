using System.Text.Json.Nodes;

namespace CompiledTagger.Tests;

/// <summary>Trains on a made-up treebank, in which a place can stand after the verb and belong to the subject.</summary>
public sealed class ParserCommandTests(ParserCommandTests.Trained trained) : IClassFixture<ParserCommandTests.Trained>
{
    private readonly Shell _shell = trained.Shell;

    [Fact]
    public void Conllu_has_the_tree_of_a_new_sentence_with_its_crossing_arc()
    {
        string output = _shell.Succeed(["tag", trained.Model, "--output", "conllu"], "the owl sang from Peru .");

        IEnumerable<string[]> rows = output.Split('\n').Select(line => line.Split('\t')).Where(row => row.Length == 10);
        Assert.Equal("2 det|3 nsubj|0 root|5 case|2 nmod:from|3 punct", string.Join('|', rows.Select(row => $"{row[6]} {row[7]}")));
    }

    [Fact]
    public void Json_counts_heads_within_its_own_tokens_and_tables_keep_their_columns()
    {
        JsonNode sentence = JsonNode.Parse(_shell.Succeed(["tag", trained.Model, "--output", "jsonl"], "the owl sang ."));
        JsonNode document = JsonNode.Parse(
            _shell.Succeed(["tag", trained.Model, "--input", "documents"], """{"text": "the owl sang .\n\nthe cat ran ."}"""));

        Assert.Equal("[1,2,-1,2]", sentence["heads"].ToJsonString());
        Assert.Equal("""["det","nsubj","root","punct"]""", sentence["relations"].ToJsonString());
        Assert.Equal("[1,2,-1,2,5,6,-1,6]", document["heads"].ToJsonString());
        Assert.StartsWith("the\tthe\t_\t_\tB-NP\tDET\n", _shell.Succeed(["tag", trained.Model], "the owl sang ."));
    }

    [Fact]
    public void The_views_draw_the_arcs()
    {
        string view = _shell.Succeed(["tag", trained.Model, "--output", "view"], "the owl sang from Peru .");
        string page = _shell.Succeed(["tag", trained.Model, "--output", "html"], "the <owl> sang .");

        Assert.Equal(["  ┌─→", "┌┬┴─→", "├┼──●", "││┌─→", "│└┴─→", "└───→"], view.Split('\n')[1..7].Select(line => line[..5]));
        Assert.Contains("<small>root</small>", page);
        Assert.DoesNotContain("<owl", page);
    }

    [Fact]
    public void Attachment_is_scored_without_subtypes_and_from_raw_text_by_offsets()
    {
        // One head is wrong, one relation is, and one differs only in its subtype.
        string gold = _shell.Folder.Write("gold.conllu", Sentence("the/DET/2/det:x owl/NOUN/3/obj sang/VERB/0/root ./PUNCT/2/punct"));
        string joined = _shell.Folder.Write("joined.conllu", Sentence("the~owl/NOUN/2/nsubj sang/VERB/0/root ./PUNCT/2/punct"));

        JsonNode layers = JsonNode.Parse(_shell.Succeed(["eval", trained.Model, gold, "--json"]))["layers"];
        JsonNode raw = JsonNode.Parse(_shell.Succeed(["eval", trained.Model, joined, "--raw", "--json"]))["labeledAttachment"];

        Assert.Equal((0.75, 0.5), ((double)layers["unlabeledAttachment"]["ratio"], (double)layers["labeledAttachment"]["ratio"]));
        Assert.Equal((2, 3, 4), ((int)raw["correct"], (int)raw["gold"], (int)raw["predicted"]));
    }

    [Fact]
    public void The_parser_is_left_out_if_that_is_asked_or_its_analyses_are_replaced()
    {
        string model = _shell.Folder["other.tagger"];
        string flat = _shell.Folder.Write("flat.conllu", Sentence("the/DET/_/_ owl/NOUN/_/_ sang/VERB/_/_"));

        Assert.False(HasParser(trained.Corpus, "--column", "all", "--no-parser").Has);
        Assert.False(HasParser("--join", trained.Model, "--no-parser").Has);
        Assert.True(HasParser("--join", trained.Model).Has);
        Assert.Equal((false, true), HasParser(flat, "--column", "all", "--join", trained.Model));
        Assert.Equal((false, true), HasParser(trained.Corpus, "--column", "all", "--max-size", "100KB"));

        (bool Has, bool Warns) HasParser(params string[] options)
        {
            Outcome outcome = _shell.Run(["train", .. options, "-o", model]);
            Assert.True(outcome.Code == 0, outcome.Error);
            return (File.ReadAllText(model).Contains("[layer] parser"), outcome.Error.Contains("parser"));
        }
    }

    [Fact]
    public void The_parser_fits_the_room_that_is_left_keeps_no_personal_word_and_is_the_same_on_any_threads()
    {
        var random = new Seeded(1);
        string Word() => "w" + string.Concat(Enumerable.Range(0, 2).Select(_ => (char)('a' + random.Below(26))));
        Corpus corpus = Read(Enumerable.Range(0, 1000).Select(_ =>
            Sentence($"{Word()}/NOUN/2/nsubj {Word()}/VERB/0/root ann@example.org/X/2/obj")));
        var options = new CrfOptions { Redact = true, Iterations = 2 };
        string without = Trainer.Train(corpus, options with { HasParser = false }).ToString();
        options = options with { MaxSize = without.Length + 201_000 };

        string text = Trainer.Train(corpus, options with { Threads = 1 }).ToString();

        Assert.InRange(text.Length, without.Length + 120_000, options.MaxSize.Value);
        Assert.DoesNotContain("example.org", text);
        Assert.Equal(text, Trainer.Train(corpus, options with { Threads = 3 }).ToString());
    }

    [Fact]
    public void Each_half_of_a_large_corpus_is_tagged_by_what_the_other_half_teaches()
    {
        string Half(string tag) => Sentence(string.Join(' ', Enumerable.Repeat($"owl/{tag}/0/root", 100)));
        Corpus corpus = Read([.. Enumerable.Repeat(Half("NOUN"), 100), .. Enumerable.Repeat(Half("VERB"), 100)]);

        AnalysedWords[] found = new HeldOutAnalyses(TaggerModel.Load(trained.Model).Definition, new()).Predicted(corpus, default);

        Assert.Equal(("VERB", "VERB.1", "NOUN"), (found[0].Tags[0], found[0].Analyses[0], found[^1].Tags[0]));
    }

    [Theory]
    [InlineData("", "goose")]
    [InlineData("# labels = model-labelled\n", "geese")]
    public void A_light_corpus_with_trees_is_a_dictionary_unless_a_model_labelled_it(string start, string lemma)
    {
        Corpus light = Read([start + Sentence("owl/NOUN/0/root"), "1\tgeese\tgoose\tNOUN\t_\t_\t0\troot\t_\t_\n"]).WithWeight(0.1);
        var corpus = new Corpus([.. Read([File.ReadAllText(trained.Corpus)]), .. light]);

        ModelDefinition model = Trainer.Train(corpus, new CrfOptions { Joined = [TaggerModel.Load(trained.Model)] }).Definition;

        Assert.Equal(lemma, model.LayerOf(LayerKind.Analyses).Morphology.CandidatesFor("geese", model.Tags.IndexOf("NOUN"), [])[0].Lemma);
    }

    [Fact]
    public void A_treebank_keeps_its_own_trees_only_if_that_is_asked()
    {
        string gold = _shell.Folder.Write("own.conllu", Sentence("the/DET/0/own owl/NOUN/1/own sang/VERB/1/own ./PUNCT/1/own"));

        Assert.DoesNotContain("\town\t", _shell.Succeed(["tag", trained.Model, gold]));
        Assert.Contains("\t0\town\t", _shell.Succeed(["tag", trained.Model, gold, "--no-parser"]));
    }

    [Fact]
    public void A_sentence_that_is_no_tree_is_named_and_passed_over()
    {
        string cycle = _shell.Folder.Write("cycle.conllu", Sentence("the/DET/2/det owl/NOUN/1/det sang/VERB/0/root"));

        Outcome outcome = _shell.Run(["train", trained.Corpus, cycle, "--column", "all", "-o", _shell.Folder["cycle.tagger"]]);

        Assert.Equal(0, outcome.Code);
        Assert.Matches(@"cycle.conllu\(2\): warning: The heads of 1 sentence", outcome.Error);
    }

    // Each word is FORM/UPOS/HEAD/DEPREL, with ~ for a space.
    private static string Sentence(string words)
    {
        string[][] rows = [.. words.Split(' ').Select(word => word.Replace('~', ' ').Split('/'))];
        var lines = rows.Select((row, index) => $"{index + 1}\t{row[0]}\t{row[0]}\t{row[1]}\t_\t_\t{row[2]}\t{row[3]}\t_\t_\n");
        return $"# text = {string.Join(' ', rows.Select(row => row[0]))}\n{string.Concat(lines)}\n";
    }

    private Corpus Read(IEnumerable<string> sentences) =>
        Corpus.Read(_shell.Folder.Write("read.conllu", string.Concat(sentences)), new CorpusOptions { Column = "all" });

    public sealed class Trained : IDisposable
    {
        public Trained()
        {
            Corpus = Shell.Folder.Write("toy.conllu", string.Concat(
                from noun in "owl cat fox hen".Split(' ')
                from verb in "ran slept hid".Split(' ').Append(noun == "owl" ? "ran" : "sang")
                from rest in new[] { "", "from/ADP/5/case Peru/PROPN/2/nmod:from ", "in/ADP/5/case Chad/PROPN/3/obl " }
                select Sentence($"the/DET/2/det {noun}/NOUN/3/nsubj {verb}/VERB/0/root {rest}./PUNCT/3/punct")));
            Shell.Succeed(["train", Corpus, "--column", "all", "-o", Model]);
        }

        public string Corpus { get; }

        public string Model => Shell.Folder["toy.tagger"];

        internal Shell Shell { get; } = new();

        public void Dispose() => Shell.Dispose();
    }
}

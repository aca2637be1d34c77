using System.IO.Compression;

namespace CompiledTagger.Tests;

public sealed class KnowledgeTests : IDisposable
{
    // An invented language, in which only a word's company tells a town from a person.
    private static readonly string[] s_towns = Invent(1), s_people = Invent(2);

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Words_that_the_corpus_lacks_get_the_tags_of_words_in_like_company()
    {
        var corpus = CorpusOf(
            [.. s_towns[..120].Select(town => $"ecce/O {town}/TOWN"), .. s_people[..120].Select(name => $"ecce/O {name}/PERSON")]);
        var test = CorpusOf(
            [.. s_towns[120..].Select(town => $"ecce/O {town}/TOWN"), .. s_people[120..].Select(name => $"ecce/O {name}/PERSON")]);
        TaggerModel plain = Trainer.Train(corpus), knowing = Trainer.Train(
            corpus, new CrfOptions { Knowledge = Knowledge.Learn([WriteText()]) });

        Assert.InRange(Evaluation.Run(plain, test).Tokens.Ratio, 0, 0.85);
        Assert.InRange(Evaluation.Run(knowing, test).Tokens.Ratio, 0.95, 1);
        Assert.StartsWith(
            "tagger: 1\n",
            Trainer.Train(corpus, new CrfOptions { Tokenizer = TokenizerKind.WhiteSpace }).ToString(),
            StringComparison.Ordinal);
        Assert.StartsWith("tagger: 2\n", knowing.ToString(), StringComparison.Ordinal);
        Assert.Equal(knowing.ToString(), TaggerModel.TextOf(knowing.Definition));
    }

    [Fact]
    public void The_table_is_the_same_on_any_threads_and_however_the_text_is_saved()
    {
        string text = Text(sentences: 60_000);
        string expected = Learn(Encoding.UTF8.GetBytes(text), threads: 1);

        Assert.True(text.Length > 1 << 20, "The text must make several batches.");
        Assert.All(
            SavedForms(text).Take(2).Append(Gzip(Encoding.UTF8.GetBytes(text))), bytes => Assert.Equal(expected, Learn(bytes, threads: 3)));

        string Learn(byte[] bytes, int threads) =>
            KnowledgeFile.TextOf(Knowledge.Learn([_shell.Folder.Write("text", bytes)], new KnowledgeOptions { Threads = threads }));
    }

    [Fact]
    public void The_command_line_learns_shows_trains_and_explains()
    {
        string table = _shell.Folder["my.words"], model = _shell.Folder["m.tagger"];
        string names = _shell.Folder.Write("names.txt", "Zork\nNew Zork\n"), parts = _shell.Folder.Write("parts.txt", "urbe\tnoun\n");
        string corpus = _shell.Folder.Write(
            "c.txt", string.Concat(Enumerable.Range(0, 60).Select(index => $"{s_towns[index]} B-TOWN\n\n{s_people[index]} B-PER\n\n")));

        Outcome learnt = _shell.Run(
            ["learn", WriteText(), "-o", table, "--list", "firm=" + names, "--list", "part=" + parts, "--credit", "The scribes"]);
        _shell.Succeed(["train", corpus, "-o", model, "--knowledge", table]);
        string entries = _shell.Succeed(["inspect", table, s_towns[0], "ZORK", "new zork", "urbe", "nusquam", "--top", "3"]);

        Assert.Matches(@"counting words[^#]*finding classes[^#]*Wrote ", learnt.Error);
        Assert.Matches(
            @"case: capital[^#]*zork: 0 times[^#]*lists: firm[^#]*a name in firm[^#]*part: noun[^#]*nusquam: not in the table", entries);
        Assert.All(entries.Split("neighbours: ")[1].Split('\n')[0].Split(' '), word => Assert.Contains(Prose.Capitalize(word), s_towns));
        Assert.Matches(
            @"known\(""class\d+"", word\[0\]\) = \d+ \(like \w+", _shell.Succeed(["explain", model, s_towns[150], "--top", "30"]));
        Assert.Contains("credit: The scribes", File.ReadAllText(model), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_of_the_first_format_reads_as_it_was_written_however_it_is_saved()
    {
        string text = File.ReadAllText(Places.Repository("tests/Training/format-1.words")).ReplaceLineEndings("\n");

        Assert.All(SavedForms(text).Append(Gzip(Encoding.UTF8.GetBytes(text))), bytes =>
            Assert.Equal(text, KnowledgeFile.TextOf(Knowledge.Load(_shell.Folder.Write("t.words", bytes)))));
    }

    [Theory]
    [InlineData("", "t.words: The table stops before")]
    [InlineData("tagger: 1\nkind: crf\n", "t.words(1): This is a model, and not a word table.")]
    [InlineData("words: 2\n", "t.words(1): The table is in format 2")]
    [InlineData("words: 1\n[words] case\n3 cat lower\n", "t.words(3): The table stops before")]
    [InlineData("words: 1\n[words] case\n3 cat\n[end]\n", "t.words(3): The table is damaged. This row has 0 values")]
    [InlineData("words: 1\n[words] case\ncat 3 lower\n[end]\n", "t.words(3): The table is damaged. A row starts")]
    [InlineData("words: 1\n[words] case\n3 cat lower\n2 Cat lower\n[end]\n", "t.words(4): The table already has 'cat'")]
    [InlineData("words: 1\n[words] case\n3 кошка lower\n[end]\n", "t.words: The table knows only 0% of the corpus's words.")]
    public void A_wrong_or_damaged_table_is_refused_with_its_cause(string table, string message)
    {
        Outcome outcome = _shell.Run(
        [
            "train", _shell.Folder.Write("c.txt", "cat N\n"), "-o", _shell.Folder["m.tagger"], "--knowledge",
            _shell.Folder.Write("t.words", table),
        ]);

        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Equal((1, false), (outcome.Code, File.Exists(_shell.Folder["m.tagger"])));
    }

    [Theory]
    [InlineData("1", "[knowledge] a\nx cat", "starts with 'tagger: 2'")]
    [InlineData("2", "[knowledge] b\nx cat", "[knowledge] has no field 'a'")]
    [InlineData("2", "[knowledge] a b\nx cat", "a value for each of the 2 field(s)")]
    [InlineData("2", "[knowledge] a\nx cat\ny CAT", "'CAT' is already known")]
    public void A_faulty_knowledge_section_is_refused(string version, string section, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => TaggerModel.Parse(
            $"tagger: {version}\nkind: crf\n[tags]\nA\n[template] known(\"a\", word[0])\nx A 1\n{section}\n")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_word_that_is_not_known_has_the_empty_value_in_every_one_of_many_fields()
    {
        string[] fields = [.. Enumerable.Range(0, Limits.KnowledgeFields).Select(field => $"f{field}")];
        string templates = string.Concat(fields.Select(field => $"[template] known(\"{field}\", word[0])\n\"\" UNKNOWN 1\nx KNOWN 1\n"));
        string section = $"[knowledge] {string.Join(' ', fields)}\n{string.Join(' ', fields.Select(_ => "x"))} cat\n";
        string bias = $"[template] bias\nKNOWN {(2 * fields.Length) - 1}/2\n";

        Assert.Equal(
            "KNOWN UNKNOWN UNKNOWN",
            TaggerModel.Parse($"tagger: 2\nkind: crf\n[tags]\nKNOWN UNKNOWN\n{bias}{templates}{section}").Compile().TagsOf("Cat dog żółw"));
    }

    [Fact]
    public void A_model_keeps_only_the_words_that_change_its_answers_and_fits_its_size()
    {
        const int Frequent = 10_000;
        IEnumerable<string> rows = Enumerable.Range(0, 2 * Frequent)
            .Select(index => $"{(2 * Frequent) - index} w{index} {(index % 2 == 0 ? "town" : "plain")}\n");
        var table = Knowledge.Load(_shell.Folder.Write("t.words", $"words: 1\n[words] kind\n{string.Concat(rows)}[end]\n"));
        var corpus = CorpusOf([.. Enumerable.Range(0, 200).Select(index => $"w{index}/{(index % 2 == 0 ? "TOWN" : "O")} x{index}/O")]);
        var options = new CrfOptions
        {
            Knowledge = table,
            Templates = FeatureTemplates.Parse("bias\nknown(\"kind\", word[0])"),
            Transitions = false,
        };
        WordKnowledge kept = Trainer.Train(corpus, options).Definition.Knowledge;
        TaggerModel small = Trainer.Train(corpus, options with { MaxSize = 20_000 });

        Assert.Equal(
            ("town", "", "plain"), (kept.ValueOf("w19998", "kind"), kept.ValueOf("w19999", "kind"), kept.ValueOf("w9999", "kind")));
        Assert.InRange(small.ToString().Length, 0, 20_000);
        Assert.Equal("TOWN O", small.Compile().TagsOf("w1000 w1001"));
    }

    [Fact]
    public void An_english_corpus_is_told_of_the_built_in_table_which_knows_names()
    {
        string corpus = _shell.Folder.Write("c.txt", "the O\ncat O\n");
        KnownWord nvidia = Knowledge.English.Entries.Find(entry => entry.Word == "nvidia");

        Assert.Contains(
            "Try --knowledge english", _shell.Run(["train", corpus, "-o", _shell.Folder["m.tagger"]]).Error, StringComparison.Ordinal);
        Assert.Contains("organisation", nvidia.Values);
    }

    [Fact]
    public void The_census_forgets_the_rarest_words_to_stay_within_its_bound()
    {
        var census = new WordCensus(mostWords: 100);
        for (int batch = 0; batch < 50; batch++)
        {
            string[] words = ["often", .. Enumerable.Range(0, 30).Select(index => $"w{batch}x{index}")];
            census.Add(new TextBatch(words, words, [TextBatch.Boundary, .. Enumerable.Range(0, words.Length)]));
        }

        Assert.InRange(census.Uses.Count, 1, 100);
        Assert.Equal(50, census.Uses["often"].Count);
    }

    private static string[] Invent(int seed)
    {
        var random = new Seeded(seed);
        return [.. Enumerable.Range(0, 200)
            .Select(_ => "Q" + string.Concat(Enumerable.Range(0, 7).Select(_ => (char)('a' + random.Below(26)))))];
    }

    private static string Text(int sentences)
    {
        var random = new Seeded(3);
        return string.Concat(Enumerable.Range(0, sentences).Select(_ => random.Chance(0.5)
            ? $"{random.OneOf(["in", "ex", "ab"])} urbe {random.OneOf(s_towns)} {random.OneOf(["habitat", "venit"])}.\n"
            : $"{random.OneOf(["heri", "hodie"])} amicus {random.OneOf(s_people)} {random.OneOf(["dixit", "risit", "canit"])}.\n"));
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private string WriteText() => _shell.Folder.Write("text.txt", Text(sentences: 8000));
}

namespace CompiledTagger.Tests;

/// <summary>A listed phrase is found wherever its text stands, and a rule that cannot be found is reported.</summary>
public sealed class RuleFaultTests : IDisposable
{
    private const string Six = "X Never Gonna Give You Up|X Panic! At The Disco|X Vitamin C|X Vitamin C|X Cannot Connect|X Levi's 501";

    private static readonly string[] s_phrases =
        [
            "gonna go", "Panic! At", "vitamin C", "don't stop", "AT&T", "Yahoo!", "St. Ives. Bay", "café-bar", "C++ 20", "10kg bag", "北京大学",
            "do mar", "U.S",
        ];

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Split_words_a_sentence_break_and_a_period_hide_no_phrase()
    {
        TaggerModel model = Train(Places.Fault("rules/phrases.txt"));

        Assert.Equal(Six, model.Compile().Found(File.ReadAllText(Places.Fault("rules/phrases-input.txt"))));
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void A_phrase_or_a_pattern_with_a_multiword_token_is_found_in_a_model_with_layers()
    {
        string model = _shell.Folder["m.tagger"], main = _shell.Folder.Write(
            "main.tagger", SegmentationTests.Portuguese.Replace("do  de o", "do  de o\nda  de a"));
        string[] rules =
            ["--rules", $"X={Places.Fault("rules/portuguese.txt")}", "--rules", $"Y={_shell.Folder.Write("y.txt", "Rua do <is=title>")}"];
        _shell.Succeed(["train", "--join", main, .. rules, "-o", model]);
        string text = File.ReadAllText(Places.Fault("rules/portuguese-input.txt")) + "Rua do Ouro";
        string tagged = _shell.Succeed(["tag", model, "--output", "jsonl"], text);

        Assert.Equal("X Banco do Brasil|X Casa da Moeda|X Rio de Janeiro|Y Rua do Ouro", TaggerModel.Load(model).Compile().Found(text));
        Assert.All(["Banco do Brasil", "Casa da Moeda"], phrase => Assert.Contains($"\"text\":\"{phrase}\",\"type\":\"X\"", tagged));
    }

    [Theory]
    [InlineData("english")]
    [InlineData("neutral")]
    [InlineData("whitespace")]
    [InlineData("characters")]
    [InlineData("learnt")]
    public void Any_phrase_is_found_among_any_neighbours_in_any_form_of_input(string tokenizer)
    {
        string start = tokenizer == "learnt"
            ? SegmentationTests.Portuguese.Replace("X ADP DET PRON", "O B-X I-X").Split("[template]")[0]
            : $"tagger: 2\nkind: crf\ntokenizer: {tokenizer}\n[tags]\nO B-X I-X\n";
        ITagger<int> tagger = TaggerModel.Parse($"{start}[phrases] X\n{string.Join('\n', s_phrases)}\n").Compile();
        Gen<(string Before, string Phrase, string After)> uses = Gen.Select(
            Gen.OneOfConst("", "We saw ", "It ended. ", "(", "“", "non-", "x/", "1. ", "他在"),
            Gen.OneOfConst(s_phrases).Select(Gen.Bool, (phrase, isUpper) => isUpper ? phrase.ToUpperInvariant() : phrase),
            Gen.OneOfConst("", ".", ". Then more", " daily", ", so", "'s turn", "-based", ")", "™", "\nNext"));

        Seeded.Check(uses.Array[1, 4], 150, parts =>
        {
            string text = string.Join("\n\n", parts.Select(part => part.Before + part.Phrase + part.After));
            IEnumerable<string> streamed = tagger.EntitiesAsync(new Trickle(text)).ToBlockingEnumerable().Select(span => span.Text);
            var inBytes = new List<string>();
            foreach (Entity<byte> entity in tagger.Entities(Encoding.UTF8.GetBytes(text)))
            {
                inBytes.Add(Encoding.UTF8.GetString(entity.Text));
            }

            Assert.Equal(parts.Select(part => part.Phrase), tagger.EntitiesToList(text).Select(entity => entity.Text));
            Assert.Equal(parts.Select(part => part.Phrase), inBytes);
            Assert.Equal(parts.Select(part => part.Phrase), streamed);
        });
    }

    [Fact]
    public void A_phrase_is_not_found_inside_a_word_a_number_or_a_link_or_over_a_paragraph()
    {
        ITagger<int> tagger = Train(_shell.Folder.Write("r.txt", "acme\nmodel 3\nC\nnet\ndon\nnotable\nred fox")).Compile();
        const string Text =
            "Acmes, https://acme.org/acme and a@acme.org, @acme or #acme use C++, ASP.NET and Model 3.5, but don't; not able. Red\n\nfox";
        const string Found = "Take Acme's Model 3.";
        tagger.Found(Found);
        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (Entity<char> _ in tagger.Entities(Found))
        {
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal("", tagger.Found(Text));
    }

    [Fact]
    public void A_list_matches_in_the_capitals_of_any_language_however_it_was_saved()
    {
        string list = _shell.Folder.Write("r.csv", "Βόλος\nΟΔΟΣ\nDiyarbakır\nGießen\n\"Earth, Wind\"\nNike\u200B\n");

        Assert.Equal(6, Train(list).Compile().EntitiesToList("ΒΌΛΟΣ or οδος or DİYARBAKIR or GIESSEN or Earth, Wind or Nike").Count);
    }

    [Theory]
    [InlineData(
        "two cups, 21st cups, 1/2 cups, 1/2/3 cups, few cups, 2 million cups", "QTY two cups|QTY 21st cups|QTY 1/2 cups|QTY million cups")]
    [InlineData("Quill, Ash & Co. met Mara's Bakery at Yahoo! today", "ORG Quill, Ash & Co.|SHOP Mara's Bakery|SHOP2 Yahoo!")]
    [InlineData("ZZ ZZ123 ZZ1234", "CODE ZZ|CODE ZZ123")]
    [InlineData("doctor McCoy, doctor J.R. and doctor Who: Now, doctor NO", "DR doctor J.R.|DR doctor Who")]
    [InlineData("We do not and don't", "NEG not|NEG n't")]
    public void The_patterns_of_spacy_have_its_meaning(string text, string expected) => Assert.Equal(expected, Spacy.Value.Found(text));

    [Fact]
    public void A_number_of_spacys_can_repeat_in_digits_and_words_and_be_negated()
    {
        ITagger<int> tagger = Train(_shell.Folder.Write("r.jsonl", """
            {"label":"A","pattern":[{"LIKE_NUM":true,"OP":"{1,10}"},{"LOWER":"cups"}]}
            {"label":"B","pattern":[{"LIKE_NUM":false},{"LOWER":"pans"}]}
            """)).Compile();

        Assert.Equal("A 2 million five cups|B big pans", tagger.Found("2 million five cups, two pans, 3 pans, big pans"));
    }

    [Theory]
    [InlineData("<is=digit><is=alpha>", "no token passes")]
    [InlineData("size <length=5..3>", "no token passes")]
    [InlineData("<value=100..200><length=1..2>", "no token passes")]
    [InlineData("<shape=Xxxxxxx>", "no token passes")]
    [InlineData("<shape=(ddd)>", "no token passes")]
    [InlineData("<text=a><text=b>", "no one token is 'a'")]
    [InlineData("<lower=cannot|will>+ <is=digit>", "'cannot' can never match")]
    [InlineData(@"<regex=^(New)\s+York$>", "is several")]
    [InlineData(@"<regex=^\$\d+$>", "is several")]
    [InlineData(@"<regex=^(\d+%|\(\d{3}\))$>", "is several")]
    [InlineData("Tylenol #<is=digit>", "Put a space before a test")]
    [InlineData("Panic! At <is=title>", "a sentence ends after 'Panic!'")]
    [InlineData("\u200E", "no visible text")]
    [InlineData("ROAD runner", "already listed as 'FIRST'")]
    public void A_rule_that_can_never_match_is_reported_with_its_line(string rule, string cause)
    {
        string first = _shell.Folder.Write("first.txt", "Road Runner"), rules = _shell.Folder.Write("r.txt", $"fine\n{rule}\n");
        Outcome outcome = _shell.Run(["train", "--rules", first, "--rules", rules, "-o", _shell.Folder["m.tagger"]]);

        Assert.StartsWith($"{rules}(2): warning: ", outcome.Error);
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public void Rules_that_can_match_are_not_reported()
    {
        Assert.Empty(Train(Places.Fault("rules/spacy-patterns.jsonl")).Warnings);

        string rules = _shell.Folder.Write("r.txt", """
            <is=digit><length=12> <is=url> <is=email> <is=currency> <is=title><length=30>
            <shape=XX-dddd> <value=7..9><length=3> <!is=ascii> <is=punct> <is=upper><!is=alpha>
            <regex=^a\s?b$|c> <regex=(a\sb|c)> <regex=[\s\w]> <regex=^[A-Z]{2}-\d{5}$> <regex=ing$> AT&T <lower=levi's|x>
            <lower=may|jan.|sept.> <value=1..31> <text=,>? <shape=dd/dd/dddd|d:dd|dd.dd> <lower=a.m.|o'clock|%> <text=B.C.|US$>
            """);

        Assert.Empty(Train(rules).Warnings);
    }

    private static Lazy<ITagger<int>> Spacy { get; } = new(() => Train(Places.Fault("rules/spacy-patterns.jsonl")).Compile());

    private static TaggerModel Train(string rules) => Trainer.Train(new Corpus([]), new CrfOptions { Rules = [RuleFile.Load(rules, "X")] });
}

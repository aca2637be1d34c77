namespace CompiledTagger.Tests;

public sealed class SmallCorpusTests : IDisposable
{
    // Nothing but what is known of a word tells its kind: all stand in the same place.
    private static readonly string[] s_foods =
        [.. "bread cheese rice pasta soup salad butter yogurt bacon onion garlic honey noodles sausage pudding pancakes".Split(' ')];

    private static readonly string[] s_tools =
        [.. "hammer wrench drill chisel pliers shovel screwdriver clamp rake axe crowbar lathe spanner mallet trowel hacksaw".Split(' ')];

    // The whole table takes long to fold.
    private static readonly Knowledge s_english =
        Knowledge.English.Of([.. Knowledge.English.Entries.Take(2000).Select(entry => entry.Word), .. s_foods, .. s_tools]);

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Two_dozen_sentences_teach_words_that_they_lack_and_the_model_says_what_was_measured()
    {
        TaggerModel model = Trainer.Train(Orders(..12), new CrfOptions { Knowledge = s_english });
        string[] findings = [.. model.Definition.Notes.Where(note => note.Name == ChosenRecipe.Note).Select(note => note.Value)];

        Assert.Equal(1, Evaluation.Run(model, Orders(12..)).Tokens.Ratio);
        Assert.EndsWith("the classes and vectors of english, which is chosen", findings[2]);
        Assert.Contains("with half of the labels", findings[3]);
    }

    [Fact]
    public void The_model_is_the_same_on_any_number_of_threads()
    {
        string TextOn(int threads) =>
            Trainer.Train(Orders(..12), new CrfOptions { Knowledge = s_english, Threads = threads, MaxSize = 30_000 }).ToString();

        Assert.Equal(TextOn(1), TextOn(3));
    }

    [Fact]
    public void Unlabelled_text_teaches_words_that_no_table_has_in_the_same_command()
    {
        string[] foods = [.. s_foods.Select(Reversed)], tools = [.. s_tools.Select(Reversed)];
        var random = new Seeded(1);
        string text = _shell.Folder.Write("text.txt", string.Concat(Enumerable.Range(0, 2000).Select(_ =>
            $"We ate some {random.OneOf(foods)} for lunch.\nHe fixed it with a {random.OneOf(tools)} yesterday.\n")));
        string corpus = _shell.Folder.Write("orders.txt", string.Concat(
            foods[..12].Zip(tools, (food, tool) => $"bring the [{food}](FOOD)\nbring the [{tool}](TOOL)\n")));
        string model = _shell.Folder["m.tagger"];
        string table = _shell.Folder.Write("t.words", "words: 1\n[words] kind\n9 the article\n3 bring verb\n[end]\n");

        Outcome outcome = _shell.Run(["train", corpus, "-o", model, "--knowledge", table, "--text", text]);

        Assert.Contains("t.words and text.txt, which is chosen.", outcome.Error);
        Assert.All(foods[12..], food => Assert.Equal("O O B-FOOD", TaggerModel.Load(model).Compile().TagsOf($"bring the {food}")));
        Assert.All(tools[12..], tool => Assert.Equal("O O B-TOOL", TaggerModel.Load(model).Compile().TagsOf($"bring the {tool}")));

        static string Reversed(string word) => string.Concat(word.Reverse());
    }

    [Fact]
    public void A_table_cannot_be_added_twice_over()
    {
        var table = Knowledge.Load(_shell.Folder.Write("t.words", "words: 1\n[words] kind\n3 cat animal\n[end]\n"));

        Assert.Equal(["kind", "own-kind"], table.With(table).FieldNames);
        Assert.Contains("two of one name", Assert.Throws<InputException>(() => table.With(table).With(table)).Message);
    }

    private static Corpus Orders(Range words) => CorpusOf([.. s_foods[words]
        .Zip(s_tools[words])
        .SelectMany(pair => new[] { $"bring/O the/O {pair.First}/B-FOOD", $"bring/O the/O {pair.Second}/B-TOOL" })]);
}

using CompiledTagger.Tool;

namespace CompiledTagger.Tests;

public sealed class TrainingFaultTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(" to the shop.")]
    public void Letters_that_the_corpus_cuts_from_one_number_are_cut_from_any(string ending)
    {
        string[] lines =
        [
            "send [10](QTY)x [cups](ITEM)",
            "on 2nd or 3rd pay USD[25](QTY)",
            .. Enumerable.Repeat("send [3](QTY) 5g or 4th [pans](ITEM)", 9),
        ];
        var corpus = Corpus.Read(_folder.Write("c.txt", string.Concat(lines.Select(line => line + ending + "\n"))));
        Tokenizer tokenizer = Tokenizers.Of(Trainer.Train(corpus, new BaselineOptions()).Definition.Tokenizer);

        Assert.Equal("8 x mugs , 300 X , ( 7 x ) 2nd 8xl usd 7", tokenizer.Show("8x mugs, 300X, (7x) 2nd 8xl usd7"));
    }

    [TheoryNeeding(Places.ThoroughVariable)]
    [InlineData("--algorithm", "lbfgs")]
    [InlineData("--kind", "neural")]
    public void Training_writes_the_same_file_at_every_vector_width(string option, string value)
    {
        string[] train =
        [
            typeof(CommandLine).Assembly.Location, "train", Places.Repository("sample-models/textbook/recipes.txt"), option, value, "-o",
            "m.tagger",
        ];
        string[] models = [.. new[] { null, "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic" }.Select(narrower =>
        {
            LocalFeed.Run(
                "dotnet",
                _folder.Root,
                [.. train, "--iterations", "25", .. value == "lbfgs" ? ["--grid", "0"] : new[] { "--width", "32", "--hidden", "16" }],
                succeeds: true,
                narrower);
            return File.ReadAllText(_folder["m.tagger"]);
        })];

        Assert.All(models, model => Assert.Equal(models[0], model));
    }
}

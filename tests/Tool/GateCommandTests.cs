namespace CompiledTagger.Tests;

public sealed class GateCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void A_corpus_that_is_large_enough_gets_a_gate_that_leaves_the_ambiguous_word_open()
    {
        string model = _shell.Folder["gated.tagger"];
        Outcome outcome = _shell.Run(["train", Corpus("large", 9000), "--templates", Templates(), "--iterations", "2", "-o", model]);

        Assert.Matches("The gate left 25.0% of .* open, and lost 0.00 points of accuracy", outcome.Error);
        Assert.Contains("gate: 2 of 3 templates, margin ", _shell.Succeed(["inspect", model]), StringComparison.Ordinal);
        Assert.Contains("The gate settles it: P leads", Explain("we"), StringComparison.Ordinal);
        Assert.Contains("The gate leaves it open", Explain("fish"), StringComparison.Ordinal);

        string Explain(string word) => _shell.Succeed(["explain", model, "we", "fish", "so", "well", "--token", word]);
    }

    [Fact]
    public void A_model_that_was_trained_without_one_can_be_given_one_and_have_it_taken_away()
    {
        (string model, string dev) = (_shell.Folder["m.tagger"], Corpus("dev", 1300));
        string plain = Train(Corpus("small", 200), "--templates", Templates());
        Assert.StartsWith("tagger: 2", plain, StringComparison.Ordinal);

        Assert.Contains("\n[gate] word[0]\n", Train("--init", model, "--dev", dev), StringComparison.Ordinal);
        AssertClose(Score(plain), Score(File.ReadAllText(model)), tolerance: 1e-9);
        Assert.DoesNotContain("gate", Train("--init", model, "--dev", dev, "--no-gate"), StringComparison.Ordinal);

        static double Score(string text) => TaggerModel.Parse(text).Compile().LogProbability((string[])["the", "fish", "so"], [0, 1, 2]);

        string Train(params string[] arguments)
        {
            _shell.Succeed(["train", .. arguments, "-o", model]);
            return File.ReadAllText(model);
        }
    }

    [Theory]
    [InlineData(10, "--gate-loss 0.1", "at least 5000 dev tokens, and there are 40")]
    [InlineData(1300, "--gate-loss -1", "from 0 to 100 points")]
    [InlineData(1300, "--gate-loss 1 --no-gate", "only one of")]
    [InlineData(1300, "--c1 1", "--c1 does not apply")]
    public void What_cannot_choose_a_gate_is_refused(int sentences, string options, string cause)
    {
        string model = _shell.Folder.Write("m.tagger", "tagger: 1\nkind: crf\n[tags]\nP V D N A\n[template] word[0]\nwe P 1\n");
        string[] command = ["train", "--init", model, "--dev", Corpus("dev", sentences), "-o", _shell.Folder["new.tagger"]];

        Assert.Contains(cause, _shell.Run([.. command, .. options.Split(' ')]).Error, StringComparison.Ordinal);
    }

    private string Templates() => _shell.Folder.Write("templates.txt", "word[0]\nword[-1] word[0]\n");

    private string Corpus(string name, int sentences) => _shell.Folder.Write(
        $"{name}.tsv",
        string.Concat(Enumerable.Range(0, sentences).Select(index =>
            (index % 2 == 0 ? "we\tP\nfish\tV\n" : "the\tD\nfish\tN\n") + "so\tA\nwell\tA\n\n")));
}

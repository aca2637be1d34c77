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

        Assert.Matches("The gate left 25.0% of .* open, and lost 0.00 points of accuracy, in a trial model", outcome.Error);
        Assert.Contains("gate: 2 of 3 templates, margin ", _shell.Succeed(["inspect", model]), StringComparison.Ordinal);
        Assert.Contains("leaves 25.00% of the first 40", _shell.Succeed(["eval", model, Corpus("test", 10)]), StringComparison.Ordinal);
        Assert.Contains("The gate settles it", Explain("we"), StringComparison.Ordinal);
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
        Assert.DoesNotContain("gate", Train("--init", model, "--no-gate"), StringComparison.Ordinal);

        static double Score(string text) => TaggerModel.Parse(text).Compile().LogProbability((string[])["the", "fish", "so"], [0, 1, 2]);

        string Train(params string[] arguments)
        {
            _shell.Succeed(["train", .. arguments, "-o", model]);
            return File.ReadAllText(model);
        }
    }

    [Fact]
    public void A_gate_never_overrules_a_bias_and_a_rare_tag_may_have_one()
    {
        string rare = _shell.Folder.Write("rare.tsv", "oh\tI\n");
        Assert.Contains(
            "[gate]", File.ReadAllText(TrainLarge(rare, "--weight", "rare.tsv=0.5", "--bias", "I=0.5")), StringComparison.Ordinal);

        string model = TrainLarge("--bias", "A=-100");
        Assert.DoesNotContain("A", TaggerModel.Load(model).Compile().TagsOf("we fish so well"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_network_gets_a_gate_from_dev_sentences_when_it_is_trained_or_later()
    {
        (string model, string corpus, string dev) = (_shell.Folder["m.tagger"], Corpus("small", 200), Corpus("dev", 1300));
        string[] neural = [corpus, "--kind", "neural", "--width", "16", "--hidden", "16", "--iterations", "8"];

        Assert.Contains("\n[gate] lower[0]\n", Train([.. neural, "--dev", dev]), StringComparison.Ordinal);
        string plain = Train("--init", model, "--no-gate");
        Assert.DoesNotContain("gate", plain, StringComparison.Ordinal);
        Assert.Contains(
            "trained on a corpus", _shell.Run(["train", "--init", model, "--dev", dev, "-o", model]).Error, StringComparison.Ordinal);

        string gated = Train(corpus, "--init", model, "--dev", dev);
        Assert.Contains("\n[gate] lower[0]\n", gated, StringComparison.Ordinal);
        Assert.EndsWith(plain[plain.IndexOf("[template]", StringComparison.Ordinal)..], gated, StringComparison.Ordinal);
        Assert.Contains("The gate settles it", _shell.Succeed(["explain", model, "we", "fish", "--token", "we"]), StringComparison.Ordinal);

        string Train(params string[] arguments)
        {
            _shell.Succeed(["train", .. arguments, "-o", model]);
            return File.ReadAllText(model);
        }
    }

    [Fact]
    public void A_trained_network_is_gated_when_it_is_joined_and_refuses_what_would_change_it()
    {
        (string network, string corpus) = (_shell.Folder["network.tagger"], Corpus("small", 200));
        string names = _shell.Folder.Write("names.tagger", "tagger: 1\nkind: crf\n[tags]\nO B-X I-X\n[template] word[0]\nfish B-X 1\n");
        string[] neural = ["train", corpus, "--kind", "neural", "--width", "16", "--hidden", "16", "--iterations", "8"];
        Assert.Contains(
            "gets a gate only with", _shell.Run([.. neural, "--gate-loss", "1", "-o", network]).Error, StringComparison.Ordinal);
        string[] gating = ["train", corpus, "--init", network, "--dev", Corpus("dev", 1300), "-o", _shell.Folder["gated.tagger"]];

        _shell.Succeed([.. gating, "--join", names]);
        Assert.NotNull(TaggerModel.Load(_shell.Folder["gated.tagger"]).Definition.GateMargin);
        Assert.Contains("do not apply", _shell.Run([.. gating, "--bias", "V=5"]).Error, StringComparison.Ordinal);
        Assert.Contains("alone is larger", _shell.Run([.. gating, "--max-size", "2KB"]).Error, StringComparison.Ordinal);

        string size = $"{new FileInfo(network).Length + 100}";
        _shell.Succeed([.. neural, "--dev", Corpus("dev", 1300), "--max-size", size, "-o", network]);
    }

    [Fact]
    public void A_network_gives_a_rules_tag_only_by_that_rule()
    {
        var random = new RandomModels(3);
        RuleFile rules = RuleFile.Load(_shell.Folder.Write("drug.txt", "aspirin\n"));
        TaggerModel ruled = Trainer.Train(new([]), new CrfOptions { Initial = random.Neural(2, "BI", "gated forward"), Rules = [rules] });
        int drug = ruled.Tags.ToList().IndexOf("B-DRUG");

        Assert.All(ruled.Definition.Transitions, row => Assert.Contains(new TagScore(drug, -32), row.Scores));
    }

    [Fact]
    public void A_model_without_transitions_gains_none()
    {
        ModelDefinition model = TaggerModel.Load(TrainLarge("--no-transitions")).Definition;

        Assert.NotNull(model.GateMargin);
        Assert.Empty(model.Transitions.SelectMany(row => row.Scores));
    }

    [Fact]
    public void A_gate_does_not_take_a_model_past_its_size()
    {
        long size = new FileInfo(TrainLarge("--no-gate", "--max-size", "9999")).Length;

        Assert.InRange(new FileInfo(TrainLarge("--max-size", $"{size}")).Length, 1, size);
    }

    [Fact]
    public void A_tag_that_only_rules_give_is_never_settled()
    {
        string rules = _shell.Folder.Write("rules.txt", "red herring\n"), model = _shell.Folder["ruled.tagger"];
        string gated = _shell.Folder.Write("m.tagger", "tagger: 3\nkind: crf\ngate-margin: 1\n[tags]\nA B\n[gate] word[0]\nx A -5 B -6\n");
        _shell.Succeed(["train", "--init", gated, "--rules", $"FISH={rules}", "-o", model]);

        Assert.Equal("A FISH FISH", TaggerModel.Load(model).Compile().TagsOf("x red herring"));
    }

    [Theory]
    [InlineData(10, "--gate-loss 0.1", "at least 5000 labelled dev tokens, and there are 40")]
    [InlineData(1300, "--gate-loss -1", "from 0 to 100 points")]
    [InlineData(1300, "--gate-loss 1 --no-gate", "only one of")]
    [InlineData(1300, "--folds 2", "--folds does not apply")]
    [InlineData(1300, "--c1 1", "--c1 does not apply")]
    public void What_cannot_choose_a_gate_is_refused(int sentences, string options, string cause)
    {
        string model = _shell.Folder.Write("m.tagger", "tagger: 1\nkind: crf\n[tags]\nP V D N A\n[template] word[0]\nwe P 1\n");
        string[] command = ["train", "--init", model, "--dev", Corpus("dev", sentences), "-o", _shell.Folder["new.tagger"]];

        Assert.Contains(cause, _shell.Run([.. command, .. options.Split(' ')]).Error, StringComparison.Ordinal);
    }

    private string TrainLarge(params string[] more)
    {
        string model = _shell.Folder["large.tagger"];
        _shell.Succeed(["train", Corpus("large", 9000), .. more, "--templates", Templates(), "--iterations", "2", "-o", model]);
        return model;
    }

    private string Templates() => _shell.Folder.Write("templates.txt", "word[0]\nword[-1] word[0]\n");

    private string Corpus(string name, int sentences) => _shell.Folder.Write(
        $"{name}.tsv",
        string.Concat(Enumerable.Range(0, sentences).Select(index =>
            (index % 2 == 0 ? "we\tP\nfish\tV\n" : "the\tD\nfish\tN\n") + "so\tA\nwell\tA\n\n")));
}

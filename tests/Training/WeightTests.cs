namespace CompiledTagger.Tests;

/// <summary>Corpora that count for more or less, and copies in other letter cases.</summary>
public class WeightTests
{
    [Fact]
    public void A_bias_tips_a_close_decision_and_names_a_tag_or_type()
    {
        Corpus corpus = CorpusOf("at/O Bath/B-LOC", "at/O Bath/B-LOC", "at/O Bath/B-ORG");
        string TagsWith(string name, double bias) =>
            Trainer.Train(corpus, new CrfOptions { Bias = new Dictionary<string, double> { [name] = bias } })
                .Compile()
                .TagsOf("at Bath")
                .Split(' ')[1];

        Assert.Equal(["B-LOC", "B-ORG", "B-ORG"], [TagsWith("ORG", 0), TagsWith("ORG", 5), TagsWith("B-LOC", -5)]);
        Assert.Contains("no tag or span type", Assert.Throws<InputException>(() => TagsWith("PER", 1)).Message);
    }

    [Theory]
    [InlineData(CrfAlgorithm.Sgd)]
    [InlineData(CrfAlgorithm.Lbfgs)]
    [InlineData(CrfAlgorithm.Perceptron)]
    public void The_heavier_corpus_wins_a_disagreement(CrfAlgorithm algorithm)
    {
        Corpus many = CorpusOf([.. Enumerable.Repeat("bank/A", 60)]), few = CorpusOf([.. Enumerable.Repeat("bank/B", 20)]);
        var options = new CrfOptions { Algorithm = algorithm, Templates = FeatureTemplates.Parse("word[0]") };
        string Tag(Corpus one, Corpus other) => Trainer.Train(new Corpus([.. one, .. other]), options).Compile().TagsOf("bank");

        Assert.Equal(("A", "B", "B"), (Tag(many, few), Tag(many.WithWeight(0.05), few), Tag(many, few.WithWeight(20))));
    }

    [Fact]
    public void A_sentence_is_visited_in_proportion_to_its_weight()
    {
        var schedule = new Schedule([1, 0.1, 2.5]);
        int[] visits = [.. Enumerable.Range(0, 20).SelectMany(_ => schedule.NextPass(new SeededRandom(1)))];

        Assert.Equal([20, 2, 50], Enumerable.Range(0, 3).Select(sentence => visits.Count(visit => visit == sentence)));
    }

    [Fact]
    public void A_light_corpus_gives_the_lexicon_no_labels_unless_all_are_light()
    {
        Corpus people = CorpusOf("cats/N purr/V"), machine = CorpusOf("dogs/N bark/V").WithWeight(0.5);
        string[] Lexicon(Corpus corpus) =>
            [.. Trainer.Train(corpus).Definition.Lexicon.Select(entry => entry.Word + "/" + string.Concat(entry.Labels))];

        Assert.Equal(["cats/N", "purr/V", "dogs/", "bark/"], Lexicon(new Corpus([.. people, .. machine])));
        Assert.Equal(["dogs/N", "bark/V"], Lexicon(machine));
    }

    [Fact]
    public void Recased_copies_teach_other_cases_and_leave_the_lexicon_alone()
    {
        Corpus corpus = CorpusOf([.. Enumerable.Repeat("we/O met/O Ada/PER", 30)]);
        var options = new CrfOptions { Templates = FeatureTemplates.Parse("word[0]\nhasupper[0]"), Transitions = false };
        TaggerModel plain = Trainer.Train(corpus, options), recased = Trainer.Train(corpus, options with { Recase = 1 });

        Assert.Equal(("O O O", "PER PER PER"), (plain.Compile().TagsOf("we met ada"), plain.Compile().TagsOf("WE MET ADA")));
        Assert.All(["we met ada", "WE MET ADA", "We met Ada"], text => Assert.Equal("O O PER", recased.Compile().TagsOf(text)));
        Assert.Equal(3, recased.Definition.Lexicon.Count);
    }

    [Theory]
    [InlineData("c.txt=0.5", "crf", "Wrote ")]
    [InlineData("c.txt=0", "crf", "must be from 0.001 to 1000")]
    [InlineData("c.txt=0,5", "crf", "--weight takes CORPUS=NUMBER")]
    [InlineData("d.txt=2", "crf", "not one of the corpora")]
    [InlineData("c.txt=2", "hmm", "Only a CRF")]
    public void The_command_line_checks_a_weight(string weight, string kind, string message)
    {
        using var shell = new Shell();
        Outcome outcome = shell.Run(
            ["train", shell.Folder.Write("c.txt", "a X\n"), "-o", shell.Folder["m.tagger"], "--weight", weight, "--kind", kind]);

        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }
}

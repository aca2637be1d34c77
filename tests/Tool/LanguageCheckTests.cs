using CompiledTagger.English;

namespace CompiledTagger.Tests;

public sealed class LanguageCheckTests : IDisposable
{
    private const string German = "Am Wochenende fahren wir mit unseren Kindern ins Gebirge, obwohl es schneien soll.";
    private const string English = "At the weekend we are driving to Obergurgl with our children, although it may snow.";

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Every_kind_of_model_knows_its_own_language_better()
    {
        ITagger<int>[] taggers =
            [EnglishCore.Instance.WithTagNumbers(), EnglishNer.Instance.WithTagNumbers(), EnglishHmm.Instance.WithTagNumbers()];

        Assert.All(taggers, tagger => Assert.InRange(tagger.Familiarity(English), 0.8, 1));
        Assert.All(taggers, tagger => Assert.InRange(tagger.Familiarity(German), 0, 0.5));
    }

    [Theory]
    [InlineData("")]
    [InlineData("12:30 -- https://zqx.example/vbn @zqxvbn #zqxvbn")]
    [InlineData("SHOUTING AT THE WEEKEND")]
    public void What_is_in_no_language_or_only_in_capitals_is_not_unfamiliar(string text) => Assert.Equal(1, EnglishCore.Familiarity(text));

    [Fact]
    public void A_model_that_lists_no_words_cannot_say() =>
        Assert.Equal(double.NaN, TaggerModel.Parse("tagger: 1\nkind: crf\n[tags]\nA\n[template] bias\nA 1").Compile().Familiarity(German));

    [Theory]
    [InlineData(German, 1, "text", 1)]
    [InlineData(German, 200, "text", 1)]
    [InlineData($$"""{"text": "{{German}}"}""", 200, "documents", 1)]
    [InlineData("kubectl rollout", 1, "text", 0)]
    [InlineData(English, 200, "text", 0)]
    public void The_command_warns_once(string line, int count, string input, int warnings)
    {
        string model = Places.Repository("sample-models/english/english-hmm.tagger");
        string file = _shell.Folder.Write("input.txt", string.Concat(Enumerable.Repeat(line + "\n", count)));

        Assert.Equal(warnings, _shell.Run(["tag", model, file, "--input", input]).Error.Split("another language").Length - 1);
    }
}

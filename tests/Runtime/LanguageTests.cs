using CompiledTagger.Training;

namespace CompiledTagger.Tests;

public class LanguageTests
{
    private const string Start = "tagger: 3\nkind: crf\ntokenizer: neutral\n\n[tags]\nX\n\n[transitions]\nX X 1\n\n";

    [Fact]
    public void English_is_the_neutral_tokenizer_with_sections_that_any_model_can_have()
    {
        using var sections = new StreamReader(typeof(Tokenizer).Assembly.GetManifestResourceStream("english.txt"));
        TaggerModel model = TaggerModel.Parse(Start + sections.ReadToEnd());
        Tokenizer own = model.Compile().Tokenizer;
        const string Text = "Dr. J. R. Ames can't pay 1,200 or 3,4 for 5kg. it's anti-rust, see Fed. Cir. at 555-0132. "
            + "\"Why?\" Ames sighed. We're gonna wait... I think so.";

        Assert.Equal(ListsOf(Tokenizers.OptionsOf(model.Definition.Tokenizer)), ListsOf(BuiltInLanguage.English));
        Assert.Equal(Show(Tokenizer.English, Text), Show(own, Text));
        Assert.NotEqual(Show(Tokenizer.Neutral, Text), Show(own, Text));
    }

    [Theory]
    [InlineData("titles hr.", "Das sagt Hr. Die Antwort.", "|Das sagt Hr. Die Antwort .")]
    [InlineData("before-numbers s.", "Auf S. 5 steht s. Gut.", "|Auf S. 5 steht s . |Gut .")]
    [InlineData("units kg", "Nur 5kg Mehl", "|Nur 5 kg Mehl")]
    [InlineData("units кг", "Всего 5кг муки", "|Всего 5 кг муки")]
    [InlineData("saying-endings ierte", "„Wer?“ Anna insistierte.", "|„ Wer ? “ Anna insistierte .")]
    [InlineData("bound-by-hyphen ex", "Ex-Chef und Vize-Chef", "|Ex-Chef und Vize - Chef")]
    [InlineData("sayings fragte", "„Wer?“ Anna fragte nur.", "|„ Wer ? “ Anna fragte nur .")]
    [InlineData("habits lower-case-starts", "Gut. dann los", "|Gut . |dann los")]
    [InlineData("habits initials", "Von J. Bach", "|Von J. Bach")]
    [InlineData("habits unbroken", "Gut. Dann los, und zwar auf der Stelle!Ja", "|Gut . Dann los , und zwar auf der Stelle ! Ja")]
    [InlineData("habits thousands", "Erst 1,200 dann 3,4", "|Erst 1,200 dann 3 , 4")]
    public void Another_language_has_its_own_rows(string row, string text, string expected)
    {
        TaggerModel model = TaggerModel.Parse(TaggerModel.Parse($"{Start}[language]\n{row}\n").ToString());

        Assert.Equal(expected, Show(model.Compile().Tokenizer, text));
        Assert.NotEqual(expected, Show(Tokenizer.Neutral, text));
    }

    [Theory]
    [InlineData("tagger: 3", "title dr.", "Did you mean 'titles'?")]
    [InlineData("tagger: 3", "titles dr", "with its final period")]
    [InlineData("tagger: 3", "habits tidy", "is not one of: initials")]
    [InlineData("tagger: 3", "cited-by hereinafter", "at most 8 characters")]
    [InlineData("tagger: 2", "titles dr.", "starts with 'tagger: 3'")]
    public void A_wrong_row_is_refused(string version, string row, string cause)
    {
        string text = $"{Start.Replace("tagger: 3", version)}[language]\n{row}\n";

        Assert.Contains(cause, Assert.Throws<InputException>(() => TaggerModel.Parse(text)).Message);
    }

    [Theory]
    [InlineData("title dr.")]
    [InlineData("titles dr")]
    [InlineData("habits tidy")]
    public void So_is_a_wrong_row_of_options(string row) =>
        Assert.Throws<ArgumentException>(() => new Tokenizer(new TokenizerOptions { Language = [row] }));

    [Theory]
    [InlineData("The last load of the day came at 5 p.m. Mr. Ames signed.", 2)]
    [InlineData("I went out and bought a 12 oz. Dr. Pepper.", 1)]
    [InlineData("A book by İ. Yılmaz came out.", 1)]
    public void A_listed_word_counts_only_in_its_own_role(string text, int sentences) =>
        Assert.Equal(sentences, Show(Tokenizer.English, text).Count('|'));

    private static string[] ListsOf(TokenizerOptions options) =>
        [.. options.Abbreviations, .. options.Splits, .. options.Prefixes, .. options.Suffixes, .. options.Language];

    private static string Show(Tokenizer tokenizer, string text)
    {
        var shown = new List<string>();
        foreach (Token<char> token in tokenizer.Tokenize(text))
        {
            shown.Add($"{(token.IsSentenceStart ? "|" : "")}{token.Text}");
        }

        return string.Join(' ', shown);
    }
}

using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tests;

public class LemmaTests
{
    private const string Nouns = """
        tagger: 3
        kind: crf
        [tags]
        NOUN
        [template] known("kind", word[0])
        thing NOUN 1
        [knowledge] kind
        thing  selfie pelvis
        [layer] analyses
        lemmas: known
        [analyses]
        one   NOUN  NN   Number=Sing
        many  NOUN  NNS  Number=Plur
        [forms]
        kine  many Cow  many tie
        [endings]
        NOUN lower s    many plain 1 ""  one plain 0 ""
        NOUN lower ies  many plain 3 y  many plain 1 ""
        NOUN upper ies  many plain 3 y  many plain 1 ""
        [tags]
        Number=Plur
        [template] bias
        Number=Plur 1
        """;

    [Theory]
    [InlineData("known", "selfie selfie tie party pelvis cow")]
    [InlineData("any", "selfy selfy ty party pelvi cow")]
    public void A_lemma_that_is_a_known_word_puts_the_others_out(string choice, string lemmas)
    {
        var model = TaggerModel.Parse(Nouns.Replace("lemmas: known", "lemmas: " + choice));

        Assert.Equal(lemmas, LemmasOf(model, "selfies SELFIES ties parties pelvis cows"));
    }

    [Theory]
    [InlineData("tagger: 3", "tagger: 2", "'lemmas:' is for the layer of analyses")]
    [InlineData("kind: crf", "kind: crf\nlemmas: known", "'lemmas:' is for the layer of analyses")]
    [InlineData("lemmas: known", "lemmas: knwon", "'known'")]
    public void The_choice_of_known_lemmas_is_refused_where_it_does_not_belong(string line, string other, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TaggerModel.Parse(Nouns.Replace(line, other))).Message);

    [Theory]
    [InlineData("Cables", 1, "cable")]
    [InlineData("CABLES", 1, "cable")]
    [InlineData("CABLE", 0, "cable")]
    [InlineData("Well-Known", 0, "well-known")]
    [InlineData("GPU", 0, "GPU")]
    [InlineData("GPUs", 1, "GPU")]
    [InlineData("iPhones", 1, "iPhone")]
    [InlineData("Bs", 1, "b")]
    [InlineData("Best", 3, "best")]
    public void Plain_case_keeps_only_the_capitals_that_a_word_owns_and_no_word_is_cut_to_a_letter(string word, int cut, string lemma) =>
        Assert.Equal(lemma, new LemmaEdit(LemmaCase.Plain, cut, "").Apply(word));

    [Fact]
    public void A_trained_model_tries_a_rarer_edit_where_that_gives_a_word_in_any_letter_case()
    {
        string[] usual = ["lob", "mab", "tib", "rud", "kad", "pon", "sul", "vim"], rare = ["gobe", "fide", "hane"];
        IEnumerable<string> rows = usual.Concat(rare)
            .Select(lemma => (Word: lemma.TrimEnd('e') + "ing", Lemma: lemma, Finer: "VBG"))
            .Concat([(Word: "zave", Lemma: "zave", Finer: "VB"), (Word: "zuk", Lemma: "zuk", Finer: "VB")])
            .Select(word => $"1\t{word.Word}\t{word.Lemma}\tVERB\t{word.Finer}\t_\t_\t_\t_\t_\n\n");
        using var folder = new TemporaryFolder();
        Corpus corpus = Corpus.Read(folder.Write("verbs.conllu", string.Concat(rows)), new CorpusOptions { Column = "all" });

        Assert.Equal(
            "zave zave zave zuk zuk wex", LemmasOf(Trainer.Train(corpus, new CrfOptions()), "zaving Zaving ZAVING zuking ZUKING WEXING"));
    }

    private static string LemmasOf(TaggerModel model, string text) =>
        string.Join(' ', model.CompileAnalyzer().AnalyzeToList(text).SelectMany(sentence => sentence.Words, (_, word) => word.Lemma));
}

using System.Text.Json;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;
using CompiledTagger.English;
using Stored = CompiledTagger.StoredSentence<CompiledTagger.English.EnglishCoreTag, CompiledTagger.English.EnglishCoreFeatures>;

namespace CompiledTagger.Tests;

public partial class AnalysisTests
{
    private const string Text = "The children didn’t sell their old bicycles to Siemens on 3 May 2021.\n\nCharles Darwin paid £40.";

    [Theory]
    [InlineData("The mice fled, and the geese sang their hottest songs.", "the mouse flee , and the goose sing their hot song .")]
    [InlineData("She was retweeting the blorps while they zorbified.", "she be retweet the blorp while they zorbify .")]
    [InlineData("I left, and then took a left in Paris.", "I leave , and then take a left in Paris .")]
    public void Lemmas_come_from_the_lexicon_or_from_edits(string text, string lemmas) =>
        Assert.Equal(
            lemmas, string.Join(' ', EnglishCore.AnalyzeToList(text).SelectMany(sentence => sentence.Words).Select(word => word.Lemma)));

    [Theory]
    [InlineData("geese")]
    [InlineData("mice")]
    [InlineData("oxen")]
    [InlineData("cacti")]
    public void An_irregular_plural_is_plural(string word) =>
        Assert.Equal(EnglishCore.Number.Plur, EnglishCore.AnalyzeToList($"We saw the {word} there.")[0].Words[3].Features.Number);

    [Fact]
    public void One_call_gives_every_layer_with_offsets_into_the_text()
    {
        IReadOnlyList<Stored> sentences = EnglishCore.AnalyzeToList(Text);
        StoredWord<EnglishCoreTag, EnglishCoreFeatures> children = sentences[0].Words[1];

        Assert.Equal(
            ("child", EnglishCoreTag.NOUN, "NNS", EnglishCore.Number.Plur, null),
            (children.Lemma, children.Tag, children.Xpos, children.Features.Number, children.Features.Tense));
        Assert.Equal(
            ["ORG Siemens", "DATE 3 May 2021", "PER Charles Darwin", "MONEY £40"],
            sentences.SelectMany(sentence => sentence.Entities).Select(span => $"{span.Type} {span.Text}"));
        Assert.Equal(["The children", "their old bicycles", "Siemens"], sentences[0].NounPhrases.Take(3).Select(span => span.Text));
        Assert.All(sentences, sentence =>
        {
            Assert.Equal(sentence.Text, Text.Substring((int)sentence.Start, sentence.Text.Length));
            Assert.All(sentence.Words, word => Assert.Equal(word.Text, Text.Substring((int)word.Start, word.Length)));
            Assert.All(sentence.Entities.Concat(sentence.NounPhrases), span =>
                Assert.Equal(
                    (Text.Substring((int)span.Start, span.Length), sentence.Words[span.FirstToken].Start), (span.Text, span.Start)));
        });
    }

    [Fact]
    public void The_model_also_has_a_taggers_members_and_agrees_with_the_single_models()
    {
        string text = Text + " Angela Merkel left the United Nations for Berlin.";
        FoundEntity[] entities = [.. EnglishCore.EntitiesToList(text)];

        Assert.Equal(
            EnglishUpos.TagToList(text).Select(word => word.Tag.ToString()),
            EnglishCore.TagToList(text).Select(word => word.Tag.ToString()));
        Assert.Equal(EnglishNer.EntitiesToList(text), entities.Where(entity => entity.Type is "PER" or "ORG" or "LOC"));
        Assert.Equal(
            entities.Select(entity => entity.Text),
            EnglishCore.AnalyzeToList(text).SelectMany(sentence => sentence.Entities).Select(entity => entity.Text));
    }

    [Fact]
    public void A_layer_runs_only_when_it_is_read()
    {
        ModelJob job = ((Tagger<EnglishCoreTag>)EnglishCore.Instance).JobOf(TextWork.Analysis, confidence: true);
        var cursor = new TextCursor<char, ModelJob>(job, Text);
        cursor.NextSentence();
        var sentence = new AnalyzedSentence<EnglishCoreTag, EnglishCoreFeatures>(new SentenceView(cursor.Buffer, Text, 0));
        SentenceAnalysis analysis = (SentenceAnalysis)cursor.Buffer;

        Assert.Equal(("The", AnalysisParts.None), (sentence.Words[0].Text.ToString(), analysis.Done));
        Assert.Equal((2, AnalysisParts.Entities), (sentence.Entities.Count, analysis.Done));
        Assert.Equal((EnglishCoreTag.DET, AnalysisParts.Entities | AnalysisParts.Tags), (sentence.Words[0].Tag, analysis.Done));
        Assert.Equal(
            ("the", AnalysisParts.Entities | AnalysisParts.Tags | AnalysisParts.Analyses),
            (sentence.Words[0].Lemma.ToString(), analysis.Done));
    }

    [Fact]
    public void A_word_that_outlives_its_sentence_throws_and_never_gives_another_sentences_answer()
    {
        Assert.Contains("AnalyzeToList", Assert.Throws<InvalidOperationException>(() =>
        {
            var sentences = EnglishCore.Analyze(Text);
            sentences.MoveNext();
            var word = sentences.Current.Words[0];
            sentences.MoveNext();
            return word.Tag;
        }).Message, StringComparison.Ordinal);
        Assert.Throws<InvalidOperationException>(() => default(AnalyzedWord<EnglishCoreTag, EnglishCoreFeatures>).Tag);
        Assert.Throws<InvalidOperationException>(() => EnglishCore.Analyze(Text).Current.Start);
    }

    [Fact]
    public void Loops_can_nest_and_run_on_many_threads()
    {
        string expected = JsonSerializer.Serialize(EnglishCore.AnalyzeToList(Text));
        Parallel.For(0, 16, _ =>
        {
            foreach (var sentence in EnglishCore.Analyze("Zorblings were quibbed."))
            {
                ReadOnlySpan<char> lemma = sentence.Words[2].Lemma;
                Assert.Equal(expected, JsonSerializer.Serialize(EnglishCore.AnalyzeToList(Text)));
                Assert.Equal(lemma.ToString(), sentence.Words[2].Lemma.ToString());
            }
        });
    }

    [Fact]
    public void Lists_survive_json_with_the_default_options()
    {
        IReadOnlyList<Stored> sentences = EnglishCore.AnalyzeToList(Text);
        string json = JsonSerializer.Serialize(sentences);

        Assert.Contains("\"Features\":\"Number=Plur\"", json, StringComparison.Ordinal);
        Assert.Equal(
            sentences.SelectMany(sentence => sentence.Words),
            JsonSerializer.Deserialize<Stored[]>(json).SelectMany(sentence => sentence.Words));
        Assert.Throws<FormatException>(() => EnglishCoreFeatures.Parse("Number=Many"));
    }

    [Fact]
    public void The_words_of_a_fused_token_each_have_their_own_form_and_lemma()
    {
        var words = PortugueseCore.AnalyzeToList("As casas do Porto são antigas.")[0].Words;

        Assert.Equal(
            ["do de de", "do o o", "são são ser", "antigas antigas antigo"],
            new[] { 2, 3, 5, 6 }.Select(index => $"{words[index].Text} {words[index].Form} {words[index].Lemma}"));
        Assert.Equal((PortugueseCore.Gender.Fem, PortugueseCore.Number.Plur), (words[6].Features.Gender, words[6].Features.Number));
        Assert.Equal(["LOC 法国"], ChineseNer.EntitiesToList("他去年在法国工作。").Select(entity => $"{entity.Type} {entity.Text}"));
    }

    [Fact]
    public void The_rules_find_dates_amounts_and_addresses()
    {
        Matches total = default;
        foreach (string line in File.ReadLines(Places.Repository("tests/Runtime/dates-and-amounts.txt"))
            .Where(line => !line.StartsWith('#')))
        {
            IEnumerable<FoundEntity> found = EnglishCore.EntitiesToList(Marked().Replace(line, "$1"))
                .Where(entity => entity.Type is not ("PER" or "ORG" or "LOC"));
            total = total.Plus(
                Matches.Of(
                    [.. Marked().Matches(line).Select(span => span.Value)],
                    [.. found.Select(entity => $"[{entity.Text}]({entity.Type})")]));
        }

        Assert.Equal(83, total.Gold);
        Assert.InRange(total.F1, 0.97, 1);
    }

    [Theory]
    [InlineData("N N N", "NAME N N N")]
    [InlineData("x N r x", "NAME N|RULE r")]
    [InlineData("x R x", "RULE R")]
    [InlineData("N R N", "NAME N R N")]
    [InlineData("N R r x", "NAME N|RULE R r")]
    [InlineData("r R N x r", "RULE r R|NAME N|RULE r")]
    [InlineData("N R r R N", "NAME N|RULE R r R|NAME N")]
    [InlineData("r not x r", "RULE r")]
    public void A_rule_takes_its_words_unless_it_is_inside_a_longer_name(string text, string expected)
    {
        const string Model = """
            tagger: 2
            kind: crf
            tokenizer: whitespace
            [tags]
            W
            [template] bias
            [layer] entities
            [tags]
            O I-NAME
            [template] shape[0]
            X  I-NAME 1
            [layer] rules
            [tags]
            O I-RULE I-O
            [patterns] RULE
            <lower=r>+
            [phrases] O
            r not
            """;

        Assert.Equal(
            expected,
            string.Join('|', TaggerModel.Parse(Model).Compile().EntitiesToList(text).Select(entity => $"{entity.Type} {entity.Text}")));
    }

    [GeneratedRegex(@"\[(.*?)\]\([A-Z]+\)")]
    private static partial Regex Marked();
}

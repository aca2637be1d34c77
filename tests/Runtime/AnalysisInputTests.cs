using System.Text;
using System.Text.Json;
using CompiledTagger.CompilerServices;
using CompiledTagger.English;
using Analysis = CompiledTagger.AnalyzedSentences<CompiledTagger.English.EnglishCoreTag, CompiledTagger.English.EnglishCoreFeatures>;

namespace CompiledTagger.Tests;

/// <summary>Every input gives the analysis that a string does.</summary>
public class AnalysisInputTests
{
    private const string Text = "😀 Zoë’s geese flew to São Paulo on 3 May 2021.\r\n\r\nThe zorblings paid £40. Nobody quibbed";

    private static readonly string[] s_pieces = [.. Text.Split(' '), "", "New", "York", "$", "5", "a@b.org", "\n\n", "中文", "didn't", "."];

    [Fact]
    public void Utf8_a_reader_and_a_stream_give_what_chars_do() => Seeded.Check(Gen.Int, 200, seed =>
    {
        var random = new Seeded(seed);
        string text = string.Join(' ', RandomWords(random, random.Below(200)));
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        List<string> expected = Show(EnglishCore.Analyze(text, confidence: true), text.Substring);

        Assert.Equal(expected, Show(EnglishCore.Analyze(utf8, true), (start, length) => Encoding.UTF8.GetString(utf8, start, length)));
        Assert.Equal(expected, Show(EnglishCore.Analyze(new StringReader(text), true), text.Substring));
        Assert.Equal(expected, Show(EnglishCore.Analyze(new MemoryStream([0xEF, 0xBB, 0xBF, .. utf8]), true), text.Substring));
    });

    [Fact]
    public void A_match_inside_a_token_has_its_exact_place_among_invalid_bytes()
    {
        byte[] utf8 = [.. "See http://a.example/"u8, 0xFF, .. "x"u8, 0xE2, 0x82, .. "y and "u8, 0xFF, .. "$5"u8, 0xFF, .. " more."u8];
        var places = new List<(string, int, int)>();
        foreach (var sentence in EnglishCore.Analyze(utf8))
        {
            foreach (var entity in sentence.Entities)
            {
                places.Add((entity.Type, entity.Start, entity.Length));
            }
        }

        Assert.Equal([("URL", 4, 22), ("MONEY", 32, 2)], places);
    }

    [Fact]
    public void Fused_words_and_invalid_bytes_keep_their_places_in_utf8()
    {
        byte[] utf8 = [.. "Ele é "u8, 0xFF, .. " à prova do Brasil."u8];
        var words = new List<string>();
        foreach (var sentence in PortugueseCore.Analyze(utf8))
        {
            foreach (var word in sentence.Words)
            {
                words.Add($"{word.Form}:{word.Start}+{word.Length}");
            }
        }

        Assert.Equal("Ele:0+3 é:4+2 \uFFFD:7+1 a:9+2 a:9+2 prova:12+5 de:18+2 o:18+2 Brasil:21+6 .:27+1", string.Join(' ', words));
    }

    [Fact]
    public void Words_are_one_sentence_however_many_and_get_the_tags_that_Tag_gives() => Seeded.Check(Gen.Int, 60, seed =>
    {
        var random = new Seeded(seed);
        string[] words = RandomWords(random, 1 + random.Below(random.Below(10) == 0 ? 5000 : 30));
        var tags = new EnglishCoreTag[words.Length];
        EnglishCore.Tag(words, tags);
        var found = new List<(string, EnglishCoreTag)>();
        foreach (var sentence in EnglishCore.Analyze(words))
        {
            Assert.Equal(string.Join(' ', words), sentence.Text.ToString());
            foreach (var word in sentence.Words)
            {
                found.Add((word.Text.ToString(), word.Tag));
            }
        }

        Assert.Equal(words.Zip(tags), found);
        Assert.NotEmpty(Show(EnglishCore.Analyze(words), string.Join(' ', words).Substring));
    });

    [Fact]
    public void The_buffer_of_a_huge_sentence_is_not_kept()
    {
        SentenceAnalysis buffer = SentenceAnalysis.Rent();
        buffer.Fill(new SplitJob(Tokenizer.English), Enumerable.Repeat("word", 100_000).ToArray());
        buffer.Return();

        Assert.NotSame(buffer, SentenceAnalysis.Rent());
    }

    [Fact]
    public void Words_get_every_layer()
    {
        const string Spaced = "The mice paid Charles Darwin $ 40 on 3 May .";

        Assert.Equal(Show(EnglishCore.Analyze(Spaced), Spaced.Substring), Show(EnglishCore.Analyze(Spaced.Split(' ')), Spaced.Substring));
        Assert.Empty(Show(EnglishCore.Analyze(Array.Empty<string>()), "".Substring));
        Assert.Throws<ArgumentException>(() => Show(EnglishCore.Analyze(["a", null]), null));
    }

    [Fact]
    public void A_word_of_a_reader_or_of_words_throws_once_the_loop_has_ended()
    {
        Assert.Throws<InvalidOperationException>(() => TagAfterTheEnd(EnglishCore.Analyze(new StringReader("One"))));
        Assert.Throws<InvalidOperationException>(() => TagAfterTheEnd(EnglishCore.Analyze(["One"])));

        static EnglishCoreTag TagAfterTheEnd(Analysis sentences)
        {
            Assert.True(sentences.MoveNext());
            var word = sentences.Current.Words[0];
            Assert.False(sentences.MoveNext());
            return word.Tag;
        }
    }

    [Fact]
    public void A_start_too_far_for_an_int_is_refused_and_is_there_as_a_long()
    {
        const long Far = 3_000_000_000;
        var buffer = new SentenceAnalysis();
        buffer.Fill(((Tagger<EnglishCoreTag>)EnglishCore.Instance).JobOf(TextWork.Analysis, confidence: false), "To Paris", 0, default);
        AnalyzedSentence<int, int> Sentence() => new(new SentenceView(buffer, "To Paris", Far));

        Assert.Equal((Far, Far + 3, Far + 3), (Sentence().LongStart, Sentence().Words[1].LongStart, Sentence().Entities[0].LongStart));
        Assert.Throws<OverflowException>(() => Sentence().Words[1].Start);
    }

    [Fact]
    public void A_lemma_outlasts_its_sentence_by_a_block_of_others()
    {
        for (int round = 0; round < 5; round++)
        {
            ReadOnlySpan<char> kept = default;
            foreach (var sentence in EnglishCore.Analyze("The zorblings sang."))
            {
                kept = sentence.Words[1].Lemma;
            }

            EnglishCore.AnalyzeToList(string.Concat(Enumerable.Repeat("The quibbets sang. ", MadeLemmas.Block / "quibbets".Length)));
            Assert.Equal("zorbling", kept.ToString());
        }
    }

    [Fact]
    public async Task The_interface_gives_the_classs_answers_by_name()
    {
        IAnalyzer analyzer = EnglishCore.Analyzer;
        IReadOnlyList<StoredSentence<string, string>> sentences = analyzer.AnalyzeToList(Text, confidence: true);
        var typed = EnglishCore.AnalyzeToList(Text, confidence: true);
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(Text));

        Assert.Equal(
            typed.SelectMany(each => each.Words, (_, word) => (word.Start, word.Lemma, $"{word.Tag}", $"{word.Features}", word.Confidence)),
            sentences.SelectMany(each => each.Words, (_, word) => (word.Start, word.Lemma, word.Tag, word.Features, word.Confidence)));
        Assert.Equal(typed.SelectMany(each => each.Entities), sentences.SelectMany(each => each.Entities));
        Assert.Equal(
            JsonSerializer.Serialize(sentences), JsonSerializer.Serialize(await analyzer.AnalyzeAsync(stream, true).ToListAsync()));
    }

    [Fact]
    public void A_tagger_compiled_at_run_time_is_an_analyzer_of_one_layer()
    {
        var model = TaggerModel.Parse(SnapshotTests.Models["small"]);
        StoredSentence<string, string> sentence = Assert.Single(model.CompileAnalyzer().AnalyzeToList("in Oslo"));
        Assert.Equal(sentence.Words, Assert.Single(model.CompileAnalyzer().AnalyzeToList(["in", "Oslo"])).Words);

        Assert.Equal(("Oslo", "B-LOC", "_"), (sentence.Words[1].Lemma, sentence.Words[1].Tag, sentence.Words[1].Features));
        Assert.Contains("LOC Oslo", sentence.Entities.Select(entity => $"{entity.Type} {entity.Text}"));
    }

    private static string[] RandomWords(Seeded random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.OneOf(s_pieces))];

    // Each text is checked against the part of the input that its start and length name.
    private static List<string> Show(Analysis sentences, Func<int, int, string> cut)
    {
        var lines = new List<string>();
        foreach (var sentence in sentences)
        {
            Add(sentence.Text, sentence.Start, sentence.Length, "");
            foreach (var word in sentence.Words)
            {
                Add(word.Text, word.Start, word.Length, $"{word.Tag} {word.Lemma} {word.Features} {word.Xpos} {word.Confidence}");
            }

            AddAll(sentence.Entities);
            AddAll(sentence.NounPhrases);
        }

        return lines;

        void AddAll(AnalyzedSpans spans)
        {
            foreach (var span in spans)
            {
                Add(span.Text, span.Start, span.Length, $"{span.Type} {span.Confidence}");
            }
        }

        void Add(ReadOnlySpan<char> text, int start, int length, string answers)
        {
            Assert.Equal(cut(start, length), text.ToString());
            lines.Add($"{text} {answers}");
        }
    }
}

using CompiledTagger.CompilerServices;
using CompiledTagger.English;

namespace CompiledTagger.Tests;

public class RawTextTests
{
    private const string Text = "Zoë’s café in São Paulo won't open. They can fish, and 😀 they book a table!\n\nShe reads a book";

    [Fact]
    public void Chars_bytes_readers_streams_and_words_get_the_same_tags()
    {
        IReadOnlyList<TaggedWord<EnglishUposTag>> expected = EnglishUpos.TagToList(Text, confidence: true);
        byte[] utf8 = Encoding.UTF8.GetBytes(Text);
        List<(string, EnglishUposTag, long, bool, float)> bytes = [], streamed = [];
        foreach (TaggedToken<byte, EnglishUposTag> token in EnglishUpos.Tag(utf8, confidence: true))
        {
            bytes.Add(
                (Encoding.UTF8.GetString(token.Text),
                    token.Tag,
                    Encoding.UTF8.GetCharCount(utf8, 0, token.Start),
                    token.IsSentenceStart,
                    token.Confidence));
        }

        foreach (StreamToken<EnglishUposTag> token in EnglishUpos.Tag(
            new MemoryStream([.. Encoding.UTF8.Preamble, .. utf8]), confidence: true))
        {
            streamed.Add((token.Text.ToString(), token.Tag, token.Start, token.IsSentenceStart, token.Confidence));
        }

        Assert.Equal(expected.Select(word => (word.Text, word.Tag, (long)word.Start, word.IsSentenceStart, word.Confidence)), bytes);
        Assert.Equal(bytes, streamed);
        Assert.All(expected, word => Assert.InRange(word.SentenceConfidence, 1e-3, word.Confidence + 1e-6));
        Assert.Equal("PRON VERB DET NOUN", EnglishUpos.Instance.TagsOf("She reads a book"));
        Assert.Equal("PRON VERB DET NOUN", EnglishUpos.Instance.Names(expected.TakeLast(4).Select(word => word.Tag)));
        Assert.Equal(float.NaN, EnglishUpos.TagToList(Text)[0].Confidence);
    }

    [Fact]
    public void Accent_forms_and_quote_styles_tag_alike()
    {
        const string Plain = "\"She'll see the fiancée's café,\" Zoë said.";
        string fancy = "“She’ll see the fiancée’s café,” Zoë said.".Normalize(NormalizationForm.FormD);
        ITagger<int>[] taggers =
        [
            EnglishUpos.Instance.WithTagNumbers(),
            EnglishXpos.Instance.WithTagNumbers(),
            EnglishHmm.Instance.WithTagNumbers(),
            EnglishNer.Instance.WithTagNumbers(),
        ];

        Assert.All(
            taggers,
            tagger => Assert.Equal(
                tagger.TagToList(Plain, true).Select(word => (word.Tag, word.Confidence)),
                tagger.TagToList(fancy, true).Select(word => (word.Tag, word.Confidence))));
    }

    [Fact]
    public void An_unknown_word_leaves_its_neighbours_their_tags() => Assert.All(
        [EnglishUpos.Instance.WithTagNumbers(), EnglishHmm.Instance.WithTagNumbers(), EnglishTrigram.Instance.WithTagNumbers()],
        tagger => Assert.Equal("PRON AUX VERB DET NOUN ADP DET NOUN", tagger.TagsOf("We have blorfed the snarkles with a spoon")));

    [Fact]
    public void Entities_slice_the_text_in_chars_and_in_bytes()
    {
        const string News = "The fiancée met Charles Darwin in New Zealand.";
        var bytes = new List<string>();
        foreach (Entity<byte> entity in EnglishNer.Entities(Encoding.UTF8.GetBytes(News)))
        {
            bytes.Add($"{Encoding.UTF8.GetString(entity.Text)} {entity.Type} {entity.Start} {entity.Length}");
        }

        Assert.Equal(
            ["Charles Darwin PER 16 14", "New Zealand LOC 34 11"],
            EnglishNer.EntitiesToList(News).Select(entity => $"{entity.Text} {entity.Type} {entity.Start} {entity.Length}"));
        Assert.Equal(["Charles Darwin PER 17 14", "New Zealand LOC 35 11"], bytes);
    }

    [Fact]
    public void Copies_of_an_enumerator_are_independent_and_return_their_memory_once()
    {
        TaggedTokens<char, EnglishUposTag> first = EnglishUpos.Tag("One two. Three four. Five six.");
        first.MoveNext();
        TaggedTokens<char, EnglishUposTag> second = first, third = first;

        Assert.Equal("two . Three four . Five six .", Rest(ref first));
        first.Dispose();
        second.Dispose();
        second.Dispose();

        // Had the buffer been returned twice, these two loops would now share it.
        SentenceAnalysis one = SentenceAnalysis.Rent(), other = SentenceAnalysis.Rent();
        Assert.NotSame(one, other);
        one.Return();
        other.Return();

        Assert.Equal("other text", Tokenizer.English.Show("other text"));
        Assert.Equal("One", third.Current.Text.ToString());
        Assert.Equal("two . Three four . Five six .", Rest(ref third));

        static string Rest(ref TaggedTokens<char, EnglishUposTag> tokens)
        {
            var words = new List<string>();
            while (tokens.MoveNext())
            {
                words.Add(tokens.Current.Text.ToString());
            }

            return string.Join(' ', words);
        }
    }

    [Fact]
    public void Many_threads_get_the_single_threaded_answers()
    {
        string[] texts = new Seeded(1).Draw(Texts.Awkward.Array[2000]);
        string Answer(string text) =>
            string.Join(' ', EnglishXpos.TagToList(text + Text, confidence: true)) + string.Join(' ', EnglishTrigram.TagToList(text));

        Assert.Equal(texts.Select(Answer), texts.AsParallel().AsOrdered().WithDegreeOfParallelism(16).Select(Answer));
    }
}

using CompiledTagger.CompilerServices;
using CompiledTagger.English;

namespace CompiledTagger.Tests;

public class StreamFaultTests
{
    [Theory]
    [InlineData("北")]
    [InlineData("北京大学很好。")]
    [InlineData("and so on ")]
    public void Text_that_comes_a_char_at_a_time_is_scanned_a_bounded_number_of_times(string piece)
    {
        string text = string.Concat(Enumerable.Repeat(piece, 16_000 / piece.Length));
        var counter = new PlaceCounter();
        var tokenizer = new Tokenizer(new TokenizerOptions { SplitIdeographs = true }, counter, multiwords: null);
        int whole = Read(new StringReader(text)), places = counter.Places;

        Assert.Equal(whole, Read(new Trickle(text)));
        Assert.InRange(counter.Places, places, 25 * places);

        int Read(TextReader reader)
        {
            int tokens = counter.Places = 0;
            for (SentenceReader sentences = tokenizer.ReadSentences(reader); sentences.Read();)
            {
                tokens += sentences.Count;
            }

            return tokens;
        }
    }

    [Fact]
    public void Such_a_sentence_still_comes_as_soon_as_it_is_sure()
    {
        string sentence = string.Concat(Enumerable.Repeat("and so on ", 30)) + "forth.";
        using var text = new Trickle(sentence + " Then we left for good.");

        Assert.True(Tokenizer.English.ReadSentences(text).Read());
        Assert.Equal(sentence.Length + " Then w".Length, text.Given);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public async Task A_stream_that_gives_a_byte_at_a_time_is_decoded_by_its_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes("Zoë left 😀")];
        var words = new List<string>();
        foreach (StreamToken<EnglishHmmTag> token in EnglishHmm.Tag(new OneByte(bytes)))
        {
            words.Add(token.Text.ToString());
        }

        Assert.Equal(["Zoë", "left", "😀"], words);
        Assert.Equal(words, (await EnglishHmm.TagAsync(new OneByte(bytes)).ToListAsync()).Select(token => token.Text));
    }

    [Fact]
    public async Task Endless_spaces_from_a_reader_that_never_waits_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        using var spaces = new Trickle(Enumerable.Range(0, 1_000_000).Select(index =>
        {
            if (index == 1000)
            {
                stop.Cancel();
            }

            return ' ';
        }));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            EnglishHmm.TagAsync(spaces, cancellation: stop.Token).ToListAsync().AsTask());
        Assert.Equal(1001, spaces.Given);
    }

    [Fact]
    public void Spans_never_share_the_text_of_a_multiword_token()
    {
        const string Layer = "\n[layer] noun-phrases\nkind: crf\n[tags]\nO B-NP I-NP\n[template] bias\nB-NP 1\n";
        ITagger<int> tagger = TaggerModel.Parse(SegmentationTests.Portuguese + Layer).Compile();
        StoredSentence<int, int> sentence = Assert.Single(
            new Analyzer<int, int>((Tagger<int>)tagger).AnalyzeToList("l-lhe do mar", confidence: false));

        Assert.Equal(["l-lhe", "do", "mar"], sentence.NounPhrases.Select(phrase => phrase.Text));
    }

    private sealed class OneByte(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(1, count));
    }
}

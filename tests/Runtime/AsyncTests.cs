using System.IO.Pipelines;
using System.Text.Json;
using CompiledTagger.English;

namespace CompiledTagger.Tests;

public class AsyncTests
{
    private static readonly string s_text = string.Concat(
        Enumerable.Repeat("Zoë’s friends flew to New Zealand on Friday.\r\nThey paid $5 each! ", 1500));

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public async Task A_stream_that_forbids_blocking_gives_what_the_whole_text_gives(int piece)
    {
        string text = piece == 1 ? s_text[..300] : s_text;
        Stream Body() => new OnlyAsync(Encoding.UTF8.GetBytes(text), piece);

        Assert.Equal(
            EnglishUpos.TagToList(text, confidence: true)
                .Select(word => (word.Text, word.Tag, (long)word.Start, word.IsSentenceStart, word.Confidence)),
            (await EnglishUpos.TagAsync(Body(), confidence: true).ToListAsync()).Select(token =>
                (token.Text, token.Tag, token.Start, token.IsSentenceStart, token.Confidence)));
        Assert.Equal(
            EnglishCore.EntitiesToList(text).Select(entity => (entity.Text, entity.Type, (long)entity.Start)),
            (await EnglishCore.Instance.EntitiesAsync(Body()).ToListAsync()).Select(span => (span.Text, span.Type, span.Start)));
        Assert.Equal(
            JsonSerializer.Serialize(EnglishCore.AnalyzeToList(text)),
            JsonSerializer.Serialize(await EnglishCore.AnalyzeAsync(Body()).ToListAsync()));
    }

    [Fact]
    public async Task A_sentence_comes_before_the_text_ends_and_waiting_for_more_can_be_cancelled()
    {
        var pipe = new Pipe();
        using var stop = new CancellationTokenSource();
        await pipe.Writer.WriteAsync("We left.\n\nAnd then "u8.ToArray());
        await using var sentences = EnglishCore.AnalyzeAsync(pipe.Reader.AsStream()).GetAsyncEnumerator(stop.Token);

        Assert.True(await sentences.MoveNextAsync());
        Assert.Equal("We left.", sentences.Current.Text);
        Task<bool> waiting = sentences.MoveNextAsync().AsTask();
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
    }

    [Fact]
    public async Task Only_a_bounded_part_of_the_text_is_read_ahead()
    {
        using var body = new OnlyAsync(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(s_text, 5))), int.MaxValue);
        long furthestAhead = 0;
        await foreach (StoredToken<EnglishHmmTag> token in EnglishHmm.TagAsync(body))
        {
            furthestAhead = Math.Max(furthestAhead, body.Position - (token.Start * body.Length / (5 * s_text.Length)));
        }

        Assert.InRange(furthestAhead, 1, 100_000);
        Assert.Throws<ArgumentNullException>(() => EnglishHmm.TagAsync((TextReader)null));
    }

    private sealed class OnlyAsync(byte[] bytes, int piece) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            throw new InvalidOperationException("Synchronous operations are disallowed.");

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            await Task.Yield();
            byte[] read = new byte[Math.Min(piece, buffer.Length)];
            int count = base.Read(read, 0, read.Length);
            read.AsMemory(0, count).CopyTo(buffer);
            return count;
        }
    }
}

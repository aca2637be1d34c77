using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A place among the sentences of text of any size. It does a job on each.</summary>
internal sealed class ReaderCursor(ModelJob job, TextReader text)
{
    public SentenceReader Sentences { get; } = new(job.Tokenizer, text, new SentenceAnalysis());

    /// <summary>The current sentence.</summary>
    public SentenceAnalysis Buffer => Sentences.Count > 0 ? (SentenceAnalysis)Sentences.Buffer : throw SentenceBuffer.NotAtToken();

    public static StreamReader Decode(Stream text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new StreamReader(new WholeMarkStream(text), bufferSize: 1 << 14, leaveOpen: true);
    }

    /// <summary>Works through text without blocking on it. Each loop over the result has a cursor of its own.</summary>
    /// <param name="job">What to do to each sentence.</param>
    /// <param name="text">The text.</param>
    /// <param name="store">Copies the results of the sentence that a cursor is at.</param>
    /// <param name="cancellation">Heeded at each sentence, and while waiting for text.</param>
    public static IAsyncEnumerable<T> ReadAsync<T>(
        ModelJob job, TextReader text, Action<ReaderCursor, List<T>> store, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Results(cancellation);

        async IAsyncEnumerable<T> Results([EnumeratorCancellation] CancellationToken either)
        {
            var cursor = new ReaderCursor(job, text);
            var results = new List<T>();
            while (await cursor.Sentences.ReadAsync(either).ConfigureAwait(false))
            {
                cursor.Work();
                results.Clear();
                store(cursor, results);
                foreach (T result in results)
                {
                    yield return result;
                }
            }
        }
    }

    public bool NextSentence()
    {
        Sentences.Buffer.Expire();
        if (!Sentences.Read())
        {
            return false;
        }

        Work();
        return true;
    }

    private void Work() => Sentences.Buffer.Run(job, Sentences.Unread);
}

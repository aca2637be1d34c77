using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>Works through text that is read without blocking, a sentence at a time.</summary>
internal static class AsyncText
{
    public static StreamReader ReaderOf(Stream text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new StreamReader(new WholeMarkStream(text), bufferSize: 1 << 14, leaveOpen: true);
    }

    /// <param name="job">What to do to each sentence.</param>
    /// <param name="text">The text.</param>
    /// <param name="store">Copies the results of the sentence that a reader is at.</param>
    /// <param name="cancellation">Heeded at each sentence, and while waiting for text.</param>
    public static IAsyncEnumerable<T> Read<T>(
        TextJob job, TextReader text, Action<SentenceReader, List<T>> store, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Results(cancellation);

        async IAsyncEnumerable<T> Results([EnumeratorCancellation] CancellationToken either)
        {
            SentenceReader reader = job.Tokenizer.ReadSentences(text);
            var results = new List<T>();
            while (await reader.ReadAsync(either).ConfigureAwait(false))
            {
                reader.Buffer.Tag(job, reader.Unread);
                results.Clear();
                store(reader, results);
                foreach (T result in results)
                {
                    yield return result;
                }
            }
        }
    }
}

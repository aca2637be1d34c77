using System.Collections.Concurrent;
using System.Text;

namespace CompiledTagger.Tool;

/// <summary>Turns items into text on several threads, and writes it in order. Only a few batches are ever in memory.</summary>
internal sealed class OrderedPipeline<T>(TextWriter output, int threads, Action<T, StringBuilder> render)
{
    private const int LargestBatch = 512;

    // Where every core may be used, spare batches keep them busy while the reader is held up.
    private readonly int _mostBatches = threads < Environment.ProcessorCount ? threads : 4 * Environment.ProcessorCount;
    private readonly ConcurrentQueue<StringBuilder> _spareTexts = new();

    // Each task writes its batch once the one before it has.
    private readonly Queue<Task> _writes = new();
    private Task _last = Task.CompletedTask;
    private List<T> _batch = [];

    public void Run(IEnumerable<T> items, CancellationToken cancellation)
    {
        try
        {
            foreach (T item in items)
            {
                cancellation.ThrowIfCancellationRequested();
                _batch.Add(item);
                if (_batch.Count == LargestBatch)
                {
                    Submit();
                }
            }
        }
        finally
        {
            // What came before a fault in the input is still written.
            Finish();
        }
    }

    /// <summary>Waits until all the items so far are written.</summary>
    public void Finish()
    {
        Submit();
        _last.GetAwaiter().GetResult();
    }

    /// <summary>Starts on the items so far. The reader calls this before it waits for input, so that no answer is held back.</summary>
    public void Submit()
    {
        if (_batch.Count == 0)
        {
            return;
        }

        (List<T> batch, Task previous) = (_batch, _last);
        _batch = [];
        while (_writes.Count >= _mostBatches)
        {
            _writes.Dequeue().GetAwaiter().GetResult();
        }

        _writes.Enqueue(_last = Task.Run(async () =>
        {
            StringBuilder text = _spareTexts.TryDequeue(out StringBuilder? spare) ? spare : new();
            batch.ForEach(item => render(item, text));
            await previous;
            output.Write(text);
            output.Flush();
            _spareTexts.Enqueue(text.Clear());
        }));
    }
}

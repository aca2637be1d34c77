using System.Buffers;

namespace CompiledTagger.Redaction;

/// <summary>Redacts a stream record by record as it comes. It writes only what is redacted, and all of that before a fault.</summary>
/// <param name="policy">What to find, and what to put in its place.</param>
/// <param name="isJson">Whether each line must be JSON, and stay so.</param>
/// <param name="threads">The most threads. They do not change the result.</param>
internal sealed class StreamRedaction(Policy policy, bool isJson = false, int threads = 1)
{
    // Fewer records are not worth another thread.
    private const int Batch = 16;

    private readonly RecordBuffer _buffer = new(joinsKeys: !isJson);
    private readonly Workspace _work = new();
    private readonly JsonRecord _json = new();
    private readonly List<List<Found>> _spans = [];
    private readonly ArrayBufferWriter<char> _output = new();
    private InvalidDataException? _fault;

    public void Run(TextReader source, TextWriter destination, CancellationToken cancellation)
    {
        int count;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            count = source.Read(_buffer.Room().Span);
            destination.Write(Redact(count, cancellation).Span);
            destination.Flush();
            ThrowIfFaulted();
        }
        while (count > 0);
    }

    public async Task RunAsync(TextReader source, TextWriter destination, CancellationToken cancellation)
    {
        int count;
        do
        {
            count = await source.ReadAsync(_buffer.Room(), cancellation).ConfigureAwait(false);
            await destination.WriteAsync(Redact(count, cancellation), cancellation).ConfigureAwait(false);
            await destination.FlushAsync(cancellation).ConfigureAwait(false);
            ThrowIfFaulted();
        }
        while (count > 0);
    }

    private void ThrowIfFaulted()
    {
        if ((_fault ?? _buffer.Fault) is { } fault)
        {
            throw fault;
        }
    }

    // A source that ends because it was cancelled may have been cut inside a number, which would then not be recognised.
    private ReadOnlyMemory<char> Redact(int count, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        List<Record> records = _buffer.Take(count);
        Detect(records);
        _output.ResetWrittenCount();
        for (int index = 0; index < records.Count; index++)
        {
            ReadOnlySpan<char> text = records[index].Text.Span;
            if (isJson && !_json.IsValid(text))
            {
                _fault = new InvalidDataException($"Line {records[index].Line} is not one whole JSON value.");
                break;
            }

            _work.Complete(text, policy, _spans[index]);
            if (isJson)
            {
                _json.Fit(text, _spans[index]);
            }

            Replacements.Write(text, _spans[index], policy.Replacement, _output);
        }

        return _output.WrittenMemory;
    }

    private void Detect(List<Record> records)
    {
        while (_spans.Count < records.Count)
        {
            _spans.Add([]);
        }

        if (threads == 1 || records.Count <= Batch)
        {
            Detect(records, 0, records.Count, _work);
        }
        else
        {
            DetectInParallel(records);
        }
    }

    private void DetectInParallel(List<Record> records) =>
        Parallel.For(0, ((records.Count - 1) / Batch) + 1, new ParallelOptions { MaxDegreeOfParallelism = threads }, batch =>
        {
            var work = Workspace.Rent();
            Detect(records, batch * Batch, Math.Min(records.Count, (batch + 1) * Batch), work);
            work.Return();
        });

    private void Detect(List<Record> records, int first, int end, Workspace work)
    {
        for (int index = first; index < end; index++)
        {
            work.Detect(records[index].Text.Span, policy, _spans[index]);
        }
    }
}

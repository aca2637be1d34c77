namespace CompiledTagger;

/// <summary>
/// Gives a stream's byte order mark in one read. A <see cref="StreamReader"/> that gets one in pieces takes the text for UTF-8.
/// </summary>
internal sealed class WholeMarkStream(Stream bytes) : Stream
{
    private const int LongestMark = 4;

    private bool _hasStarted;

    public override bool CanRead => bytes.CanRead;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = bytes.Read(buffer, offset, count);
        int missing = Missing(buffer.AsSpan(offset, read));
        return missing == 0 ? read : read + bytes.ReadAtLeast(buffer.AsSpan(offset + read, missing), missing, throwOnEndOfStream: false);
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        _hasStarted ? bytes.ReadAsync(buffer, cancellationToken) : StartAsync(buffer, cancellationToken);

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private async ValueTask<int> StartAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        int read = await bytes.ReadAsync(buffer, cancellation).ConfigureAwait(false);
        int missing = Missing(buffer.Span[..read]);
        return read + await bytes.ReadAtLeastAsync(buffer.Slice(read, missing), missing, false, cancellation).ConfigureAwait(false);
    }

    // Text that cannot start with a mark is not held up.
    private int Missing(ReadOnlySpan<byte> read)
    {
        bool mayBeMark = !_hasStarted && read is [0x00 or 0xEF or 0xFE or 0xFF, ..];
        _hasStarted = true;
        return mayBeMark ? Math.Max(0, LongestMark - read.Length) : 0;
    }
}

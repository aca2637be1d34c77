using System.Buffers;
using System.Text.Unicode;

namespace CompiledTagger.Redaction;

/// <summary>Reads a stream as UTF-8 and refuses anything else, since in the wrong encoding nothing would be found.</summary>
/// <remarks>A byte order mark is a char like any other, so it is written out again. A read returns once it has a char.</remarks>
internal sealed class Utf8Text(Stream stream) : TextReader
{
    public const string Fault = "is not valid UTF-8, or holds a NUL as UTF-16 does";

    private readonly byte[] _bytes = new byte[1 << 15];
    private int _length;
    private long _line = 1;
    private bool _isSpoilt;

    public static bool IsValid(ReadOnlySpan<byte> utf8) => Utf8.IsValid(utf8) && !utf8.Contains((byte)0);

    public override int Read(Span<char> buffer)
    {
        int? count = null;
        while (count is null)
        {
            count = Decode(stream.Read(Room().Span), buffer);
        }

        return count.Value;
    }

    public override async ValueTask<int> ReadAsync(Memory<char> buffer, CancellationToken cancellationToken = default)
    {
        int? count = null;
        while (count is null)
        {
            count = Decode(await stream.ReadAsync(Room(), cancellationToken).ConfigureAwait(false), buffer.Span);
        }

        return count.Value;
    }

    // What came before a fault has been given by now.
    private Memory<byte> Room() => _isSpoilt ? throw new InvalidDataException($"Line {_line} {Fault}.") : _bytes.AsMemory(_length);

    // Null if more has to be read. The buffer has room for all.
    private int? Decode(int read, Span<char> buffer)
    {
        Span<byte> bytes = _bytes.AsSpan(0, _length + read);
        int nul = bytes.IndexOf((byte)0);
        OperationStatus status = Utf8.ToUtf16(
            nul < 0 ? bytes : bytes[..nul], buffer, out int used, out int count, replaceInvalidSequences: false, isFinalBlock: read == 0);
        _isSpoilt = nul >= 0 || status == OperationStatus.InvalidData;
        _line += buffer[..count].Count('\n');
        bytes[used..].CopyTo(_bytes);
        _length = bytes.Length - used;
        return count > 0 || (read == 0 && !_isSpoilt) ? count : null;
    }
}

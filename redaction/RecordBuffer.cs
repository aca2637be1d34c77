namespace CompiledTagger.Redaction;

/// <summary>Some chars of a <see cref="RecordBuffer"/> that are redacted together, and the number of their first line.</summary>
internal readonly record struct Record(ReadOnlyMemory<char> Text, long Line);

/// <summary>Gathers what is read into whole records. A record is a line, or all the lines of a private key.</summary>
internal sealed class RecordBuffer(bool joinsKeys)
{
    public const int LongestLine = 1 << 20;

    private const int LeastRoom = 1 << 16;

    private readonly List<Record> _records = [];
    private char[] _chars = new char[2 * LeastRoom];
    private int _length, _recordStart, _lineStart;
    private long _line = 1, _recordLine = 1;
    private bool _isInKey;

    /// <summary>Set once a line is past the limit. No later record is given.</summary>
    public InvalidDataException? Fault { get; private set; }

    /// <summary>Where to read to. It ends the life of the last records.</summary>
    public Memory<char> Room()
    {
        if (_recordStart > 0)
        {
            _chars.AsSpan(_recordStart.._length).CopyTo(_chars);
            _length -= _recordStart;
            _lineStart -= _recordStart;
            _recordStart = 0;
        }

        if (_chars.Length - _length < LeastRoom)
        {
            Array.Resize(ref _chars, 2 * _chars.Length);
        }

        return _chars.AsMemory(_length);
    }

    /// <summary>Takes the chars that were read, which are none at the end, and returns the records that they complete.</summary>
    public List<Record> Take(int count)
    {
        _records.Clear();
        int next = _length;
        _length += count;
        while (_chars.AsSpan(next.._length).IndexOf('\n') is >= 0 and var offset && Fits(next + offset))
        {
            next += offset + 1;
            _isInKey = joinsKeys && LongSecrets.IsInKeyAfter(_chars.AsSpan(_lineStart..next), _isInKey);
            _lineStart = next;
            _line++;
            if (!_isInKey || next - _recordStart > 2 * LongSecrets.LongestKey)
            {
                EndRecord(next);
            }
        }

        if (Fault is null && Fits(_length) && count == 0)
        {
            EndRecord(_length);
        }

        return _records;
    }

    private bool Fits(int lineEnd)
    {
        if (lineEnd - _lineStart > LongestLine)
        {
            Fault = new InvalidDataException($"Line {_line} is longer than {LongestLine} chars.");
        }

        return Fault is null;
    }

    private void EndRecord(int end)
    {
        _records.Add(new Record(_chars.AsMemory(_recordStart..end), _recordLine));
        (_recordStart, _recordLine) = (end, _line);
        _isInKey = false;
    }
}

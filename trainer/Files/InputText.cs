using System.IO.Compression;
using System.Text;

namespace CompiledTagger.Training;

/// <summary>A line and its number, from 1.</summary>
internal readonly record struct InputLine(long Number, string Text, bool EndsInReturn = false)
{
    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    /// <summary>Whether a list skips it. A remark starts with "# ".</summary>
    public bool IsBlankOrRemark => IsBlank || (Text.AsSpan().Trim() is ['#', var second, ..] && char.IsWhiteSpace(second));
}

/// <summary>
/// The one place where bytes become text. It follows a byte order mark, recognises UTF-16 without one, and refuses
/// bytes that are not valid in the encoding, where a StreamReader would garble them in silence.
/// </summary>
internal sealed class InputText(Stream stream, string name, Encoding? encoding) : TextReader
{
    private const char Invalid = '\uFFFF';

    private readonly byte[] _bytes = new byte[1 << 16];
    private readonly char[] _chars = new char[(1 << 16) + 8];
    private Decoder? _decoder;

    // The chars are good up to the length. If more were decoded, the next line has a fault, which is met only when all before it are read.
    private int _next, _length, _decoded;
    private long _line = 1;
    private bool _afterReturn, _isSpoilt, _hasEnded;

    public string Name => name;

    /// <summary>Called before each read of the stream, which may wait for a pipe or a person.</summary>
    public Action? BeforeWaiting { get; set; }

    /// <summary>
    /// Told of a fault in place of its being thrown. It says whether to go on without that line; otherwise the text ends there.
    /// </summary>
    public Func<InputException, bool>? OnFault { get; set; }

    /// <summary>The start of what is not yet read.</summary>
    public ReadOnlySpan<char> Start => _next < _length || Fill() ? _chars.AsSpan(_next.._length) : default;

    public static InputText Open(string path, Encoding? encoding = null) => Of(OpenFile(path), path, encoding);

    /// <summary>The text in a stream, which is unpacked if it is a gzipped file.</summary>
    public static InputText Of(Stream stream, string name, Encoding? encoding = null)
    {
        Span<byte> start = stackalloc byte[4];
        if (stream.CanSeek)
        {
            stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            stream.Position = 0;
        }

        if (start is [0xFD, 0x37, 0x7A, 0x58] or [0x50, 0x4B, 3, 4] or [0x28, 0xB5, 0x2F, 0xFD])
        {
            stream.Dispose();
            throw new InputException(name, 0, "The file is packed with xz, zip or zstd. Unpack it, or pack it with gzip.");
        }

        return new InputText(start is [0x1F, 0x8B, ..] ? new GZipStream(stream, CompressionMode.Decompress) : stream, name, encoding);
    }

    public static FileStream OpenFile(string path)
    {
        try
        {
            return Directory.Exists(path) ? throw new InputException(path, 0, "This is a folder. Name a file.") : File.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                path, 0, error is FileNotFoundException or DirectoryNotFoundException ? "There is no such file." : error.Message);
        }
    }

    public static List<InputLine> ReadLines(string path, Encoding? encoding)
    {
        using InputText text = Open(path, encoding);
        return [.. text.Lines()];
    }

    /// <summary>The lines, whether they end in LF, CRLF or CR.</summary>
    public IEnumerable<InputLine> Lines(int longest = Limits.LineChars)
    {
        var line = new StringBuilder();
        long number = 1;
        bool afterReturn = false;
        while (!_hasEnded && (_next < _length || Fill()))
        {
            _next += afterReturn && _chars[_next] == '\n' && !_isSpoilt ? 1 : 0;
            int length = _chars.AsSpan(_next.._length).IndexOfAny('\r', '\n');
            line.Append(_chars, _next, length < 0 ? _length - _next : length);
            if (line.Length > longest)
            {
                Spoil(number, $"A line can hold at most {longest} characters.");
            }

            afterReturn = length >= 0 && _chars[_next + length] == '\r';
            _next = length < 0 ? _length : _next + length + 1;
            if (_isSpoilt)
            {
                line = new StringBuilder();
                number += length < 0 ? 0 : 1;
                _isSpoilt = length < 0;
            }
            else if (length >= 0)
            {
                yield return new InputLine(number++, Take(ref line), afterReturn);
            }
        }

        if (line.Length > 0 && !_isSpoilt)
        {
            yield return new InputLine(number, Take(ref line));
        }

        // Files that were joined end to end have a byte order mark at the start of each part.
        static string Take(ref StringBuilder line)
        {
            // Clearing would copy a long line's room into one block, and keep it.
            string text = line.ToString();
            line = line.Length > Limits.LineChars ? new StringBuilder() : line.Clear();
            return text.StartsWith('\uFEFF') && text.Length > 1 && !char.IsWhiteSpace(text[1]) ? text[1..] : text;
        }
    }

    /// <summary>Deals with a fault that a reader has found in the last line, as with one in the bytes.</summary>
    public void Reject(InputException fault) => _hasEnded = OnFault is null ? throw fault : !OnFault(fault);

    /// <summary>The whole text, or null as soon as it proves longer than a limit.</summary>
    public string? ReadAll(int most)
    {
        var text = new StringBuilder();
        for (; text.Length <= most && (_next < _length || Fill()); _next = _length)
        {
            text.Append(_chars.AsSpan(_next.._length));
        }

        return text.Length <= most ? text.ToString() : null;
    }

    public override int Read() => _next < _length || Fill() ? _chars[_next++] : -1;

    public override int Read(char[] buffer, int index, int count)
    {
        count = _next < _length || Fill() ? Math.Min(count, _length - _next) : 0;
        _chars.AsSpan(_next, count).CopyTo(buffer.AsSpan(index));
        _next += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }

    private bool Fill()
    {
        for (_next = _length; _next == _length && !_hasEnded;)
        {
            if (_length < _decoded)
            {
                _next += _chars.AsSpan(_next.._decoded).IndexOfAny(Invalid, '\0');
                Spoil(_line, _chars[_next++] == '\0'
                    ? "The file holds a NUL, so it is not text, or it is in another encoding. "
                        + "Save it as UTF-8, or name its encoding with --encoding."
                    : $"The text is not valid {encoding?.WebName ?? "UTF-8"}. "
                        + "Save it as UTF-8, or name its encoding, as in --encoding windows-1252.");
                _afterReturn = false;
            }
            else
            {
                Decode();
            }

            ReadOnlySpan<char> rest = _hasEnded ? default : _chars.AsSpan(_next.._decoded);
            ReadOnlySpan<char> good = rest.IndexOfAny(Invalid, '\0') is >= 0 and var fault
                ? rest[..(rest[..fault].LastIndexOfAny('\n', '\r') + 1)]
                : rest;
            _line += good.Count('\n') + good.Count('\r') - good.Count("\r\n") - (_afterReturn && good.StartsWith("\n") ? 1 : 0);
            _afterReturn = good.IsEmpty ? _afterReturn : good[^1] == '\r';
            _length = _next + good.Length;
        }

        return _next < _length;
    }

    private void Decode()
    {
        BeforeWaiting?.Invoke();
        (_next, _decoded) = (0, 0);
        try
        {
            int read = stream.ReadAtLeast(_bytes, _decoder is null ? 4 : 1, throwOnEndOfStream: false);
            ReadOnlySpan<byte> bytes = _bytes.AsSpan(0, read);
            _decoder ??= Detect(ref bytes);
            _decoded = _decoder.GetChars(bytes, _chars, flush: read == 0);
            _hasEnded = read == 0 && _decoded == 0;
        }
        catch (InvalidDataException)
        {
            Spoil(_line, "The gzipped file is damaged or cut short. Copy it again.", isFinal: true);
        }
    }

    // A line is reported once, however many faults it has.
    private void Spoil(long line, string cause, bool isFinal = false)
    {
        if (isFinal || !_isSpoilt)
        {
            _isSpoilt = true;
            Reject(new InputException(name, line, cause) { IsFinal = isFinal });
            _hasEnded |= isFinal;
        }
    }

    private Decoder Detect(ref ReadOnlySpan<byte> bytes)
    {
        Encoding? marked = null;
        foreach (Encoding candidate in (Encoding[])[Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            if (marked is null && bytes.StartsWith(candidate.Preamble))
            {
                marked = candidate;
                bytes = bytes[candidate.Preamble.Length..];
            }
        }

        // UTF-16 without a mark shows by the zero bytes of its first ASCII letters, which may follow an emoji.
        var chosen = (Encoding)(marked ?? encoding ?? bytes switch
        {
            [not 0, 0, not 0, 0, ..] or [_, >= 0xD8 and <= 0xDB, _, >= 0xDC and <= 0xDF, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] or [>= 0xD8 and <= 0xDB, _, >= 0xDC and <= 0xDF, _, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        }).Clone();
        chosen.DecoderFallback = new DecoderReplacementFallback(Invalid.ToString());
        return chosen.GetDecoder();
    }
}

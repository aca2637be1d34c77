using System.Buffers;

namespace CompiledTagger.Redaction;

/// <summary>A text with its <see cref="Escapes"/> undone, so that <c>Jos\u00e9</c> is a name and <c>\n</c> parts words.</summary>
internal sealed class Unescaped
{
    private static readonly SearchValues<char> s_signs = SearchValues.Create("\\%\e");

    private char[] _chars = [];

    // Where each char was written.
    private (int Start, int End)[] _places = [];
    private int _length;
    private bool _isAsWritten;

    /// <summary>What is valid until the next call.</summary>
    public ReadOnlySpan<char> Of(ReadOnlySpan<char> written)
    {
        _isAsWritten = !written.ContainsAny(s_signs);
        if (_isAsWritten)
        {
            return written;
        }

        if (_chars.Length < written.Length)
        {
            _chars = new char[Math.Max(written.Length, 2 * _chars.Length)];
            _places = new (int, int)[_chars.Length];
        }

        _length = 0;
        for (int start = 0, end; start < written.Length; start = end)
        {
            end = written[start..].IndexOf('\n') is >= 0 and var offset ? start + offset + 1 : written.Length;
            if (!TryAdd(written[..end], start, Escapes.QuotingOf(written[start..end])))
            {
                TryAdd(written[..end], start, Quoting.None);
            }
        }

        return _chars.AsSpan(0, _length);
    }

    /// <summary>Moves spans of the last text to where they were written.</summary>
    public void Restore(Span<Found> spans)
    {
        if (_isAsWritten)
        {
            return;
        }

        foreach (ref Found span in spans)
        {
            span = span with { Start = _places[span.Start].Start, End = _places[span.End - 1].End };
        }
    }

    // A line with any other backslash, as in a path of Windows, has no quoted strings.
    private bool TryAdd(ReadOnlySpan<char> written, int index, Quoting quoting)
    {
        int length = _length;
        while (index < written.Length)
        {
            int taken = Escapes.Read(written[index..], quoting, out char meant);
            if (taken == 0)
            {
                return false;
            }

            int colour = meant == '\e' ? Escapes.RestOfColour(written[(index + taken)..]) : 0;
            if (colour == 0)
            {
                _chars[length] = meant;
                _places[length++] = (index, index + taken);
            }

            index += taken + colour;
        }

        _length = length;
        return true;
    }
}

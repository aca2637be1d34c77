using System.Buffers;
using System.Text;
using System.Text.Json;

namespace CompiledTagger.Redaction;

/// <summary>Keeps a line of JSON valid, by letting spans replace only its numbers and the insides of its strings.</summary>
internal sealed class JsonRecord
{
    private static readonly SearchValues<char> s_starts = SearchValues.Create("\"-0123456789");
    private static readonly SearchValues<char> s_ofNumber = SearchValues.Create("+-.eE0123456789");

    private readonly List<Found> _given = [];
    private readonly ArrayBufferWriter<byte> _bytes = new();

    /// <summary>Whether a line is one JSON value, or blank.</summary>
    public bool IsValid(ReadOnlySpan<char> line)
    {
        _bytes.ResetWrittenCount();
        Encoding.UTF8.GetBytes(line, _bytes);
        var reader = new Utf8JsonReader(_bytes.WrittenSpan, new JsonReaderOptions { MaxDepth = int.MaxValue });
        try
        {
            return line.IsWhiteSpace() || (reader.Read() && reader.TrySkip() && !reader.Read());
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Cuts the spans of a valid line to its strings and numbers.</summary>
    public void Fit(ReadOnlySpan<char> line, List<Found> spans)
    {
        _given.Clear();
        _given.AddRange(spans);
        spans.Clear();
        (int end, int first) = (0, 0);
        while (line[end..].IndexOfAny(s_starts) is >= 0 and var offset)
        {
            int start = end + offset;
            end = line[start] == '"' ? EndOfString(line, start) : EndOfNumber(line, start);
            while (first < _given.Count && _given[first].End <= start)
            {
                first++;
            }

            for (int index = first; index < _given.Count && _given[index].Start < end; index++)
            {
                if (line[start] != '"')
                {
                    spans.Add(_given[index] with { Start = start, End = end, NeedsQuotes = true });
                    break;
                }

                Found given = _given[index];
                Found inside = given with { Start = Math.Max(start + 1, given.Start), End = Math.Min(end - 1, given.End) };
                if (inside.Length > 0)
                {
                    spans.Add(inside);
                }
            }
        }
    }

    private static int EndOfString(ReadOnlySpan<char> line, int start)
    {
        int index = start + 1;
        while (line[index] != '"')
        {
            index += line[index] == '\\' ? 2 : 1;
        }

        return index + 1;
    }

    private static int EndOfNumber(ReadOnlySpan<char> line, int start) =>
        line[start..].IndexOfAnyExcept(s_ofNumber) is >= 0 and var length ? start + length : line.Length;
}

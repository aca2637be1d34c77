using System.Globalization;
using System.Text;

namespace CompiledTagger.Training;

/// <summary>The lines of a text model, with a char for each byte: the other tools work on bytes, which need not be UTF-8.</summary>
internal sealed class ByteLines(byte[] bytes, string path)
{
    private int _next, _number;

    public bool AtEnd => bytes.AsSpan(_next).IndexOfAnyExcept("\r\n \t"u8) < 0;

    /// <summary>Decodes bytes that are held one to a char.</summary>
    public static string Decode(string bytes) => Words.FromBytes(Encoding.Latin1.GetBytes(bytes));

    /// <summary>The next line. The tools end every line, so one that does not end was cut short.</summary>
    public string Next(string expected)
    {
        int length = bytes.AsSpan(_next).IndexOf((byte)'\n');
        _number++;
        if (length is < 0 or > Limits.LineChars)
        {
            throw Fault(
                length < 0
                    ? $"The file stops where {expected} should be, or inside it. It was cut short."
                    : $"A line can hold at most {Limits.LineChars} bytes.");
        }

        string line = Encoding.Latin1.GetString(bytes, _next, length);
        _next += length + 1;
        return line.EndsWith('\r') ? line[..^1] : line;
    }

    /// <summary>The lines up to an empty one.</summary>
    public IEnumerable<string> Block(string expected)
    {
        for (string line; (line = Next(expected)).Length > 0;)
        {
            yield return line;
        }
    }

    /// <summary>
    /// Reads a count or an index. Each thing counted takes at least a byte, so the file's size bounds it unless a limit is given.
    /// </summary>
    public int Number(string text, string what, long? limit = null) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number <= (limit ?? bytes.Length)
            ? number
            : throw Fault($"{Fields.Show(text)} cannot be {what} in this file. It is damaged or cut short.");

    public double Weight(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double weight) && Math.Abs(weight) <= Limits.Score
            ? weight
            : throw Fault($"{Fields.Show(text)} is not a weight.");

    public InputException Fault(string cause) => new(path, _number, cause);
}

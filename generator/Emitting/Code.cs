using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace CompiledTagger.Generator.Emitting;

/// <summary>Fills the holes of a raw string literal that is shaped like its output.</summary>
/// <remarks>
/// A hole takes text, a number, or a sequence of lines. Every line of it is indented like the line that the hole is on, and
/// a line that an empty hole leaves blank is dropped.
/// </remarks>
[InterpolatedStringHandler]
internal sealed class Code(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + (16 * formattedCount));
    private bool _dropsLineIfBlank;

    public static string Of(Code code) => code._text.ToString();

    /// <summary>Pieces with an empty line between them. Those that are empty are left out.</summary>
    public static string Paragraphs(params IEnumerable<string> pieces) => string.Join("\n\n", pieces.Where(piece => piece.Length > 0));

    /// <summary>Drops the empty lines that empty holes left next to each other or to a brace, and ends the last line.</summary>
    public static string Tidy(string file)
    {
        var lines = new List<string>();
        foreach (string line in file.Split('\n').Select(line => line.TrimEnd()))
        {
            string last = lines.LastOrDefault()?.TrimStart() ?? "";
            if (lines.Count > 0 && last.Length == 0 && line.TrimStart().StartsWith("}", StringComparison.Ordinal))
            {
                lines.RemoveAt(lines.Count - 1);
            }

            if (line.Length > 0 || last is not ("" or "{"))
            {
                lines.Add(line);
            }
        }

        return string.Join("\n", lines).TrimEnd() + "\n";
    }

    public void AppendLiteral(string text)
    {
        text = text.Replace("\r", "");
        int start = LineStart();
        if (_dropsLineIfBlank && text.StartsWith("\n", StringComparison.Ordinal) && start + Indentation(start) == _text.Length)
        {
            _text.Length = start;
            text = text.Substring(1);
        }

        _dropsLineIfBlank = false;
        _text.Append(text);
    }

    public void AppendFormatted(string text)
    {
        _dropsLineIfBlank = text.Length == 0;
        _text.Append(text.Replace("\r", "").Replace("\n", "\n" + new string(' ', Indentation(LineStart()))));
    }

    public void AppendFormatted(IEnumerable<string> lines) => AppendFormatted(string.Join("\n", lines));

    public void AppendFormatted(long number) => AppendFormatted(number.ToString(CultureInfo.InvariantCulture));

    private int LineStart()
    {
        int start = _text.Length;
        while (start > 0 && _text[start - 1] != '\n')
        {
            start--;
        }

        return start;
    }

    private int Indentation(int start)
    {
        int end = start;
        while (end < _text.Length && _text[end] == ' ')
        {
            end++;
        }

        return end - start;
    }
}

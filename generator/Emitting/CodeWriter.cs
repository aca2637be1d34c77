using System.Text;

namespace CompiledTagger.Generator;

/// <summary>Collects lines of C#, and indents them by their braces.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _wantsGap, _justOpened;

    /// <summary>Writes lines at the current depth. They keep any indentation of their own.</summary>
    public void Line(string lines)
    {
        foreach (string line in lines.Replace("\r", "").Split('\n'))
        {
            if (line.Length == 0)
            {
                Gap();
                continue;
            }

            _text.Append(_wantsGap ? "\n" : "").Append(' ', 4 * _depth).Append(line).Append('\n');
            _wantsGap = _justOpened = false;
        }
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Asks for an empty line, which is left out next to a brace.</summary>
    public void Gap() => _wantsGap = !_justOpened;

    /// <summary>Writes a heading and a brace, which is closed when the result is disposed.</summary>
    public Scope Block(string heading, string close = "}", string open = "{")
    {
        _wantsGap &= !heading.StartsWith("else", StringComparison.Ordinal);
        Line(heading + "\n" + open);
        (_depth, _justOpened) = (_depth + 1, true);
        return new Scope(this, close);
    }

    public override string ToString() => _text.ToString();

    internal readonly struct Scope(CodeWriter writer, string close) : IDisposable
    {
        public void Dispose()
        {
            (writer._depth, writer._wantsGap) = (writer._depth - 1, false);
            writer.Line(close);
            writer.Gap();
        }
    }
}

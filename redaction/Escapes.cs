using System.Buffers;
using System.Globalization;

namespace CompiledTagger.Redaction;

/// <summary>How many times a line's strings have been escaped with backslashes.</summary>
internal enum Quoting
{
    None,
    Once,

    /// <summary>As JSON inside a string of JSON is.</summary>
    Twice,
}

/// <summary>The ways in which a log writes a char as something else: backslashes, percent signs and a terminal's colours.</summary>
internal static class Escapes
{
    private const string Written = "\"'\\/bfnrt", Meant = "\"'\\/\b\f\n\r\t";

    private static readonly SearchValues<char> s_ofColour = SearchValues.Create("0123456789;");

    public static Quoting QuotingOf(ReadOnlySpan<char> line)
    {
        if (line.Contains("\\\":", StringComparison.Ordinal))
        {
            return Quoting.Twice;
        }

        return line.ContainsAny('"', '\'') ? Quoting.Once : Quoting.None;
    }

    /// <summary>Reads one char, and returns how many it was written with; 0 if a backslash starts no escape.</summary>
    public static int Read(ReadOnlySpan<char> text, Quoting quoting, out char meant)
    {
        // Only these two are undone, since a space would end the link that it is in.
        if (text is ['%', '4', '0', ..] or ['%', '2', 'B' or 'b', ..])
        {
            meant = text[1] == '4' ? '@' : '+';
            return 3;
        }

        meant = text[0];
        if (meant != '\\' || quoting == Quoting.None)
        {
            return 1;
        }

        if (quoting == Quoting.Twice)
        {
            return ReadTwice(text, out meant);
        }

        // A quote inside a string must not look like its end.
        int length = ReadOnce(text, out meant);
        meant = meant == '"' ? '\'' : meant;
        return length;
    }

    /// <summary>The length of what follows an ESC to set a colour, or 0.</summary>
    public static int RestOfColour(ReadOnlySpan<char> text) =>
        text is ['[', ..] && text[1..].IndexOfAnyExcept(s_ofColour) is >= 0 and var count && text[count + 1] is 'm' or 'K' ? count + 2 : 0;

    private static int ReadTwice(ReadOnlySpan<char> text, out char meant)
    {
        if (text is [_, '\\', '\\', '\\' or '"', ..])
        {
            meant = text[3] == '"' ? '\'' : '\\';
            return 4;
        }

        return text is [_, '\\', 'n' or 'r' or 't' or 'u', ..] && ReadOnce(text[1..], out meant) is > 0 and var inner
            ? inner + 1
            : ReadOnce(text, out meant);
    }

    private static int ReadOnce(ReadOnlySpan<char> text, out char meant)
    {
        if (text is [_, 'u', _, _, _, _, ..] && ushort.TryParse(text[2..6], NumberStyles.AllowHexSpecifier, null, out ushort code))
        {
            meant = (char)code;
            return 6;
        }

        int kind = text.Length > 1 ? Written.IndexOf(text[1], StringComparison.Ordinal) : -1;
        meant = kind < 0 ? default : Meant[kind];
        return kind < 0 ? 0 : 2;
    }
}

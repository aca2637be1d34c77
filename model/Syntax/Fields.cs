using System.Globalization;
using System.Text;

namespace CompiledTagger.Model;

/// <summary>One field of a row, and where it stands in the file.</summary>
internal readonly record struct Field(string Text, bool IsQuoted, int Start, int Length)
{
    /// <summary>Whether this is a marker such as <c>&lt;s&gt;</c>, and not text.</summary>
    public bool IsMarker => !IsQuoted && Text[0] == '<';

    public bool Is(string marker) => !IsQuoted && Text.Equals(marker, StringComparison.OrdinalIgnoreCase);

    /// <summary>The text of a field that must not be a marker.</summary>
    public string Word =>
        IsMarker
            ? throw Problem(ProblemKind.Syntax, $"Text that starts with '<' goes in double quotes: {Fields.Quote(Fields.Shorten(Text))}.")
            : Text;

    public FormatProblem Problem(ProblemKind kind, string message) => new(kind, message, Start, Length);
}

/// <summary>Splits rows into fields, and writes fields so that they read back the same.</summary>
internal static class Fields
{
    private const string Escapes = "\"\\/bfnrt", Escaped = "\"\\/\b\f\n\r\t";

    public static void Split(string text, int index, int end, List<Field> fields)
    {
        fields.Clear();
        while (true)
        {
            while (index < end && IsSpace(text[index]))
            {
                index++;
            }

            int start = index;
            if (index == end)
            {
                return;
            }

            if (text[index] == '"')
            {
                string value = ReadQuoted(text, ref index, end);
                fields.Add(new Field(value, true, start, index - start));
                if (index < end && !IsSpace(text[index]))
                {
                    throw new FormatProblem(
                        ProblemKind.Syntax, "Expected a space after the closing quote. A quote inside a field is written \\\".", index, 1);
                }

                continue;
            }

            if (text[index] == '#')
            {
                throw new FormatProblem(
                    ProblemKind.Syntax,
                    "A field that starts with '#' goes in double quotes, and a comment needs a line of its own.",
                    index,
                    1);
            }

            while (index < end && !IsSpace(text[index]))
            {
                index++;
            }

            fields.Add(new Field(text.Substring(start, index - start), false, start, index - start));
        }
    }

    public static bool IsSpace(char character) => character is (<= ' ' or > '~') && char.IsWhiteSpace(character);

    /// <summary>Reads a string with JSON's escapes, and moves past its closing quote.</summary>
    public static string ReadQuoted(string text, ref int index, int end)
    {
        int start = index++;
        var value = new StringBuilder();
        while (index < end)
        {
            char character = text[index++];
            if (character == '"')
            {
                return value.ToString();
            }

            if (character != '\\')
            {
                value.Append(character);
            }
            else if (index < end && Escapes.IndexOf(text[index]) is >= 0 and var escape)
            {
                value.Append(Escaped[escape]);
                index++;
            }
            else if (index + 5 <= end
                && text[index] == 'u'
                && ushort.TryParse(
                    text.Substring(index + 1, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code))
            {
                value.Append((char)code);
                index += 5;
            }
            else
            {
                throw new FormatProblem(
                    ProblemKind.Syntax, "This is not one of JSON's escapes. A backslash inside quotes is written \\\\.", index - 1, 1);
            }
        }

        throw new FormatProblem(
            ProblemKind.Syntax, "This quote is never closed. A field that is just a quote is written \"\\\"\".", start, end - start);
    }

    /// <summary>A field, in quotes only if it needs them.</summary>
    public static string Write(string text) =>
        text.Length == 0
            || text[0] is '#' or '[' or '<' or '"'
            || Enumerable.Range(0, text.Length).Any(index => text[index] == ' ' || IsFragile(text, index))
            ? Quote(text)
            : text;

    public static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        for (int index = 0; index < text.Length; index++)
        {
            _ = text[index] != '/' && Escaped.IndexOf(text[index]) is >= 0 and var escape ? quoted.Append('\\').Append(Escapes[escape])
                : IsFragile(text, index) ? quoted.Append("\\u").Append(((int)text[index]).ToString("X4", CultureInfo.InvariantCulture))
                : quoted.Append(text[index]);
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>A user's text as a message shows it: on one line, and not too long.</summary>
    public static string Show(string text) =>
        Write(Shorten(text)) is var written && written.StartsWith("\"", StringComparison.Ordinal) ? written : $"'{written}'";

    public static string Shorten(string text) => text.Length <= 60 ? text : text.Substring(0, 60) + "…";

    // Whether a char could be lost, changed or mistaken for damage on its way through a file.
    private static bool IsFragile(string text, int index) => text[index] switch
    {
        >= ' ' and <= '~' => false,
        '\uFEFF' or >= '\uFFFD' => true,
        >= '\uD800' and <= '\uDBFF' => index + 1 == text.Length || !char.IsLowSurrogate(text[index + 1]),
        >= '\uDC00' and <= '\uDFFF' => index == 0 || !char.IsHighSurrogate(text[index - 1]),
        var other => char.IsControl(other) || char.IsWhiteSpace(other),
    };
}

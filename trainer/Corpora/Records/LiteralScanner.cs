using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>A JSON value that stands for a sentence or a document, and the line on which it starts.</summary>
internal readonly record struct JsonRecord(JsonElement Value, long Line);

/// <summary>Cuts text into records: one after another, or the items of one array. Python's literals are read as the JSON that they stand for.</summary>
internal sealed partial class LiteralScanner(TextReader text, string name, long firstLine = 1)
{
    public const int LongestRecord = 64 << 20;

    private const int End = -1;

    private readonly StringBuilder _json = new();
    private long _line = firstLine, _recordLine = firstLine;
    private int _peeked = End - 1;
    private bool _afterReturn;

    /// <summary>Whether text starts as records do: with an object, or with a text and an object, perhaps in an array that has a name.</summary>
    public static bool StartsRecords(ReadOnlySpan<char> start) => Opening().IsMatch(start);

    /// <summary>The value of a cell that holds a list, as JSON, Python or NumPy writes one; or null.</summary>
    public static JsonElement? ListIn(string cell)
    {
        if (cell is not (['[', .., ']'] or ['{', .., '}']))
        {
            return null;
        }

        try
        {
            var scanner = new LiteralScanner(new StringReader(cell), "");
            JsonElement list = scanner.Read(scanner.Next()).Value;
            return scanner.SkipSpace() == End ? list : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public IEnumerable<JsonRecord> Records()
    {
        bool inArray = false;
        while (SkipSpace() != End)
        {
            _recordLine = _line;
            int first = Next();
            if (inArray && first is ',' or ']')
            {
                inArray = first == ',';
            }
            else if (!inArray && first == '[' && SkipSpace() is '{' or '[' or '(' or ']' or 'n')
            {
                inArray = true;
            }
            else if (!inArray && char.IsAsciiLetter((char)first))
            {
                SkipAssignment();
            }
            else
            {
                yield return Read(first);
            }
        }

        if (inArray)
        {
            throw new InputException(name, _line, "The file ends inside its array, so it was cut short. Export it again.");
        }
    }

    private JsonRecord Read(int first)
    {
        _json.Clear();
        int depth = 0;
        for (int next = first; ; next = SkipSpace() == End ? throw Fault("It is never closed.") : Next())
        {
            depth += Append((char)next);
            if (_json.Length > LongestRecord)
            {
                throw new InputException(name, _recordLine, $"A record can hold at most {LongestRecord} characters. Cut the document into parts.");
            }

            if (depth <= 0)
            {
                break;
            }
        }

        try
        {
            using var document = JsonDocument.Parse(_json.ToString(), new JsonDocumentOptions { AllowTrailingCommas = true });
            return new JsonRecord(document.RootElement.Clone(), _recordLine);
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw Fault(error.Message.Split(" LineNumber")[0]);
        }
    }

    // Writes what starts with a char, and returns how that changes the depth.
    private int Append(char first)
    {
        // NumPy puts only spaces between items.
        if (first is not (',' or ':' or ']' or ')' or '}') && _json.Length > 0 && _json[^1] is not (',' or ':' or '[' or '{'))
        {
            _json.Append(_json[^1] is ']' or '}' ? ' ' : ',');
        }

        if (first is '"' or '\'')
        {
            AppendString(first);
            return 0;
        }

        if (char.IsAsciiLetterOrDigit(first) || first == '-')
        {
            AppendWord(first);
            return 0;
        }

        _json.Append(first switch { '(' => '[', ')' => ']', _ => first });
        return first is '[' or '(' or '{' ? 1 : first is ']' or ')' or '}' ? -1 : 0;
    }

    private void AppendWord(char first)
    {
        var word = new StringBuilder().Append(first);
        while (word.Length < 64 && Peek() != End && (char.IsAsciiLetterOrDigit((char)Peek()) || Peek() is '.' or '+' or '-'))
        {
            word.Append((char)Next());
        }

        _json.Append(word.ToString() switch { "True" => "true", "False" => "false", "None" or "NaN" or "nan" => "null", "u" => "", var other => other });
    }

    private void AppendString(char quote)
    {
        _json.Append('"');
        for (int next = Next(); next != quote && _json.Length <= LongestRecord; next = Next())
        {
            if (next is End or '\n' or '\r')
            {
                throw Fault("A string is not closed on its line.");
            }

            string? escaped = next switch { '\\' => Escape(), '"' => "\\\"", '\t' => "\\t", _ => null };
            _ = escaped is null ? _json.Append((char)next) : _json.Append(escaped);
        }

        _json.Append('"');
    }

    private string Escape() => Next() switch
    {
        '\'' => "'",
        'x' => "\\u00",
        'U' when int.TryParse([.. Enumerable.Range(0, 8).Select(_ => (char)Next())], NumberStyles.AllowHexSpecifier, null, out int code) && Rune.IsValid(code) =>
            char.ConvertFromUtf32(code),
        var other => "\\" + (char)other,
    };

    private void SkipAssignment()
    {
        while (Peek() != End && (char.IsAsciiLetterOrDigit((char)Peek()) || Peek() is '_' or ' '))
        {
            Next();
        }

        if (Next() != '=')
        {
            throw Fault("If it is a title, remove it.");
        }
    }

    private int SkipSpace()
    {
        for (bool inComment = false; Peek() != End; Next())
        {
            inComment = Peek() == '#' || (inComment && Peek() is not ('\n' or '\r'));
            if (!inComment && !char.IsWhiteSpace((char)Peek()) && Peek() != '\uFEFF')
            {
                break;
            }
        }

        return Peek();
    }

    private int Peek() => _peeked < End ? _peeked = text.Read() : _peeked;

    private int Next()
    {
        int next = Peek();
        _line += next == '\r' || (next == '\n' && !_afterReturn) ? 1 : 0;
        (_afterReturn, _peeked) = (next == '\r', End - 1);
        return next;
    }

    private InputException Fault(string cause) => new(name, _recordLine, $"The line is not one whole JSON object, or the start of one. {cause}");

    [GeneratedRegex("""^(\s*#[^\r\n]*[\r\n])*\s*(\w+ *= *)?([\[(\s]*\{\s*("[^"\r\n]*"|'[^'\r\n]*')\s*:|[\[(][\[(\s]*(null,[\[\s]*)?u?("([^"\\\r\n]|\\.)*"|'([^'\\\r\n]|\\.)*')\s*,\s*[{\[])""", RegexOptions.NonBacktracking)]
    private static partial Regex Opening();
}

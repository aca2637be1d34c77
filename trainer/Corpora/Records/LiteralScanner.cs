using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace CompiledTagger.Training;

/// <summary>A JSON value that stands for a sentence or a document, and the line on which it starts.</summary>
internal readonly record struct JsonRecord(JsonElement Value, long Line)
{
    /// <summary>The name that Python's source gives the list that holds it, if any.</summary>
    public string List { get; init; } = "";
}

/// <summary>
/// Cuts text into records: one after another, or the items of one array. Python's literals are read as the JSON that they stand for.
/// </summary>
/// <param name="input">The text.</param>
/// <param name="name">Its file.</param>
internal sealed partial class LiteralScanner(TextReader input, string name)
{
    public const int LongestRecord = 64 << 20;

    private const int End = CountedText.End;

    private readonly CountedText _text = new(input);
    private readonly StringBuilder _json = new();

    // Where each open bracket was written. Round ones only group their content, until a comma makes them a tuple.
    private readonly Stack<(int Index, bool OnlyGroups)> _open = new();

    // The strings that Python's source has given a name, as JSON, and the last name of all.
    private readonly Dictionary<string, string> _constants = [];
    private string _name = "";
    private long _recordLine = 1;

    // Python joins strings that follow each other. To NumPy they are items.
    private bool _isPython = CorpusFiles.HasExtension(name, ".py");

    /// <summary>
    /// Whether text starts as records do: with an object, or with a text and an object, perhaps in an array that has a name.
    /// </summary>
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
            JsonElement list = scanner.Read(scanner._text.Next()).Value;
            return scanner._text.SkipSpace() == End ? list : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public IEnumerable<JsonRecord> Records()
    {
        bool inArray = false;
        while (_text.SkipSpace() != End)
        {
            _recordLine = _text.Line;
            int first = _text.Next();
            if (inArray && first is ',' or ']')
            {
                inArray = first == ',';
            }
            else if (!inArray && first == '[' && _text.SkipSpace() is '{' or '[' or '(' or ']' or 'n')
            {
                inArray = true;
            }
            else if (!inArray && (char.IsAsciiLetter((char)first) || first == '_'))
            {
                SkipStatement((char)first);
            }
            else if (Read(first) is var record && (inArray || !_isPython || !IsOnlyText(record.Value)))
            {
                yield return record with { List = _name };
            }
        }

        if (inArray)
        {
            throw new InputException(name, _text.Line, "The file ends inside its array, so it was cut short. Export it again.");
        }
    }

    // A remark, or a list of labels.
    private static bool IsOnlyText(JsonElement value) => value.ValueKind == JsonValueKind.String || JsonFields.Strings(value) is not null;

    private JsonRecord Read(int first)
    {
        _json.Clear();
        _open.Clear();
        try
        {
            for (Append((char)first); _open.Count > 0 && _json.Length <= LongestRecord;)
            {
                Append(_text.SkipSpace() == End ? throw new FormatException("It is never closed.") : (char)_text.Next());
            }

            if (_json.Length > LongestRecord)
            {
                throw new InputException(
                    name, _recordLine, $"A record can hold at most {LongestRecord} characters. Cut the document into parts.");
            }

            using var document = JsonDocument.Parse(_json.ToString(), new JsonDocumentOptions { AllowTrailingCommas = true });
            return new JsonRecord(document.RootElement.Clone(), _recordLine);
        }
        catch (Exception error) when (error is JsonException or ArgumentException or FormatException)
        {
            throw Fault(error.Message.Split(" LineNumber")[0]);
        }
    }

    // Writes what starts with a char.
    private void Append(char first)
    {
        switch (first)
        {
            case '"' or '\'':
                AppendString(first, prefix: "");
                break;
            case '[' or '(' or '{':
                _isPython |= first == '(' && name.Length > 0;
                _open.Push((Separate().Length, OnlyGroups: first == '('));
                _json.Append(first == '{' ? '{' : '[');
                break;
            case ']' or ')' or '}':
                Close(first);
                break;
            case ',' when _open.TryPop(out (int Index, bool) bracket):
                _open.Push((bracket.Index, OnlyGroups: false));
                _json.Append(first);
                break;
            case '+' when _isPython && _json is [.., '"'] && _text.SkipSpace() is '"' or '\'':
                break;
            case '-':
            case var _ when char.IsAsciiLetterOrDigit(first):
                AppendWord(first);
                break;
            default:
                _json.Append(first);
                break;
        }
    }

    // NumPy puts only spaces between items.
    private StringBuilder Separate() => _json switch
    {
        [] or [.., ',' or ':' or '[' or '{'] => _json,
        [.., ']' or '}'] => _json.Append(' '),
        _ => _json.Append(','),
    };

    private void Close(char bracket)
    {
        if (_open.TryPop(out (int Index, bool OnlyGroups) opened) && opened.OnlyGroups && _json.Length > opened.Index + 1)
        {
            _json.Remove(opened.Index, 1);
            return;
        }

        _json.Append(bracket == '}' ? '}' : ']');
    }

    private void AppendWord(char first)
    {
        string word = ReadWhile(first, next => char.IsAsciiLetterOrDigit(next) || next is '.' or '+' or '-' or '_');
        if (_text.Peek() is '"' or '\'' && StringLiteral.IsPrefix(word))
        {
            AppendString((char)_text.Next(), word);
            return;
        }

        Separate().Append(
            word switch
            {
                "True" => "true",
                "False" => "false",
                "None" or "NaN" or "nan" => "null",
                _ => _constants.GetValueOrDefault(word, word),
            });
    }

    private void AppendString(char quote, string prefix)
    {
        if (_isPython && _json is [.., '"'])
        {
            _json.Length--;
        }
        else
        {
            Separate().Append('"');
        }

        new StringLiteral(_text, _json, _isPython || quote == '\'').Read(quote, prefix);
        _json.Append('"');
    }

    // An import is skipped whole, and an assignment up to its list.
    private void SkipStatement(char first)
    {
        string statement = ReadWhile(first, next => next is not ('=' or '\n' or '\r'));
        bool isImport = statement.Split(' ')[0] is "import" or "from";
        Match target = Target().Match(statement);
        if (!isImport && !(target.Success && _text.Take('=') && _text.SkipSpace() is '[' or '(' or '{' or '"' or '\''))
        {
            throw Fault(_isPython ? "The file is read and never run, so remove all but its lists." : "If it is a title, remove it.");
        }

        (_isPython, _name) = (true, target.Groups["name"].Value);
        if (!isImport && _text.Peek() is '"' or '\'')
        {
            _constants[_name] = Read(_text.Next()).Value.GetRawText();
        }
    }

    private string ReadWhile(char first, Func<char, bool> goesOn)
    {
        const int Longest = 200;
        var word = new StringBuilder().Append(first);
        while (word.Length < Longest && _text.Peek() != End && goesOn((char)_text.Peek()))
        {
            word.Append((char)_text.Next());
        }

        return word.ToString();
    }

    private InputException Fault(string cause)
    {
        string expected = _isPython ? "This is not a literal of Python's." : "The line is not one whole JSON object, or the start of one.";
        return new InputException(name, _recordLine, $"{expected} {cause}");
    }

    [GeneratedRegex(@"^(?<name>\w+) *(:.*|\+)?$")]
    private static partial Regex Target();

    [GeneratedRegex(
        """"
        ^(\s*((\#|import\ |from\ )[^\r\n]*[\r\n]|"""[^"]*"""))*     # Python's remarks and imports
        \s*(\w+\ *(:[^=\r\n]*)?=)?
        (
            [\[(\s]*\{\s*("[^"\r\n]*"|'[^'\r\n]*')\s*:               # An object
          | \s*[\[(]([\[(\s]|\#[^\r\n]*)*(null,[\[\s]*)?             # A text, perhaps in pieces, and its spans
            ([a-zA-Z]{0,2}("""[^"]*"""|'''[^']*'''|"([^"\\\r\n]|\\.)*"|'([^'\\\r\n]|\\.)*')[\s+)]*)+,\s*[{\[]
        )
        """",
        RegexOptions.NonBacktracking | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Opening();
}

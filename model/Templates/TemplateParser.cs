using System.Globalization;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Reads a template such as <c>suffix3(lower[0]) shape[-1]</c>.</summary>
internal sealed class TemplateParser
{
    private static readonly Dictionary<string, TokenReading> s_functions = ListFunctions();

    private readonly string _text;
    private readonly bool _isOfParser;
    private int _index;

    private TemplateParser(string text, bool isOfParser) => (_text, _isOfParser) = (text.Replace('−', '-'), isOfParser);

    /// <exception cref="FormatProblem">The text is not a template.</exception>
    public static Template Parse(string text) => Parse(text, isOfParser: false);

    /// <summary>The same, or with the places and functions that only a parser has.</summary>
    public static Template Parse(string text, bool isOfParser) => new TemplateParser(text, isOfParser).ReadTemplate();

    private static Dictionary<string, TokenReading> ListFunctions()
    {
        IEnumerable<TokenReading> readings = Functions.All.SelectMany(function => function switch
        {
            _ when function == Functions.Upos => [Functions.UposColumn],
            ColumnFunction => Enumerable.Range(0, Limits.Columns),
            { Takes: Parameter.Count } => Enumerable.Range(1, Limits.Affix),
            _ => [0],
        }, (function, number) => new TokenReading(function, Number: number));
        return readings.ToDictionary(reading => reading.Name, StringComparer.OrdinalIgnoreCase);
    }

    private Template ReadTemplate()
    {
        if (Take("bias") && AtEnd())
        {
            return new Template([]);
        }

        _index = 0;
        bool onTagPairs = !_isOfParser && Take(Template.PreviousTag);
        var atoms = new List<Atom>();
        while (!AtEnd() || (atoms.Count == 0 && !onTagPairs))
        {
            if (atoms.Count == Limits.AtomsInTemplate)
            {
                throw Problem($"A template can join at most {Limits.AtomsInTemplate} values.", ProblemKind.Limit);
            }

            atoms.Add(ReadAtom(depth: 1));
        }

        return new Template([.. atoms], onTagPairs);
    }

    private Atom ReadAtom(int depth)
    {
        if (depth > Limits.Nesting)
        {
            throw Problem($"Functions can be nested at most {Limits.Nesting} deep.", ProblemKind.Limit);
        }

        TokenReading reading = ReadFunction();
        if (reading.Function is PositionFunction)
        {
            return new Atom(reading);
        }

        if (reading.Function is ParserFunction)
        {
            return _isOfParser ? ReadPlace(reading) : throw Problem($"Only the templates of '[layer] parser' can read '{reading.Name}'.");
        }

        bool takesText = reading.Function.Takes == Parameter.Text;
        if (reading.Function is ColumnFunction || (!takesText && !Peek('(')))
        {
            return ReadPlace(reading.Function is ColumnFunction ? reading : reading with { Input = TokenReading.Word });
        }

        Expect("(");
        if (takesText)
        {
            reading = reading with { Text = ReadText(reading.Function) };
            Expect(",");
        }

        Atom inner = ReadAtom(depth + 1);
        if (!inner.Reading.GivesText)
        {
            throw Problem($"'{inner.Reading.Name}' does not give text, so it cannot stand inside '{reading.Name}'.");
        }

        if (reading.Function is TextFunction { Growth: > 1 }
            && inner.Reading.Chain.Any(step => step.Function is TextFunction { Growth: > 1 }))
        {
            throw Problem("One match cannot stand inside another.");
        }

        Expect(")");
        return inner with { Reading = reading with { Input = inner.Reading } };
    }

    private TokenReading ReadFunction()
    {
        string name = ReadWhile(char.IsLetterOrDigit);
        if (s_functions.TryGetValue(name, out TokenReading? reading))
        {
            return reading;
        }

        _index -= name.Length;
        string stem = name.TrimEnd("0123456789".ToCharArray()).ToLowerInvariant();
        throw stem switch
        {
            "" => Problem("Expected a function, as in 'lower[0]'."),
            "tag" when _isOfParser => Problem("A parser reads a word's main tag as 'upos', and the tag of its arc as 'relation'."),
            "tag" => Problem($"The only tag that a template can read is '{Template.PreviousTag}', written first."),
            "column" when stem != name =>
                Problem($"The columns are 'word', and 'column2' up to the limit of 'column{Limits.Columns}'.", ProblemKind.Limit),
            _ when stem != name && s_functions.ContainsKey(stem + "1") =>
                Problem($"The number after '{stem}' is from 1 up to the limit of {Limits.Affix}.", ProblemKind.Limit),
            _ => Problem($"There is no function {Fields.Show(name)}.{Suggestion.For(name, s_functions.Keys)}"),
        };
    }

    private string ReadText(FeatureFunction function)
    {
        string text = Peek('"') ? Fields.ReadQuoted(_text, ref _index, _text.Length) : throw Problem("Expected text in double quotes.");
        return function is not WordFunction || Words.ToBytes(text).Length <= BytePattern.LongestPattern
            ? text
            : throw Problem($"A pattern can be at most {BytePattern.LongestPattern} bytes long.", ProblemKind.Limit);
    }

    private Atom ReadPlace(TokenReading reading)
    {
        Expect("[");
        Atom atom = _isOfParser ? new(reading) { Place = ReadStatePlace() }
            : Take("first") ? new(reading, 1, true)
            : Take("last") ? new(reading, -1, true)
            : ReadOffset(reading, Take("@"));
        Expect("]");
        return atom;
    }

    private StatePlace ReadStatePlace() =>
        StatePlace.Parse(ReadWhile(character => char.IsLetterOrDigit(character) || character == '.')) ?? throw Problem(StatePlace.Syntax);

    private Atom ReadOffset(TokenReading reading, bool isAbsolute)
    {
        string number = ReadWhile(character => character is '+' or '-' or (>= '0' and <= '9'));
        if (!long.TryParse(number, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long offset)
            || (isAbsolute && offset == 0))
        {
            throw Problem("Expected a place: an offset such as 0 or -1, 'first', 'last', or @2 for the second token.");
        }

        return offset is >= -Limits.Offset and <= Limits.Offset
            ? new Atom(reading, (int)offset, isAbsolute)
            : throw Problem($"A template can reach at most {Limits.Offset} tokens away.", ProblemKind.Limit);
    }

    private string ReadWhile(Func<char, bool> belongs)
    {
        AtEnd();
        int start = _index;
        while (_index < _text.Length && belongs(_text[_index]))
        {
            _index++;
        }

        return _text.Substring(start, _index - start);
    }

    private bool AtEnd()
    {
        while (_index < _text.Length && char.IsWhiteSpace(_text[_index]))
        {
            _index++;
        }

        return _index == _text.Length;
    }

    private bool Peek(char character) => !AtEnd() && _text[_index] == character;

    private bool Take(string expected)
    {
        bool found = !AtEnd() && string.Compare(_text, _index, expected, 0, expected.Length, StringComparison.OrdinalIgnoreCase) == 0;
        _index += found ? expected.Length : 0;
        return found;
    }

    private void Expect(string expected)
    {
        if (!Take(expected))
        {
            throw Problem($"Expected '{expected}' in the template.");
        }
    }

    private FormatProblem Problem(string message, ProblemKind kind = ProblemKind.Template) => new(kind, message, _index, 1);
}

using System.Globalization;
using System.Text.RegularExpressions;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Reads .NET's syntax of regular expressions, as far as an automaton can follow it.</summary>
internal sealed class ExpressionParser
{
    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace;
    private const string OptionLetters = "imnsx";

    private static readonly RegexOptions[] s_options =
        [RegexOptions.IgnoreCase, RegexOptions.Multiline, RegexOptions.ExplicitCapture, RegexOptions.Singleline, Spaced];

    private static readonly Regex s_count = new(@"\G\{([0-9]+)(,([0-9]*))?\}"), s_term = new(@"\G\{([A-Za-z][A-Za-z0-9_-]*)\}");
    private static readonly Regex s_groupName = new(@"\G\?(?:<(\w+)>|'(\w+)')"), s_optionsSet = new(@"\G\?(?!\))([imnsxIMNSX+-]*)([:)])");
    private static readonly Regex s_escape = new(@"\G\\([pP]\{[^}]*\}|x..|u....|c.|0[0-7]{0,2}|.)", RegexOptions.Singleline);
    private static readonly Regex s_reference = new(@"\G\\([1-9kG]|<\w+>|'\w+')");
    private static readonly Expression s_whiteSpace = new Repeat(new OneChar(new CharSet(@"\s", default)), 1, null);

    private readonly string _text;
    private readonly IReadOnlyDictionary<string, Expression>? _terms;
    private RegexOptions _options;
    private int _index, _depth;

    private ExpressionParser(string text, RegexOptions options, IReadOnlyDictionary<string, Expression>? terms) =>
        (_text, _options, _terms) = (text, options, terms);

    private char Next => _index < _text.Length ? _text[_index] : '\0';

    /// <param name="text">The expression.</param>
    /// <param name="options">The options that it starts with.</param>
    /// <param name="terms">
    /// For a pattern of chars, what a name in braces stands for; a space then stands for any white space. Null for a token's test.
    /// </param>
    /// <exception cref="FormatException">It is no expression, or passes a limit. The message says why.</exception>
    public static Expression Parse(string text, RegexOptions options = default, IReadOnlyDictionary<string, Expression>? terms = null)
    {
        var parser = new ExpressionParser(text, options, terms);
        Expression expression = parser.ReadChoice();
        if (parser._index < text.Length)
        {
            throw new FormatException("A ) closes no group. The char itself is written \\).");
        }

        return expression.Size > Limits.PatternNodes || expression.Depth > Limits.PatternDepth ? throw TooLarge() : expression;
    }

    private static FormatException TooLarge() => new(
        $"With its repeats and terms written out, a pattern can have at most {Limits.PatternNodes} steps, "
            + $"and be {Limits.PatternDepth} levels deep.");

    private static FormatException NotLinear() => new(
        "A pattern must match in linear time, so it cannot look around or refer back. Beside one of chars, use before= and after=.");

    private static int CountOf(Group digits) =>
        int.TryParse(digits.Value, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : throw TooLarge();

    // What .NET finds wrong with the text, or null.
    private static string? FaultOf(string set)
    {
        try
        {
            _ = new Regex(set);
            return null;
        }
        catch (ArgumentException error)
        {
            return error.Message;
        }
    }

    private Expression ReadChoice()
    {
        List<Expression> choices = [ReadSequence()];
        while (Take('|'))
        {
            choices.Add(ReadSequence());
        }

        return choices.Count == 1 ? choices[0] : new Choice([.. choices]);
    }

    private Expression ReadSequence()
    {
        var pieces = new List<Expression>();
        for (SkipRemarks(); _index < _text.Length && Next is not ('|' or ')'); SkipRemarks())
        {
            if (ReadAtom() is { } atom)
            {
                pieces.Add(WithCount(atom));
            }
        }

        return pieces.Count == 1 ? pieces[0] : new Sequence([.. pieces]);
    }

    private Expression WithCount(Expression atom)
    {
        SkipRemarks();
        if (ReadCount() is not var (least, most))
        {
            return atom;
        }

        SkipRemarks();
        return least > most ? throw new FormatException("A count's least is above its most.") : new Repeat(atom, least, most, Take('?'));
    }

    private (int Least, int? Most)? ReadCount()
    {
        if (Next == '{' && Take(s_count) is { Groups: var count })
        {
            int least = CountOf(count[1]);
            return (least, !count[2].Success ? least : count[3].Length == 0 ? null : CountOf(count[3]));
        }

        return Take('*') ? (0, null) : Take('+') ? (1, null) : Take('?') ? (0, 1) : null;
    }

    // Null for a group that only sets options.
    private Expression? ReadAtom()
    {
        if (ReadCount() is not null)
        {
            throw new FormatException("A count follows nothing that it could repeat. A *, + or ? itself is written after a \\.");
        }

        if (_terms is not null && Next == '{' && Take(s_term)?.Groups[1].Value is { } name)
        {
            return _terms.TryGetValue(name, out Expression? term)
                ? term
                : throw new FormatException($"No term called '{name}' comes before this.{Suggestion.For(name, _terms.Keys)}");
        }

        if (Next is '[' or '\\')
        {
            return Next == '[' ? ReadClass() : ReadEscape();
        }

        bool hasLines = _options.HasFlag(RegexOptions.Multiline);
        return _text[_index++] switch
        {
            '(' => ReadGroup(),
            '^' => hasLines ? Assertion.LineStart : Assertion.Start,
            '$' => hasLines ? Assertion.LineEnd : Assertion.End,
            '.' => new OneChar(new CharSet(".", _options & RegexOptions.Singleline)),
            ' ' when _terms is not null => s_whiteSpace,
            var other => new OneChar(CharSet.Of(other, _options & RegexOptions.IgnoreCase)),
        };
    }

    private Expression? ReadGroup()
    {
        RegexOptions outer = _options;
        string? name = Take(s_groupName) is { Groups: var names } ? names[1].Value + names[2].Value : null;
        if (name is null && Next == '?')
        {
            GroupCollection set = Take(s_optionsSet)?.Groups ?? throw NotLinear();
            SetOptions(set[1].Value);
            if (set[2].Value == ")")
            {
                return null;
            }
        }

        Expression body = ++_depth > Limits.PatternDepth ? throw TooLarge() : ReadChoice();
        (_depth, _options) = (_depth - 1, outer);
        if (!Take(')'))
        {
            throw new FormatException("A ( is never closed. The char itself is written \\(.");
        }

        return name is null ? body : new Sequence(new Mark(MarkRole.Opens, name), body, new Mark(MarkRole.Closes, name));
    }

    private void SetOptions(string letters)
    {
        bool turnsOff = false;
        foreach (char letter in letters.ToLowerInvariant())
        {
            turnsOff = letter == '-' || (turnsOff && letter != '+');
            RegexOptions option = letter is '-' or '+' ? default : s_options[OptionLetters.IndexOf(letter)];
            _options = turnsOff ? _options & ~option : _options | option;
        }
    }

    private Expression ReadEscape()
    {
        if (s_reference.IsMatch(_text, _index))
        {
            throw NotLinear();
        }

        string escape = Take(s_escape)?.Value ?? throw new FormatException("The pattern ends with a \\ that escapes nothing.");
        return escape[1] switch
        {
            'A' => Assertion.Start,
            'Z' => Assertion.End,
            'z' => Assertion.VeryEnd,
            'b' => Assertion.WordEdge,
            'B' => Assertion.NoWordEdge,
            _ => FaultOf(escape) is { } fault ? throw new FormatException(fault) : SetOf(escape),
        };
    }

    // A ] can also be a member, or close a class that is subtracted. So the class is the shortest text that .NET takes for one.
    private OneChar ReadClass()
    {
        const int MostTries = 20;
        string fault = "A [ is never closed. The char itself is written \\[.";
        for (int end = _index + 1, tries = 0; end < _text.Length && tries < MostTries; end += _text[end] == '\\' ? 2 : 1)
        {
            if (_text[end] != ']')
            {
                continue;
            }

            string source = _text.Substring(_index, end + 1 - _index);
            if (FaultOf(source) is not { } found)
            {
                _index = end + 1;
                return SetOf(source);
            }

            fault = tries++ == 0 ? found : fault;
        }

        throw new FormatException(fault);
    }

    private OneChar SetOf(string source) => new(new CharSet(source, _options & RegexOptions.IgnoreCase));

    private void SkipRemarks()
    {
        while (_index < _text.Length)
        {
            bool isSpaced = _options.HasFlag(Spaced);
            if (string.CompareOrdinal(_text, _index, "(?#", 0, 3) == 0)
            {
                _index = _text.IndexOf(')', _index) is >= 0 and var end ? end + 1 : throw new FormatException("A (?# is never closed.");
            }
            else if (isSpaced && Next is '#' or ' ' or '\t')
            {
                _index = Next == '#' ? _text.Length : _index + 1;
            }
            else
            {
                return;
            }
        }
    }

    private bool Take(char character)
    {
        bool isNext = _index < _text.Length && _text[_index] == character;
        _index += isNext ? 1 : 0;
        return isNext;
    }

    private Match? Take(Regex regex)
    {
        Match match = regex.Match(_text, _index);
        _index += match.Length;
        return match.Success ? match : null;
    }
}

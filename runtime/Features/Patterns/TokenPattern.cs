using System.Globalization;
using System.Text;

namespace CompiledTagger.CompilerServices;

/// <summary>What a test in a token pattern looks at.</summary>
internal enum TestKind
{
    Text,
    Lower,
    Shape,
    Regex,
    Length,
    Value,
    Is,
    Any,
}

/// <summary>What <c>&lt;is=...&gt;</c> can ask.</summary>
internal enum TokenTrait
{
    Alpha,
    Digit,
    Lower,
    Upper,
    Title,
    Punct,
    Ascii,
    Number,
    Url,
    Email,
    Currency,
}

/// <summary>One test of a token. It holds if any of its values does, or with a <c>!</c> if none does.</summary>
internal sealed class TokenTest(TestKind kind, bool isNegated, string[] values)
{
    public TestKind Kind => kind;

    public bool IsNegated => isNegated;

    public string[] Values => values;

    public override string ToString()
    {
        IEnumerable<string> escaped = values.Select(value =>
            kind == TestKind.Regex ? value : value.Replace("\\", "\\\\").Replace("|", "\\|").Replace(">", "\\>"));
        return $"<{(isNegated ? "!" : "")}{kind.ToString().ToLowerInvariant()}{(kind == TestKind.Any ? "" : "=")}{string.Join("|", escaped)}>";
    }
}

/// <summary>A step of a token pattern: tests in angle brackets that must all hold, and perhaps <c>?</c>, <c>*</c> or <c>+</c>.</summary>
internal sealed class PatternStep(TokenTest[] tests, string repeat)
{
    public const int MostSteps = 31;

    public TokenTest[] Tests => tests;

    public bool IsOptional => repeat is "?" or "*";

    public bool Repeats => repeat is "+" or "*";

    /// <summary>The one text that the step matches, if that is all that it does.</summary>
    public string? Literal =>
        repeat.Length == 0 && tests.Length == 1 && tests[0] is { Kind: TestKind.Text, IsNegated: false, Values.Length: 1 }
            ? tests[0].Values[0]
            : null;

    /// <exception cref="FormatException">The text is no step. The message says why.</exception>
    public static PatternStep Parse(string text)
    {
        var tests = new List<TokenTest>();
        int index = 0;
        while (index < text.Length && text[index] == '<')
        {
            tests.Add(ReadTest(text, ref index));
        }

        string repeat = text.Substring(index);
        return repeat is "" or "?" or "*" or "+"
            ? new([.. tests], repeat)
            : throw new FormatException("Only ?, * or + can follow a token's tests.");
    }

    /// <summary>The least and the most of a length or a value that is written as 3 or 3..5.</summary>
    public static (int Least, int Most) RangeOf(string text)
    {
        string[] ends = text.Split([".."], StringSplitOptions.None);
        return ends.Length <= 2 && IsNumber(ends[0], out int least) && IsNumber(ends[ends.Length - 1], out int most)
            ? (least, most)
            : throw new FormatException("A length or a value is a whole number, or two with .. between them.");

        static bool IsNumber(string digits, out int number) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
    }

    public static T NameOf<T>(string name)
        where T : struct, Enum => name.All(char.IsLetter) && Enum.TryParse(name, ignoreCase: true, out T value)
            ? value
            : throw new FormatException($"'{name}' is not one of: {string.Join(", ", typeof(T).GetEnumNames()).ToLowerInvariant()}.");

    public override string ToString() => string.Concat(tests.Select(test => test.ToString())) + repeat;

    private static TokenTest ReadTest(string text, ref int index)
    {
        bool isNegated = ++index < text.Length && text[index] == '!';
        int start = isNegated ? index + 1 : index;
        index = text.IndexOfAny(['=', '>'], start);
        TestKind kind = NameOf<TestKind>(index < 0 ? text.Substring(start) : text.Substring(start, index - start));
        var values = new List<string>();
        while (index >= 0 && index < text.Length && text[index] != '>')
        {
            var value = new StringBuilder();
            for (index++; index < text.Length && text[index] != '>' && (text[index] != '|' || kind == TestKind.Regex); index++)
            {
                // A regular expression keeps its own backslashes.
                bool isEscape = text[index] == '\\' && index + 1 < text.Length;
                value.Append(isEscape && kind == TestKind.Regex ? "\\" : "").Append(text[isEscape ? ++index : index]);
            }

            values.Add(value.ToString());
        }

        if (index < 0 || index++ == text.Length || values.Contains("") || values.Count == 0 != (kind == TestKind.Any))
        {
            throw new FormatException("A test is written as <lower=a|b>, with no white space in it. A > in a value is written \\>.");
        }

        return new TokenTest(kind, isNegated, [.. values]);
    }
}

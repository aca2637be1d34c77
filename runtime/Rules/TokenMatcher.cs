using System.Buffers;
using System.Text;

namespace CompiledTagger.CompilerServices;

/// <summary>Runs one <see cref="TokenTest"/>, as a table of patterns has it.</summary>
internal readonly ref struct TokenMatcher(PatternTable table, int place, IRegexTests regexes)
{
    /// <summary>A longer token passes no test but <c>any</c>.</summary>
    public const int LongestToken = 256;

    private static readonly SearchValues<char> s_inNumber = SearchValues.Create("0123456789,./");

    private readonly ReadOnlySpan<int> _test = table.Record(place);

    /// <summary>Whether it says what the text is, and so can also hold for tokens that a tokenizer cut at a hyphen.</summary>
    public bool TellsText => !IsNegated && Kind <= TestKind.Regex;

    private TestKind Kind => (TestKind)_test[(int)TestField.Kind];

    private bool IsNegated => _test[(int)TestField.IsNegated] != 0;

    /// <param name="token">A token in normal form, or several that are joined again.</param>
    /// <param name="isJoined">Whether it is several, all of which a regular expression must then match.</param>
    public bool Holds(ReadOnlySpan<char> token, bool isJoined) =>
        IsNegated != (Kind == TestKind.Any || (!token.IsEmpty && Matches(token, isJoined)));

    // -1 for what is not a whole number in ASCII digits.
    private static int ValueOf(ReadOnlySpan<char> token)
    {
        int value = token.Length > 9 ? -1 : 0;
        for (int index = 0; index < token.Length && value >= 0; index++)
        {
            value = char.IsAsciiDigit(token[index]) ? (value * 10) + (token[index] - '0') : -1;
        }

        return value;
    }

    private static bool Has(ReadOnlySpan<char> token, TokenTrait trait)
    {
        int classes = 0;
        for (int index = 0; index < token.Length;)
        {
            classes |= 1 << (int)Characters.ClassOf(Characters.Read(token, ref index));
        }

        const int Upper = 1 << (int)CharClass.Upper, Lower = 1 << (int)CharClass.Lower, Digit = 1 << (int)CharClass.Digit;
        const int Punctuation = 1 << (int)CharClass.Punctuation, Letters = Upper
            | Lower
            | (1 << (int)CharClass.CaselessLetter)
            | (1 << (int)CharClass.Mark);
        return trait switch
        {
            TokenTrait.Alpha => (classes & ~Letters) == 0,
            TokenTrait.Digit => classes == Digit,
            TokenTrait.Lower => (classes & (Upper | Lower)) == Lower,
            TokenTrait.Upper => (classes & (Upper | Lower)) == Upper,
            TokenTrait.Title => Characters.ClassAt(token, 0) == CharClass.Upper && !Has(token[1..], TokenTrait.Upper),
            TokenTrait.Punct => classes == Punctuation,
            TokenTrait.Ascii => Ascii.IsValid(token),
            TokenTrait.Number => (classes & Digit) != 0 && token.TrimStart("+-").IndexOfAnyExcept(s_inNumber) < 0,
            TokenTrait.Url => Patterns.Link(token) > 0,
            TokenTrait.Email => token is not ['@', ..] && Patterns.Mail(token) > 0,
            _ => token is ['$' or '¢' or '£' or '¤' or '¥' or (>= '₠' and <= '₿')],
        };
    }

    private bool Matches(ReadOnlySpan<char> token, bool isJoined)
    {
        ReadOnlySpan<int> values = table.List(_test[(int)TestField.Values]);
        bool holds = false;
        switch (Kind)
        {
            case TestKind.Regex:
                return regexes.Holds(values[0], token, isJoined);
            case TestKind.Length or TestKind.Value:
                for (int number = Kind == TestKind.Value ? ValueOf(token) : token.Length; !values.IsEmpty; values = values[2..])
                {
                    holds |= number >= values[0] && number <= values[1];
                }

                return holds;
            case TestKind.Is:
                foreach (int trait in values)
                {
                    holds |= Has(token, (TokenTrait)trait);
                }

                return holds;
            default:
                return IsListed(token);
        }
    }

    private bool IsListed(ReadOnlySpan<char> token) =>
        table.WideList(_test[(int)TestField.Values]).BinarySearch(SegmentKeys.Hash(Spell(token, stackalloc char[LongestToken]))) >= 0;

    // A shape's runs are cut to four, as spaCy's are.
    private ReadOnlySpan<char> Spell(ReadOnlySpan<char> token, Span<char> buffer)
    {
        if (Kind != TestKind.Shape)
        {
            return Kind == TestKind.Lower ? AnyWord.Lower(token, buffer) : token;
        }

        int length = 0;
        foreach (char character in AnyWord.Shape(token, buffer))
        {
            char symbol = character == 'a' ? 'x' : character;
            buffer[length] = symbol;
            length += length >= 4 && !buffer[(length - 4)..length].ContainsAnyExcept(symbol) ? 0 : 1;
        }

        return buffer[..length];
    }
}

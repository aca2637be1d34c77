using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace CompiledTagger.CompilerServices;

/// <summary>Runs one <see cref="TokenTest"/>.</summary>
internal sealed class TokenMatcher
{
    /// <summary>A longer token passes no test but <c>any</c>.</summary>
    public const int LongestToken = 256;

    private static readonly SearchValues<char> s_inNumber = SearchValues.Create("0123456789,./");

    private readonly TokenTest _test;
    private readonly HashSet<ulong> _texts = [];
    private readonly (int Least, int Most)[] _ranges = [];
    private readonly TokenTrait[] _traits = [];
    private readonly Regex? _within, _whole;

    public TokenMatcher(TokenTest test)
    {
        _test = test;
        char[] buffer = new char[test.Values.Sum(value => value.Length)];
        switch (test.Kind)
        {
            case TestKind.Regex:
                // Without backtracking, no text can make a match slow.
                const RegexOptions Options = RegexOptions.NonBacktracking | RegexOptions.CultureInvariant;
                (_within, _whole) = (new Regex(test.Values[0], Options), new Regex($"^(?:{test.Values[0]})$", Options));
                break;
            case TestKind.Length or TestKind.Value:
                _ranges = Array.ConvertAll(test.Values, PatternStep.RangeOf);
                break;
            case TestKind.Is:
                _traits = Array.ConvertAll(test.Values, PatternStep.NameOf<TokenTrait>);
                break;
            default:
                _texts = [.. test.Values.Select(value =>
                    SegmentKeys.Hash(test.Kind == TestKind.Shape ? value : Spell(NormalForm.Of(value, buffer), buffer)))];
                break;
        }
    }

    /// <param name="token">A token in normal form, or several that are joined again.</param>
    /// <param name="isJoined">Whether it is several, all of which a regular expression must then match.</param>
    public bool Holds(ReadOnlySpan<char> token, bool isJoined) =>
        _test.IsNegated != (_test.Kind == TestKind.Any || (!token.IsEmpty && Matches(token, isJoined)));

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
        if (_test.Kind == TestKind.Regex)
        {
            return (isJoined ? _whole : _within)!.IsMatch(token);
        }

        bool holds = _texts.Count > 0 && IsListed(token);
        int number = _test.Kind == TestKind.Value ? ValueOf(token) : token.Length;
        foreach ((int least, int most) in _ranges)
        {
            holds |= number >= least && number <= most;
        }

        foreach (TokenTrait trait in _traits)
        {
            holds |= Has(token, trait);
        }

        return holds;
    }

    private bool IsListed(ReadOnlySpan<char> token) => _texts.Contains(SegmentKeys.Hash(Spell(token, stackalloc char[LongestToken])));

    // A shape's runs are cut to four, as spaCy's are.
    private ReadOnlySpan<char> Spell(ReadOnlySpan<char> token, Span<char> buffer)
    {
        if (_test.Kind != TestKind.Shape)
        {
            return _test.Kind == TestKind.Lower ? AnyWord.Lower(token, buffer) : token;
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

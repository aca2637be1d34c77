using System.Globalization;

namespace CompiledTagger.Lucene;

/// <summary>The parts of a word that are searched for, as <c>24</c> and <c>7</c> are of <c>24/7</c>. Punctuation has none.</summary>
/// <remarks>
/// A tokenizer may cut such a word in one sentence and not in another, or take its period for the sentence's. Its parts stay the same.
/// </remarks>
internal ref struct WordParts(ReadOnlySpan<char> word)
{
    private readonly ReadOnlySpan<char> _word = word;
    private int _start, _end;

    public readonly Range Current => _start.._end;

    public static int CountOf(ReadOnlySpan<char> word)
    {
        int count = 0;
        for (var parts = new WordParts(word); parts.MoveNext();)
        {
            count++;
        }

        return count;
    }

    public readonly WordParts GetEnumerator() => this;

    public bool MoveNext()
    {
        _start = _end;
        while (_start < _word.Length && !IsLetterOrDigit(_start))
        {
            _start++;
        }

        _end = _start;
        while (_end < _word.Length && (IsLetterOrDigit(_end) || GoesOn(_end)))
        {
            _end++;
        }

        return _end > _start;
    }

    private readonly bool IsLetterOrDigit(int index) =>
        index < _word.Length && (char.IsAsciiLetterOrDigit(_word[index]) || CategoryAt(index) is <= UnicodeCategory.OtherLetter
            or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.LetterNumber or UnicodeCategory.OtherNumber);

    // As in 3.5, 1,200, o'clock, snake_case, C# and C++, and at an accent or a vowel sign.
    private readonly bool GoesOn(int index) => _word[index] switch
    {
        '.' or ',' or '\'' or '’' or '_' => IsLetterOrDigit(index + 1),
        '#' or '+' => char.IsAsciiLetter(_word[_start]) && !IsLetterOrDigit(index + 1),
        _ => CategoryAt(index) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.Format,
    };

    // Both halves of a surrogate pair have its category.
    private readonly UnicodeCategory CategoryAt(int index)
    {
        int first = index > 0 && char.IsLowSurrogate(_word[index]) ? index - 1 : index;
        bool isPair = first + 1 < _word.Length && char.IsSurrogatePair(_word[first], _word[first + 1]);
        return CharUnicodeInfo.GetUnicodeCategory(isPair ? char.ConvertToUtf32(_word[first], _word[first + 1]) : _word[index]);
    }
}

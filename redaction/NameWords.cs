using System.Globalization;

namespace CompiledTagger.Redaction;

/// <summary>The runs of letters in a text, for <c>foreach</c>.</summary>
internal ref struct NameWords(ReadOnlySpan<char> text)
{
    private static readonly string[] s_titles = ["mr", "mrs", "ms", "mx", "miss", "dr", "prof", "sir", "jr", "sr"];

    private readonly ReadOnlySpan<char> _text = text;

    public int Start { get; private set; }

    public int End { get; private set; }

    public readonly ReadOnlySpan<char> Current => _text[Start..End];

    /// <summary>Whether the word is no part of an identifier, as in <c>Ward_7</c>.</summary>
    public readonly bool StandsAlone => !JoinsAt(Start - 1) && !JoinsAt(End);

    public static bool IsTitle(ReadOnlySpan<char> word)
    {
        foreach (string title in s_titles)
        {
            if (word.Equals(title, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public readonly NameWords GetEnumerator() => this;

    public bool MoveNext()
    {
        int index = End;
        while (index < _text.Length && !IsLetter(_text[index]))
        {
            index++;
        }

        Start = index;
        while (index < _text.Length && IsLetter(_text[index]))
        {
            index++;
        }

        End = index;
        return Start < End;
    }

    private static bool IsLetter(char next) => char.IsAscii(next)
        ? char.IsAsciiLetter(next)
        : char.IsLetter(next) || char.GetUnicodeCategory(next) == UnicodeCategory.NonSpacingMark;

    private readonly bool JoinsAt(int index) => (uint)index < _text.Length && (char.IsAsciiDigit(_text[index]) || _text[index] == '_');
}

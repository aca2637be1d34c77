using System.Buffers;

namespace CompiledTagger.CompilerServices;

/// <summary>Measures how much of a text lies in words that a model knows. It needs no tokenizer and no tags.</summary>
internal static class Familiarity
{
    private const int LongestWord = 64;

    // A name says little, as it is unknown in any language. And a few letters are taken on trust, so that one odd word is no verdict.
    private const double WeightOfName = 0.3, Trust = 2;

    private static readonly SearchValues<char> MarksOfCode = SearchValues.Create("@#/\\_=");

    public static double Of(TaggerEngine engine, ReadOnlySpan<char> text)
    {
        if (engine.WordCount == 0)
        {
            return double.NaN;
        }

        (double known, double all) = (Trust, Trust);
        for (int start = Gaps.Skip(text, 0), end; start < text.Length; start = Gaps.Skip(text, end))
        {
            end = Math.Max(start + 1, Patterns.SpaceAt(text, start));
            ReadOnlySpan<char> rest = IsCode(text[start..end]) ? default : text[start..end];
            while (NextWord(ref rest) is [_, ..] word)
            {
                bool isKnown = Knows(engine, word);
                double letters = word.Length * (!isKnown && Characters.ClassOf(word[0]) == CharClass.Upper ? WeightOfName : 1);
                (known, all) = (known + (isKnown ? letters : 0), all + letters);
            }
        }

        return known / all;
    }

    // Links, addresses, handles and identifiers are in no language.
    private static bool IsCode(ReadOnlySpan<char> chunk) => chunk[..Math.Min(chunk.Length, LongestWord)].ContainsAny(MarksOfCode);

    // A run of letters, or one letter of a script without spaces.
    private static ReadOnlySpan<char> NextWord(scoped ref ReadOnlySpan<char> rest)
    {
        int start = 0;
        while (start < rest.Length && !Characters.IsLetter(Characters.ClassOf(rest[start])))
        {
            start++;
        }

        int end = Math.Min(rest.Length, start + 1);
        while (end < rest.Length && Scripts.Of(rest[start]) == UnspacedScript.None && GoesOn(rest[end]))
        {
            end++;
        }

        ReadOnlySpan<char> word = rest[start..end];
        rest = rest[end..];
        return word;

        static bool GoesOn(char next) =>
            Characters.ClassOf(next) is (>= CharClass.Upper and <= CharClass.CaselessLetter) or CharClass.Mark
            && Scripts.Of(next) == UnspacedScript.None;
    }

    private static bool Knows(TaggerEngine engine, ReadOnlySpan<char> word)
    {
        if (word.Length > LongestWord)
        {
            return false;
        }

        Span<char> buffer = stackalloc char[LongestWord];
        return engine.Knows(word) || engine.Knows(AnyWord.Lower(NormalForm.Of(word, buffer), buffer));
    }
}

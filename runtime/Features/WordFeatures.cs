using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

// This folder is compiled into the model assembly too: the trainer, the generator and the running tagger share one
// definition of each feature. Lengths count code points. A buffer must be at least as long as the word.
internal static partial class WordFeatures
{
    internal const int LongestLength = 12;

    /// <summary>The word in lower case.</summary>
    public static ReadOnlySpan<char> Lower(ReadOnlySpan<char> word, Span<char> buffer)
    {
        int written = 0;
        for (int index = 0; index < word.Length;)
        {
            Characters.Write(Characters.ToLower(Characters.Read(word, ref index)), buffer, ref written);
        }

        return buffer.Slice(0, written);
    }

    /// <summary>The word with only A to Z in lower case.</summary>
    public static ReadOnlySpan<char> AsciiLower(ReadOnlySpan<char> word, Span<char> buffer)
    {
        for (int index = 0; index < word.Length; index++)
        {
            buffer[index] = word[index] is >= 'A' and <= 'Z' ? (char)(word[index] | 0x20) : word[index];
        }

        return buffer.Slice(0, word.Length);
    }

    /// <summary>The first characters, or all of a shorter word.</summary>
    public static ReadOnlySpan<char> Prefix(ReadOnlySpan<char> word, int count)
    {
        int end = 0;
        for (; count > 0 && end < word.Length; count--)
        {
            Characters.Read(word, ref end);
        }

        return word.Slice(0, end);
    }

    /// <summary>The last characters, or all of a shorter word.</summary>
    public static ReadOnlySpan<char> Suffix(ReadOnlySpan<char> word, int count) => word.Slice(SuffixStart(word, count));

    /// <summary>The word without its last characters.</summary>
    public static ReadOnlySpan<char> Stem(ReadOnlySpan<char> word, int count) => word.Slice(0, SuffixStart(word, count));

    /// <summary>The word with X for upper case, x for lower case, a for other letters and d for digits.</summary>
    public static ReadOnlySpan<char> Shape(ReadOnlySpan<char> word, Span<char> buffer)
    {
        int written = 0;
        for (int index = 0; index < word.Length;)
        {
            Characters.Write(ShapeOf(Characters.Read(word, ref index)), buffer, ref written);
        }

        return buffer.Slice(0, written);
    }

    /// <summary>The shape with each run cut to one character.</summary>
    public static ReadOnlySpan<char> ShortShape(ReadOnlySpan<char> word, Span<char> buffer)
    {
        int written = 0;
        for (int index = 0, previous = -1; index < word.Length;)
        {
            int shape = ShapeOf(Characters.Read(word, ref index));
            if (shape != previous)
            {
                Characters.Write(previous = shape, buffer, ref written);
            }
        }

        return buffer.Slice(0, written);
    }

    /// <summary>The number of characters, up to 12.</summary>
    public static int Length(ReadOnlySpan<char> word)
    {
        int count = 0;
        for (int index = 0; index < word.Length && count < LongestLength; count++)
        {
            Characters.Read(word, ref index);
        }

        return count;
    }

    /// <summary>Every yes-or-no feature at once, as the bits numbered by <see cref="WordTrait"/>.</summary>
    public static int Traits(ReadOnlySpan<char> word)
    {
        int classes = 0;
        bool hyphen = false;
        for (int index = 0; index < word.Length;)
        {
            int code = Characters.Read(word, ref index);
            classes |= 1 << (int)Characters.ClassOf(code);
            hyphen |= code == '-';
        }

        return Traits(classes, hyphen, Characters.ClassAt(word, 0) == CharClass.Upper);
    }

    /// <summary>The same, given a bit for each class of character that the word holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Traits(int classes, bool hasHyphen, bool isCapitalized)
    {
        const int Upper = 1 << (int)CharClass.Upper, Lower = 1 << (int)CharClass.Lower, Digit = 1 << (int)CharClass.Digit;
        const int Letter = Upper | Lower | (1 << (int)CharClass.CaselessLetter), Mark = 1 << (int)CharClass.Mark;
        const int Punctuation = 1 << (int)CharClass.Punctuation;

        return Bit(WordTrait.HasDigit, (classes & Digit) != 0)
            | Bit(WordTrait.HasHyphen, hasHyphen)
            | Bit(WordTrait.HasUpper, (classes & Upper) != 0)
            | Bit(WordTrait.HasLower, (classes & Lower) != 0)
            | Bit(WordTrait.HasPunctuation, (classes & Punctuation) != 0)
            | Bit(WordTrait.IsCapitalized, isCapitalized)
            | Bit(WordTrait.IsUpper, (classes & (Upper | Lower)) == Upper)
            | Bit(WordTrait.IsDigits, classes == Digit)
            | Bit(WordTrait.IsLetters, (classes & Letter) != 0 & (classes & ~(Letter | Mark)) == 0)
            | Bit(WordTrait.IsPunctuation, classes == Punctuation);
    }

    /// <summary>Which of an HMM's unknown-word tables serves a word with these traits.</summary>
    public static WordClass ClassOf(int traits)
    {
        return Has(WordTrait.HasDigit) ? WordClass.Digit
            : Has(WordTrait.IsUpper) ? WordClass.Upper
            : Has(WordTrait.IsCapitalized) ? WordClass.Capitalized
            : WordClass.Lower;

        bool Has(WordTrait trait) => (traits & (1 << (int)trait)) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bit(WordTrait trait, bool holds) => (holds ? 1 : 0) << (int)trait;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShapeOf(int code)
    {
        CharClass kind = Characters.ClassOf(code);
        return kind <= CharClass.Digit ? " Xxad"[(int)kind] : code;
    }

    private static int SuffixStart(ReadOnlySpan<char> word, int count)
    {
        int start = word.Length;
        for (; count > 0 && start > 0; count--)
        {
            start--;
            if (char.IsLowSurrogate(word[start]) && start > 0 && char.IsHighSurrogate(word[start - 1]))
            {
                start--;
            }
        }

        return start;
    }
}

/// <summary>The yes-or-no features. Generated code holds these numbers, so they never change.</summary>
internal enum WordTrait
{
    HasDigit,
    HasHyphen,
    HasUpper,
    HasLower,
    HasPunctuation,
    IsCapitalized,
    IsUpper,
    IsDigits,
    IsLetters,
    IsPunctuation,
}

/// <summary>The classes of unknown word in an HMM. Generated tables hold these numbers, so they never change.</summary>
internal enum WordClass
{
    Lower,
    Capitalized,
    Upper,
    Digit,
}

using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static ChoiceFunction HasDigit { get; } = Trait(WordTrait.HasDigit, "Whether it has a digit");

    public static ChoiceFunction HasHyphen { get; } = Trait(WordTrait.HasHyphen, "Whether it has a hyphen");

    public static ChoiceFunction HasUpper { get; } = Trait(WordTrait.HasUpper, "Whether it has a capital letter");

    public static ChoiceFunction HasLower { get; } = Trait(WordTrait.HasLower, "Whether it has a small letter");

    public static ChoiceFunction HasPunctuation { get; } = Trait(WordTrait.HasPunctuation, "Whether it has punctuation");

    public static ChoiceFunction IsCapitalized { get; } = Trait(WordTrait.IsCapitalized, "Whether it starts with a capital letter");

    public static ChoiceFunction IsUpper { get; } = Trait(WordTrait.IsUpper, "Whether it has a capital letter and no small one");

    public static ChoiceFunction IsDigits { get; } = Trait(WordTrait.IsDigits, "Whether it is all digits");

    public static ChoiceFunction IsLetters { get; } = Trait(WordTrait.IsLetters, "Whether it is all letters");

    public static ChoiceFunction IsPunctuation { get; } = Trait(WordTrait.IsPunctuation, "Whether it is all punctuation");

    private static ChoiceFunction Trait(WordTrait trait, string meaning) =>
        new(trait.ToString().ToLowerInvariant(), meaning, ChoiceFunction.Truths, AnyWord.Traits, hasFastForm: true, bit: (int)trait);
}

public static partial class AnyWord
{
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
    internal static int Traits(int classes, bool hasHyphen, bool isCapitalized)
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
    internal static WordClass ClassOf(int traits)
    {
        return Has(WordTrait.HasDigit) ? WordClass.Digit
            : Has(WordTrait.IsUpper) ? WordClass.Upper
            : Has(WordTrait.IsCapitalized) ? WordClass.Capitalized
            : WordClass.Lower;

        bool Has(WordTrait trait) => (traits & (1 << (int)trait)) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bit(WordTrait trait, bool holds) => (holds ? 1 : 0) << (int)trait;
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.Traits(ReadOnlySpan{char})"/>
    public int Traits()
    {
        uint upper = Inside(Between('A', 'Z')), lower = Inside(Between('a', 'z')), digits = Inside(Between('0', '9'));
        int classes = Bit(upper, CharClass.Upper) | Bit(lower, CharClass.Lower) | Bit(digits, CharClass.Digit);
        for (uint others = Inside(Vector128<byte>.AllBitsSet) & ~(upper | lower | digits); others != 0; others &= others - 1)
        {
            classes |= 1 << (int)Characters.ClassOf(Key.GetElement(BitOperations.TrailingZeroCount(others)));
        }

        return AnyWord.Traits(classes, hasHyphen: Inside(Between('-', '-')) != 0, isCapitalized: (upper & 1) != 0);

        static int Bit(uint chars, CharClass kind) => (chars != 0 ? 1 : 0) << (int)kind;
    }
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.Traits(ReadOnlySpan{char})"/>
    public int Traits()
    {
        // No trait tells the other classes apart, so white space stands for them all.
        uint named = ShortWord.Between(_classes, (int)CharClass.Upper, (int)CharClass.Punctuation).ExtractMostSignificantBits();
        int classes = (named != InWord ? 1 : 0) << (int)CharClass.Space;
        for (CharClass kind = CharClass.Upper; kind <= CharClass.Punctuation; kind++)
        {
            classes |= (Where(kind) != 0 ? 1 : 0) << (int)kind;
        }

        bool hasHyphen = (ShortWord.Between(_low, '-', '-') & ShortWord.Between(_high, 0, 0)) != default;
        return AnyWord.Traits(classes, hasHyphen, isCapitalized: _classes[0] == (byte)CharClass.Upper);
    }
}
#endif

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

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static ChoiceFunction Length { get; } = new(
        "length",
        "The number of characters, up to 12",
        ChoiceFunction.NumbersUpTo(AnyWord.LongestLength),
        AnyWord.Length,
        hasFastForm: true);
}

public static partial class AnyWord
{
    internal const int LongestLength = 12;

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
}

#if NET
public readonly partial struct ShortWord
{
    /// <inheritdoc cref="AnyWord.Length"/>
    public int Length() => Math.Min(Count, AnyWord.LongestLength);
}

public readonly partial struct WideWord
{
    /// <inheritdoc cref="AnyWord.Length"/>
    public int Length() => Math.Min((int)_counts[0], AnyWord.LongestLength);
}
#endif

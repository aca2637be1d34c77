using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>
/// After plain words, the commonest things before a space are a mark on its own, a number, and a word with a clitic.
/// This takes them as <see cref="WordScanner"/> and the segmenter would.
/// </summary>
internal static class SimpleWords
{
    private const int Longest = 16;

    /// <summary>Returns the new number of tokens, which is the same if the text at the start needs more thought.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scan(Tokenizer tokenizer, ReadOnlySpan<char> text, Span<TokenRange> tokens, int start, int count)
    {
        if (PlainWords.StandsAlone(text[start]) && Patterns.At(text, start + 1) is ' ' or '\n')
        {
            tokens[count] = new TokenRange(start, 1);
            return count + 1;
        }

        return start + Longest + 4 < text.Length ? ScanWord(tokenizer, text.Slice(start, Longest + 4), tokens, start, count) : count;
    }

    private static int ScanWord(Tokenizer tokenizer, ReadOnlySpan<char> word, Span<TokenRange> tokens, int start, int count)
    {
        WordRules rules = tokenizer.Rules;
        int length = 0;
        bool isNumber = char.IsAsciiDigit(word[0]);
        while (length < Longest && (isNumber ? char.IsAsciiDigit(word[length]) : char.IsAsciiLetter(word[length])))
        {
            length++;
        }

        // Any one visible char is a token too, unless it is listed.
        length = length == 0 && word[0] < '\u007F' ? 1 : length;
        if (length > 0 && word[length] is ' ' or '\n' && !rules.MayHave(word[..length], WordRule.Split))
        {
            tokens[count] = new TokenRange(start, length);
            return count + 1;
        }

        if (length == 0 || word[length] != '\'' || !char.IsAsciiLetter(word[0]) || !tokenizer.SurePlaces.SplitsClitics)
        {
            return count;
        }

        int end = word[(length + 1)..] switch
        {
            [>= 'a' and <= 'z', ' ', ..] => length + 2,
            [>= 'a' and <= 'z', >= 'a' and <= 'z', ' ', ..] => length + 3,
            _ => 0,
        };
        int cut = end == 0 ? 0 : CliticStart(rules, word[..end], length);
        if (cut == 0 || rules.MayHave(word[..end], WordRule.Split) || rules.MayHave(word[..cut], WordRule.Split))
        {
            return count;
        }

        tokens[count] = new TokenRange(start, cut);
        tokens[count + 1] = new TokenRange(start + cut, end - cut);
        return count + 2;
    }

    // Where a listed suffix starts, at the apostrophe or a small letter before it; or 0.
    private static int CliticStart(WordRules rules, ReadOnlySpan<char> word, int apostrophe)
    {
        if (rules.MayHave(word[..(apostrophe + 1)], WordRule.Prefix))
        {
            return 0;
        }

        if (rules.Has(word[(apostrophe - 1)..], WordRule.Suffix))
        {
            return char.IsAsciiLetterLower(word[apostrophe - 1]) ? apostrophe - 1 : 0;
        }

        return rules.Has(word[apostrophe..], WordRule.Suffix) ? apostrophe : 0;
    }
}

using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>
/// After plain words, the commonest things before a space are a mark on its own, a number, and in English a word with a clitic.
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

        (int cut, int end) = word[(length + 1)..] switch
        {
            ['s' or 'm' or 'd', ' ', ..] => (length, length + 2),
            ['r' or 'v', 'e', ' ', ..] or ['l', 'l', ' ', ..] => (length, length + 3),
            ['t', ' ', ..] when word[length - 1] == 'n' => (length - 1, length + 2),
            _ => (0, 0),
        };
        if (cut == 0 || rules.MayHave(word[..end], WordRule.Split) || rules.MayHave(word[..cut], WordRule.Split))
        {
            return count;
        }

        tokens[count] = new TokenRange(start, cut);
        tokens[count + 1] = new TokenRange(start + cut, end - cut);
        return count + 2;
    }
}

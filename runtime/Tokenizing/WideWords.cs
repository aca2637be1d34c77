using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>
/// What <see cref="PlainWords"/> does for ASCII, for the other scripts that put spaces between words. It takes runs of
/// plain letters as <see cref="WordScanner"/> would, and stops at the start of the first token that needs more thought.
/// </summary>
internal static class WideWords
{
    private const int LongestWord = 28;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (int Start, int Count) Scan(Tokenizer tokenizer, ReadOnlySpan<char> text, Span<TokenRange> tokens, int start, int count)
    {
        const int Seen = LongestWord + 4;
        (WordRules rules, SurePlaces sure) = (tokenizer.Rules, tokenizer.SurePlaces);
        int lastStart = Math.Min(text.Length, TextLimits.MostChars) - Seen;
        while (start <= lastStart && count < TextLimits.MostTokens - 2)
        {
            ReadOnlySpan<char> word = text.Slice(start, Seen);
            int length = 0;
            while (length < LongestWord && Scripts.IsPlainLetter(word[length]))
            {
                length++;
            }

            if (length == 0 || rules.MayHaveWide(word[..length], WordRule.Split))
            {
                break;
            }

            char last = word[length - 1], after = word[length], next = word[length + 1];
            if (after == ' ' && sure.GoesOnAfter(last, next))
            {
                tokens[count++] = new TokenRange(start, length);
                start += length + 1;
                continue;
            }

            if (next != ' ' || (length == 1 && after == '.') || !sure.StandsAloneAfter(last, after, word[length + 2])
                || rules.MayHaveWide(word[..(length + 1)], WordRule.Split | WordRule.KeepsPeriod))
            {
                break;
            }

            tokens[count++] = new TokenRange(start, length);
            if (after != ',' || !sure.GoesOnAfter(after, word[length + 2]))
            {
                return (start + length, count);
            }

            tokens[count++] = new TokenRange(start + length, 1);
            start += length + 2;
        }

        return (start, count);
    }
}

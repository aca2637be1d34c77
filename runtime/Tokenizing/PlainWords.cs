using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger;

/// <summary>
/// Most of any English text is ASCII words that no rule mentions, before a space or simple punctuation. This takes them as
/// <see cref="WordScanner"/> would, and stops at the start of the first token that needs more thought.
/// </summary>
internal static class PlainWords
{
    /// <summary>In place of a start: the sentence has ended.</summary>
    public const int Ended = -1;

    private const int Block = 32, LongestWord = 15;

    /// <summary>Whether a char before a space is a token of its own, whatever comes before it.</summary>
    public static bool StandsAlone(char character) => character is ',' or '.' or '?' or '!' or ':' or ';' or ')' or '"';

    /// <remarks>
    /// Reads are unchecked. None is further than a block from a start, and no start is later than a block before the end.
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (int Start, int Count) Scan(Tokenizer tokenizer, ReadOnlySpan<char> text, Span<TokenRange> tokens, int start, int count)
    {
        (WordRules rules, SurePlaces sure) = (tokenizer.Rules, tokenizer.SurePlaces);
        int lastStart = Math.Min(text.Length, TextLimits.MostChars) - Block;
        var first = new Unchecked<char>(text);
        uint letters = start <= lastStart ? Letters(first.From(start)) : 0;
        while (start <= lastStart && count < TextLimits.MostTokens - 2)
        {
            // The next word's length comes from this word's block, so that it need not wait for a load of its own.
            Unchecked<char> word = first.From(start);
            int length = BitOperations.TrailingZeroCount(~letters);
            letters = Letters(word);
            if ((uint)(length - 1) >= LongestWord - 1
                || rules.MayHave(word[0], word[length >> 1], word[length - 1], length, WordRule.Split))
            {
                break;
            }

            char after = word[length], next = word[length + 1];
            if (after == ' ' && sure.GoesOnAfterWord(next))
            {
                tokens[count++] = new TokenRange(start, length);
                start += length + 1;
                letters >>= length + 1;
                continue;
            }

            if (after == '\n' && next == '\n')
            {
                tokens[count++] = new TokenRange(start, length);
                return (Ended, count);
            }

            if (!sure.StandsAloneAfterWord(after, word[length + 2]) || next is not (' ' or '\n') || (length == 1 && after == '.')
                || rules.MayHave(word[0], word[(length + 1) >> 1], after, length + 1, WordRule.Split | WordRule.KeepsPeriod))
            {
                break;
            }

            tokens[count++] = new TokenRange(start, length);
            bool ends = next == ' ' ? after is '.' or '?' or '!' && sure.OpensAfterStop(word[length + 2]) : word[length + 2] == '\n';
            if (ends)
            {
                tokens[count++] = new TokenRange(start + length, 1);
                return (Ended, count);
            }

            if (after != ',' || next != ' ' || !sure.GoesOnAfterComma(word[length + 2]))
            {
                return (start + length, count);
            }

            tokens[count++] = new TokenRange(start + length, 1);
            start += length + 2;
            letters >>= length + 2;
        }

        bool isWide = start <= lastStart && ShortWordLoader.Narrow(first.From(start)).ExtractMostSignificantBits() != 0;
        return isWide ? WideWords.Scan(tokenizer, text, tokens, start, count) : (start, count);
    }

    // A bit for each ASCII letter of a block.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Letters(Unchecked<char> block) => Half(block) | (Half(block.From(Block / 2)) << (Block / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Half(Unchecked<char> chars)
    {
        Vector128<byte> lower = ShortWordLoader.Narrow(chars) | Vector128.Create((byte)0x20);
        return Vector128.LessThan((lower + Vector128.Create((byte)(128 - 'a'))).AsSByte(), Vector128.Create((sbyte)(26 - 128)))
            .ExtractMostSignificantBits();
    }
}

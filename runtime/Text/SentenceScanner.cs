using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CompiledTagger.CompilerServices;
using static CompiledTagger.Patterns;

namespace CompiledTagger;

/// <summary>Finds the tokens of one sentence.</summary>
/// <remarks>
/// The result depends on nothing before the sentence and on no more than <see cref="Window"/> chars from its start.
/// That is why a span, UTF-8 bytes and a stream with any buffer boundaries all give the same tokens.
/// </remarks>
internal static class SentenceScanner
{
    public const int MostTokens = 1000, MostChars = 16_384, LongestToken = 2048;
    public const int Window = MostChars + (2 * LongestToken);

    /// <summary>The room that a sentence can need: its last word may be nothing but hyphens and letters.</summary>
    public const int Capacity = MostTokens + LongestToken + 1;

    public static int SkipSpace(ReadOnlySpan<char> text, int index)
    {
        while (index < text.Length && Characters.IsSpace(text[index]))
        {
            index++;
        }

        return index;
    }

    /// <summary>Scans text that starts with a token, and returns the number of tokens in its first sentence.</summary>
    public static int Scan(Tokenizer tokenizer, ReadOnlySpan<char> text, Span<TokenRange> tokens)
    {
        text = text[..Math.Min(text.Length, Window)];
        bool readsWords = tokenizer.Kind <= TokenizerKind.Neutral;
        int count = 0, start = 0;
        var ending = default(SentenceEnding);
        while (true)
        {
            if (readsWords && !ending.IsPossible)
            {
                (start, count) = ScanPlainWords(tokenizer.Rules, text, tokens, start, count);
            }

            count = ScanAny(tokenizer, text, tokens, start, count);
            TokenRange last = tokens[count - 1];
            start = SkipSpace(text, last.End);
            if (start == text.Length || start >= MostChars || count >= MostTokens || (start > last.End && IsBreak(text[last.End..start], readsWords)))
            {
                return count;
            }

            bool ends = readsWords
                ? ending.After(tokenizer, text, tokens[..count], start)
                : tokenizer.Kind == TokenizerKind.Characters && text[last.Start] is '。' or '！' or '？' && !IsCloser(text[start]) && !IsTerminator(text[start]);
            if (ends)
            {
                return count;
            }
        }
    }

    /// <summary>Whether more text could not change a sentence that was found to end at an index.</summary>
    public static bool IsSettled(Tokenizer tokenizer, ReadOnlySpan<char> text, int end)
    {
        // No rule looks past a break, or past the white space that follows the next word.
        int next = SkipSpace(text, end);
        return text.Length >= Window || IsBreak(text[end..next], tokenizer.Kind <= TokenizerKind.Neutral) || SpaceAt(text, next) + 1 < text.Length;
    }

    // One line break ends a sentence only where lines are sentences: prose may be hard-wrapped.
    private static bool IsBreak(ReadOnlySpan<char> space, bool isProse)
    {
        int lines = 0;
        for (int index = 0; index < space.Length; index++)
        {
            lines += space[index] switch
            {
                '\n' => index > 0 && space[index - 1] == '\r' ? 0 : 1,
                '\r' or '\v' or '\u0085' or '\u2028' => 1,
                '\f' or '\u2029' => 2,
                _ => 0,
            };
        }

        return lines > (isProse ? 1 : 0);
    }

    private static int ScanAny(Tokenizer tokenizer, ReadOnlySpan<char> text, Span<TokenRange> tokens, int start, int count)
    {
        // The scan sees a little past the longest token, so a token that passes the limit is known to need cutting.
        int limit = start + LongestToken;
        text = text[..Math.Min(text.Length, limit + 8)];
        if (tokenizer.Kind > TokenizerKind.Neutral)
        {
            tokens[count++] = new TokenRange(start, (tokenizer.Kind == TokenizerKind.WhiteSpace ? SpaceAt(text, start) : Clusters.End(text, start)) - start);
        }
        else if (text[start] is ',' or '.' or ')' or '?' or '"' && At(text, start + 1) is ' ' or '\n')
        {
            tokens[count++] = new TokenRange(start, 1);
        }
        else
        {
            count = new WordScanner(tokenizer, text, tokens, count).Scan(start);
        }

        for (; tokens[count - 1].End > limit; count--)
        {
            int first = tokens[count - 1].Start;
            if (first == start)
            {
                tokens[count - 1] = new TokenRange(first, Clusters.Cut(text, first, limit) - first);
                break;
            }
        }

        return count;
    }

    // Most of any English text is ASCII words that no rule mentions, before a space or simple punctuation. This loop
    // takes them as WordScanner would, and stops at the start of the first token that needs more thought.
    private static (int Start, int Count) ScanPlainWords(WordRules rules, ReadOnlySpan<char> text, Span<TokenRange> tokens, int start, int count)
    {
        const int Block = 16;
        int lastStart = Math.Min(text.Length, MostChars) - Block - 3;
        while (start <= lastStart && count < MostTokens - 2)
        {
            int length = LeadingLetters(text.Slice(start, Block)), end = start + length;
            if (length == 0 || rules.MayHave(text[start], text[end - 1], length, WordRule.Split))
            {
                break;
            }

            char after = text[end], next = text[end + 1];
            if (after == ' ' && next is > ' ' and < '\u007F')
            {
                tokens[count++] = new TokenRange(start, length);
                start = end + 1;
                continue;
            }

            if (after is not (',' or '.') || next is not (' ' or '\n')
                || rules.MayHave(text[start], after, length + 1, WordRule.Split | WordRule.Abbreviation | WordRule.BeforeNumber) || length == 1)
            {
                break;
            }

            tokens[count++] = new TokenRange(start, length);
            if (after == '.' || text[end + 2] is <= ' ' or >= '\u007F')
            {
                return (end, count);
            }

            tokens[count++] = new TokenRange(end, 1);
            start = end + 2;
        }

        return (start, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LeadingLetters(ReadOnlySpan<char> block)
    {
        ReadOnlySpan<ushort> chars = MemoryMarshal.Cast<char, ushort>(block);
        return BitOperations.TrailingZeroCount(~Vector128.Narrow(Letters(chars), Letters(chars[8..])).ExtractMostSignificantBits());

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<ushort> Letters(ReadOnlySpan<ushort> chars) =>
            Vector128.LessThan((Vector128.Create(chars) | Vector128.Create((ushort)0x20)) - Vector128.Create((ushort)'a'), Vector128.Create((ushort)26));
    }
}

using System.Runtime.CompilerServices;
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

    /// <summary>The room that a sentence can need: each char that the scan of its last word sees may be a token.</summary>
    public const int Capacity = MostTokens + LongestScan;

    // A scan sees a little past the longest token, so a token that passes the limit is known to need cutting.
    private const int LongestScan = LongestToken + 8;

    public static int SkipSpace(ReadOnlySpan<char> text, int index)
    {
        while (index < text.Length && Characters.IsSpace(text[index]))
        {
            index++;
        }

        return index;
    }

    /// <summary>Scans text that starts with a token, and returns the number of tokens in its first sentence.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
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
                (start, count) = PlainWords.Scan(tokenizer.Rules, text, tokens, start, count);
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
        int limit = start + LongestToken;
        text = text[..Math.Min(text.Length, start + LongestScan)];
        if (tokenizer.Kind > TokenizerKind.Neutral)
        {
            tokens[count++] = new TokenRange(start, (tokenizer.Kind == TokenizerKind.WhiteSpace ? SpaceAt(text, start) : Clusters.End(text, start)) - start);
        }
        else if (PlainWords.StandsAlone(text[start]) && At(text, start + 1) is ' ' or '\n')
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
}

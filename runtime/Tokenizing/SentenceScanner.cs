using System.Runtime.CompilerServices;
using static CompiledTagger.Patterns;
using static CompiledTagger.TextLimits;

namespace CompiledTagger;

/// <summary>What a scan found.</summary>
/// <param name="Count">The number of tokens.</param>
/// <param name="Reach">How far the rules looked past the next word.</param>
/// <param name="IsPlain">Whether the tokens are sure to have no look-alike characters.</param>
/// <param name="Block">What the sentence is in Markdown.</param>
internal readonly record struct ScannedSentence(int Count, int Reach, bool IsPlain, Block Block = default);

/// <summary>Finds the tokens of one sentence.</summary>
/// <remarks>
/// The result depends only on the sentence's column and <see cref="Lead"/>, and on no more than <see cref="Window"/> chars
/// from its start. That is why a span, UTF-8 bytes and a stream with any buffer boundaries all give the same tokens.
/// </remarks>
internal static class SentenceScanner
{
    public const int Window = MostChars + (2 * LongestToken);

    /// <summary>The room that a sentence can need: each char that the scan of its last word sees may be a token.</summary>
    public const int Capacity = MostTokens + LongestScan;

    // A scan sees a little past the longest token, so a token that passes the limit is known to need cutting.
    private const int LongestScan = LongestToken + 8;

    /// <summary>Scans the first sentence of text that starts with a token. It does not end the sentence before a least length.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ScannedSentence Scan(
        Tokenizer tokenizer, ReadOnlySpan<char> text, in TextBefore before, Span<TokenRange> tokens, int least = 0)
    {
        text = text[..Math.Min(text.Length, Window)];
        int count = 0, start = 0;
        bool joins = false, isPlain = true;
        var ending = new SentenceEnding(tokenizer, text);
        while (true)
        {
            if (tokenizer.TakesShortCuts && !ending.IsNear && !joins && start >= least)
            {
                (start, count) = PlainWords.Scan(tokenizer, text, tokens, start, count);
                if (start == PlainWords.Ended)
                {
                    break;
                }
            }

            int simple = tokenizer.TakesShortCuts && !joins ? SimpleWords.Scan(tokenizer, text, tokens, start, count) : count;
            bool isSimple = simple > count;
            count = isSimple ? simple : ScanWord(tokenizer, text, tokens, start, count, joins);
            int end = tokens[count - 1].End;
            isPlain = isPlain && (isSimple || !Lookalikes.MayBeIn(text[start..end]));
            start = Gaps.Skip(text, end);
            if (start == text.Length || start >= MostChars || count >= MostTokens)
            {
                break;
            }

            joins = start == end
                && tokenizer.Segmenter is { } segmenter
                && !segmenter.EndsToken(new Place(text, tokens[..count], start), byRule: true);
            if (!joins && ending.After(tokens[..count], start, before) && start >= least)
            {
                break;
            }
        }

        return new ScannedSentence(count, ending.Reach, isPlain);
    }

    /// <summary>Whether more text could not change a sentence that was found to end at an index.</summary>
    public static bool IsSettled(Tokenizer tokenizer, ReadOnlySpan<char> text, int end, int reach)
    {
        if (text.Length >= Window)
        {
            return true;
        }

        // But for those that note their reach, no rule looks past a break, or past the white space that follows the next word.
        // Text without spaces has no such place, and none of its words or links that a rule would follow far.
        int next = Gaps.Skip(text, end);
        bool isUnspaced = Scripts.At(text, next) != UnspacedScript.None || Scripts.IsWidePunctuation(text[end - 1]);
        return reach < text.Length
            && (tokenizer.AlwaysBreaksAt(text[end..next])
                || (isUnspaced && next + (2 * Place.Sight) < text.Length)
                || SpaceAt(text, next) + 1 < text.Length);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ScanWord(Tokenizer tokenizer, ReadOnlySpan<char> text, Span<TokenRange> tokens, int start, int count, bool joins)
    {
        int first = count;
        bool isSure = true;
        ReadOnlySpan<char> seen = text[..Math.Min(text.Length, start + LongestScan)];
        if (tokenizer.ReadsWords)
        {
            var scanner = new WordScanner(tokenizer, seen, tokens, count);
            count = scanner.Scan(start);
            isSure = scanner.IsSure;
        }
        else
        {
            int end = tokenizer.Kind == TokenizerKind.WhiteSpace ? SpaceAt(seen, start) : Clusters.End(seen, start);
            tokens[count++] = new TokenRange(start, end - start);
        }

        count = CutToLimit(seen, tokens[..count], start);
        if (tokenizer.Segmenter is { } segmenter)
        {
            count = TokenRevision.Revise(isSure ? null : segmenter, text, tokens, first..count, joins);
        }

        for (int index = Math.Min(first, count - 1); index < count; index++)
        {
            tokens[index] = Gaps.Trim(text, tokens[index]);
        }

        return count;
    }

    private static int CutToLimit(ReadOnlySpan<char> text, Span<TokenRange> tokens, int start)
    {
        int count = tokens.Length, limit = start + LongestToken;
        for (; tokens[count - 1].End > limit; count--)
        {
            if (tokens[count - 1].Start == start)
            {
                tokens[count - 1] = new TokenRange(start, Clusters.Cut(text, start, limit) - start);
                break;
            }
        }

        return count;
    }
}

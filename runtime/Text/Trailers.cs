using static CompiledTagger.Patterns;

namespace CompiledTagger;

/// <summary>What follows a stop and still belongs to its sentence: closing quotes and brackets, Markdown's marks, and citations.</summary>
/// <param name="End">Where they end.</param>
/// <param name="HasCloser">Whether there is a quote or bracket among them.</param>
internal readonly record struct Trailers(int End, bool HasCloser)
{
    private const int LongestCitation = 32, Longest = 96;

    /// <param name="text">The text, from the sentence's start.</param>
    /// <param name="stop">Where the stop ends.</param>
    /// <param name="takesSpaced">Whether a citation after a space is this sentence's, and not the label of the next.</param>
    public static Trailers After(ref Lookahead text, int stop, bool takesSpaced)
    {
        (int end, bool hasCloser) = (stop, false);
        while (end - stop < Longest)
        {
            int start = text.At(end) is ' ' or '\u00A0' or '\u202F' || Gaps.IsInvisible(text.At(end)) ? end + 1 : end;
            bool touches = start == end || Gaps.IsInvisible(text.At(end));
            char first = text.At(start);
            if (IsCloser(first) && (touches || first is '»' or '”') && Closes(ref text, start, touches))
            {
                (end, hasCloser) = (start + 1, true);
            }
            else if (touches && (first is '*' or '_' or '~' or '`' or '†' or '‡' || IsSuperscript(first)))
            {
                end = start + 1;
            }
            else if (first == '['
                && (touches || (takesSpaced && char.IsAsciiDigit(text.At(start + 1))))
                && CitationEnd(ref text, start) is > 0 and var closed)
            {
                end = closed;
            }
            else
            {
                break;
            }
        }

        return new Trailers(end, hasCloser);
    }

    // Some quotes open in one language and close in another, and straight ones do both.
    private static bool Closes(ref Lookahead text, int index, bool touches)
    {
        char quote = text.Text[index];
        if (touches && quote is not ('"' or '\'' or '“' or '‘' or '’'))
        {
            return true;
        }

        if (!Characters.IsLetterOrDigit(text.ClassAt(index + 1)))
        {
            return true;
        }

        ReadOnlySpan<char> before = text.Text[Math.Max(0, index - Lookahead.LongestLine)..index];
        return quote == '"' ? before.Count('"') % 2 == 1 : quote is '’' or '\'' && Scripts.IsStop(before[^1]);
    }

    private static int CitationEnd(ref Lookahead text, int start)
    {
        for (int index = start + 1; index - start < LongestCitation && text.At(index) is not ('\n' or '\r' or '['); index++)
        {
            if (text.At(index) == ']')
            {
                return text.At(index + 1) == '(' ? 0 : index + 1;
            }
        }

        return 0;
    }
}

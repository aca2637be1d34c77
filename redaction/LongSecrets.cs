using System.Buffers;

namespace CompiledTagger.Redaction;

/// <summary>Finds what no pattern can, since a match lies in one line and has at most 2,048 chars: private keys and huge tokens.</summary>
internal static class LongSecrets
{
    /// <summary>The most chars between the markers of a private key. The largest RSA keys have 13,000.</summary>
    public const int LongestKey = 16_384;

    private const int LongestToken = 2000;
    private const string Closing = "-----END";

    private static readonly SearchValues<char> s_ofToken =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=_-.%&?:~");

    public static void AddAll(ReadOnlySpan<char> text, List<Found> spans)
    {
        AddKeys(text, spans);
        AddTokens(text, spans);
    }

    /// <summary>Whether a private key goes on after a line, given whether one did before it.</summary>
    public static bool IsInKeyAfter(ReadOnlySpan<char> line, bool wasInKey)
    {
        int closed = line.LastIndexOf(Closing);
        ReadOnlySpan<char> rest = line[(closed + 1)..];
        return NextKey(rest) is >= 0 and var body ? MayBeOfKey(rest[body..]) : wasInKey && closed < 0 && MayBeOfKey(line);
    }

    private static void AddKeys(ReadOnlySpan<char> text, List<Found> spans)
    {
        int start = 0;
        while (NextKey(text[start..]) is >= 0 and var offset)
        {
            start += offset;
            ReadOnlySpan<char> body = BodyOf(text[start..]);
            if (!body.IsWhiteSpace())
            {
                spans.Add(new Found(start + body.Length - body.TrimStart().Length, start + body.TrimEnd().Length, SpanTypes.Secret));
            }

            start += body.Length;
        }
    }

    // Any run that is long enough holds one of the places that are looked at.
    private static void AddTokens(ReadOnlySpan<char> text, List<Found> spans)
    {
        for (int place = LongestToken - 1, end; place < text.Length; place = end + LongestToken)
        {
            int start = text[..place].LastIndexOfAnyExcept(s_ofToken) + 1;
            int rest = text[place..].IndexOfAnyExcept(s_ofToken);
            end = rest < 0 ? text.Length : place + rest;
            if (end - start >= LongestToken)
            {
                spans.Add(new Found(start, end, SpanTypes.Secret));
            }
        }
    }

    // Where the body of the first private key starts, or -1.
    private static int NextKey(ReadOnlySpan<char> text)
    {
        const string Opening = "-----BEGIN", Dashes = "-----";
        const int LongestName = 40;
        for (int start = 0; text[start..].IndexOf(Opening) is >= 0 and var offset;)
        {
            start += offset + Opening.Length;
            int length = text[start..Math.Min(text.Length, start + LongestName)].IndexOf(Dashes);
            if (length >= 0 && text.Slice(start, length).Contains("PRIVATE KEY", StringComparison.Ordinal))
            {
                return start + length + Dashes.Length;
            }
        }

        return -1;
    }

    // A key that was cut short takes the lines that could be its own.
    private static ReadOnlySpan<char> BodyOf(ReadOnlySpan<char> rest)
    {
        rest = rest[..Math.Min(rest.Length, LongestKey)];
        if (rest.IndexOf(Closing) is >= 0 and var closed)
        {
            return rest[..closed];
        }

        int length = 0;
        foreach (ReadOnlySpan<char> line in rest.EnumerateLines())
        {
            if (!MayBeOfKey(line))
            {
                break;
            }

            rest.Overlaps(line, out int start);
            length = line.IsEmpty ? length : start + line.Length;
        }

        return rest[..length].IndexOf('"') is >= 0 and var quote ? rest[..quote] : rest[..length];
    }

    // A logger may have put a prefix before each line.
    private static bool MayBeOfKey(ReadOnlySpan<char> line)
    {
        const int ShortestFullLine = 40;
        line = line.TrimEnd(" \t\r\n\"',+");
        ReadOnlySpan<char> last = line[(line.LastIndexOfAnyExcept(s_ofToken) + 1)..];
        bool isAlone = last.Length == line.Length || (line.StartsWith("  ") && last.Length == line.TrimStart().Length);
        return isAlone || last.Length >= ShortestFullLine || last.EndsWith("=") || IsHeader(line);
    }

    private static bool IsHeader(ReadOnlySpan<char> line) =>
        line[..Math.Max(0, line.IndexOf(':'))].Trim() is "Proc-Type" or "DEK-Info" or "Version" or "Comment";
}

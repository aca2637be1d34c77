using System.Buffers;

namespace CompiledTagger.Redaction;

/// <summary>Writes a text with its spans replaced.</summary>
internal static class Replacements
{
    private const int DigestChars = 16;

    public static void Write(ReadOnlySpan<char> text, List<Found> spans, Replacement replacement, ArrayBufferWriter<char> output)
    {
        int start = 0;
        foreach (Found span in spans)
        {
            ReadOnlySpan<char> quote = span.NeedsQuotes ? "\"" : "";
            output.Write(text[start..span.Start]);
            output.Write(quote);
            if (replacement == Replacement.Stars)
            {
                WriteStars(span.In(text), output);
            }
            else
            {
                WriteLabel(span, replacement == Replacement.Pseudonym, output);
            }

            output.Write(quote);
            start = span.End;
        }

        output.Write(text[start..]);
    }

    private static void WriteStars(ReadOnlySpan<char> value, ArrayBufferWriter<char> output)
    {
        Span<char> stars = output.GetSpan(value.Length);
        for (int index = 0; index < value.Length; index++)
        {
            stars[index] = value[index] is '\r' or '\n' ? value[index] : '*';
        }

        output.Advance(value.Length);
    }

    private static void WriteLabel(Found span, bool hasDigest, ArrayBufferWriter<char> output)
    {
        output.Write("[");

        // A type of the caller's own must not end a string of JSON.
        Span<char> type = output.GetSpan(span.Type.Length);
        for (int index = 0; index < span.Type.Length; index++)
        {
            type[index] = span.Type[index] is '"' or '\\' or < ' ' ? '_' : span.Type[index];
        }

        output.Advance(span.Type.Length);
        if (hasDigest)
        {
            output.Write(":");
            span.Digest.TryFormat(output.GetSpan(DigestChars), out int written, "x16", provider: null);
            output.Advance(written);
        }

        output.Write("]");
    }
}

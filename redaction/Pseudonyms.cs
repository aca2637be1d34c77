using System.Buffers;
using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace CompiledTagger.Redaction;

/// <summary>Gives spans the first 64 bits of the HMAC-SHA256 of their values, in UTF-8 and spelt in one way.</summary>
internal static class Pseudonyms
{
    public static void AddTo(Span<Found> spans, ReadOnlySpan<char> text, byte[] key)
    {
        Span<byte> hash = stackalloc byte[HMACSHA256.HashSizeInBytes];
        foreach (ref Found span in spans)
        {
            char[] chars = ArrayPool<char>.Shared.Rent(span.Length);
            byte[] bytes = ArrayPool<byte>.Shared.Rent(Encoding.UTF8.GetMaxByteCount(span.Length));
            int length = Encoding.UTF8.GetBytes(Spelt(span.In(text), span.Type, chars), bytes);
            HMACSHA256.HashData(key, bytes.AsSpan(0, length), hash);
            span = span with { Digest = BinaryPrimitives.ReadUInt64BigEndian(hash) };
            ArrayPool<char>.Shared.Return(chars, clearArray: true);
            ArrayPool<byte>.Shared.Return(bytes, clearArray: true);
        }
    }

    private static ReadOnlySpan<char> Spelt(ReadOnlySpan<char> value, string type, Span<char> buffer)
    {
        if (SpanTypes.HasLetterCase(type))
        {
            return value;
        }

        int length = 0;
        foreach (char next in type == SpanTypes.Person ? WithoutTitle(value) : value)
        {
            if (!SpanTypes.IsNumber(type) || char.IsLetterOrDigit(next))
            {
                buffer[length++] = char.ToLowerInvariant(next);
            }
        }

        return buffer[..length];
    }

    private static ReadOnlySpan<char> WithoutTitle(ReadOnlySpan<char> name)
    {
        var words = new NameWords(name);
        return words.MoveNext() && NameWords.IsTitle(words.Current) && words.MoveNext() ? name[words.Start..] : name;
    }
}

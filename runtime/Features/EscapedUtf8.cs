namespace CompiledTagger.CompilerServices;

/// <summary>
/// UTF-8 in which a byte that is not part of a character is kept as a lone surrogate from U+DC80 to U+DCFF.
/// Wapiti's patterns cut characters in two, and the pieces are features like any other.
/// </summary>
internal static class EscapedUtf8
{
    /// <summary>Writes at most three bytes for each char and returns how many.</summary>
    public static int Encode(ReadOnlySpan<char> text, Span<byte> bytes)
    {
        int written = 0;
        for (int index = 0; index < text.Length;)
        {
            int code = Characters.Read(text, ref index);
            if (code is < 0x80 or (>= 0xDC80 and <= 0xDCFF))
            {
                bytes[written++] = (byte)code;
                continue;
            }

            int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
            bytes[written++] = (byte)((0xFF80 >> trailing) | (code >> (6 * trailing)));
            while (trailing-- > 0)
            {
                bytes[written++] = (byte)(0x80 | ((code >> (6 * trailing)) & 0x3F));
            }
        }

        return written;
    }

    /// <summary>Writes at most one char for each byte and returns how many.</summary>
    public static int Decode(ReadOnlySpan<byte> bytes, Span<char> text)
    {
        int written = 0;
        for (int index = 0; index < bytes.Length;)
        {
            int lead = bytes[index++];
            int trailing = lead switch { >= 0xF8 => 0, >= 0xF0 => 3, >= 0xE0 => 2, >= 0xC2 => 1, _ => 0 };
            int code = lead & (0x3F >> trailing), read = 0;
            for (; read < trailing && index + read < bytes.Length && (bytes[index + read] & 0xC0) == 0x80; read++)
            {
                code = (code << 6) | (bytes[index + read] & 0x3F);
            }

            bool valid = read == trailing && trailing switch
            {
                1 => true,
                2 => code is >= 0x800 and (< 0xD800 or > 0xDFFF),
                3 => code is >= 0x10000 and <= 0x10FFFF,
                _ => false,
            };
            index += valid ? trailing : 0;
            Characters.Write(valid ? code : lead < 0x80 ? lead : 0xDC00 | lead, text, ref written);
        }

        return written;
    }
}

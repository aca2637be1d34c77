using System.Runtime.InteropServices;
using System.Text;

namespace CompiledTagger;

/// <summary>The form of a word of a multi-word token: its own spelling, or a part of the token. The default is the whole token.</summary>
internal readonly record struct WordForm(Spelling? Spelling, TokenRange Part)
{
    public ReadOnlySpan<TChar> Of<TChar>(ReadOnlySpan<TChar> token)
        where TChar : unmanaged
    {
        if (Spelling is null)
        {
            return Part.Length == 0 ? token : token.Slice(Part.Start, Part.Length);
        }

        return typeof(TChar) == typeof(char)
            ? MemoryMarshal.Cast<char, TChar>(Spelling.Chars)
            : MemoryMarshal.Cast<byte, TChar>(Spelling.Bytes.AsSpan());
    }
}

/// <summary>A word that is not in the text, in both encodings.</summary>
internal sealed class Spelling(string chars)
{
    public string Chars => chars;

    public byte[] Bytes { get; } = Encoding.UTF8.GetBytes(chars);
}

using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>The runtime's word functions, on strings.</summary>
internal static class Words
{
    public static string Normalize(string word)
    {
        foreach (char character in word)
        {
            if (character >= 0x80)
            {
                return NormalForm.Of(word.AsSpan(), new char[word.Length]).ToString();
            }
        }

        return word;
    }

    public static string Compose(string word) => NormalForm.Compose(word.AsSpan(), new char[word.Length]).ToString();

    public static string Lower(string word)
    {
        foreach (char character in word)
        {
            if (character is (>= 'A' and <= 'Z') or >= '\u0080')
            {
                return AnyWord.Lower(word.AsSpan(), new char[word.Length]).ToString();
            }
        }

        return word;
    }

    public static WordClassName ClassOf(string word) => (WordClassName)AnyWord.ClassOf(AnyWord.Traits(word.AsSpan()));

    /// <summary>Decodes UTF-8, keeping each stray byte as a lone surrogate.</summary>
    public static string FromBytes(ReadOnlySpan<byte> bytes)
    {
        char[] chars = new char[bytes.Length];
        return new string(chars, 0, EscapedUtf8.Decode(bytes, chars));
    }

    /// <summary>The inverse of <see cref="FromBytes"/>.</summary>
    public static byte[] ToBytes(string word)
    {
        byte[] bytes = new byte[word.Length * 3];
        return bytes.AsSpan(0, EscapedUtf8.Encode(word.AsSpan(), bytes)).ToArray();
    }
}

/// <summary>The classes of unknown word, numbered as the runtime numbers them.</summary>
internal enum WordClassName
{
    Lower = CompilerServices.WordClass.Lower,
    Capitalized = CompilerServices.WordClass.Capitalized,
    Upper = CompilerServices.WordClass.Upper,
    Digit = CompilerServices.WordClass.Digit,
}

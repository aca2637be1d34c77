using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace CompiledTagger.Generator.Reading;

/// <summary>A project's <c>CodePage</c> is meant for its source files, but the compiler decodes additional files with it too.</summary>
internal static class CodePages
{
    private static readonly UTF8Encoding s_strictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>The text as UTF-8 where the file is valid UTF-8, and otherwise as the compiler decoded it.</summary>
    public static string Undo(string path, SourceText source)
    {
        string text = source.ToString();
        if (source.Encoding is null or UTF8Encoding or UnicodeEncoding or UTF32Encoding)
        {
            return text;
        }

        try
        {
            // Most code pages give the bytes back. One of several bytes a char loses some, and so may a small one.
            bool isReversible = source.Encoding.IsSingleByte && source.Encoding is not ASCIIEncoding;
            byte[] bytes = isReversible ? source.Encoding.GetBytes(text) : ReadAgain(path);
            return source.Encoding.GetString(bytes) == text ? s_strictUtf8.GetString(bytes) : text;
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return text;
        }
    }

    // The bytes are used only if they decode to the compiler's text, so the output still depends on nothing else.
#pragma warning disable RS1035
    private static byte[] ReadAgain(string path) => File.ReadAllBytes(path);
#pragma warning restore RS1035
}

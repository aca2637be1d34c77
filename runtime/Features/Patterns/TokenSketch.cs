using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>What is quickly seen of a token in normal form, by which most patterns are ruled out.</summary>
internal static class TokenSketch
{
    public const int Keys = 1 << 12, Sorts = 128 + 16;

    /// <summary>A hash of its ends and its length, which is the same in any letter case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int KeyOf(ReadOnlySpan<char> token)
    {
        if (token.IsEmpty)
        {
            return 0;
        }

        int ends = (Folded(token[0]) * 961) + (Folded(token[token.Length - 1]) * 31);
        return (ends + (Folded(token[token.Length >> 1]) * 157) + (token.Length * 1297)) & (Keys - 1);
    }

    /// <summary>The sort of its first char. A token with a . @ or : inside has a second set of sorts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StartOf(ReadOnlySpan<char> token)
    {
        bool mayBeAddress = token.Length > 2 && token.Slice(1).IndexOfAny('.', '@', ':') >= 0;
        return token.IsEmpty ? 0 : SortOf(token) + (mayBeAddress ? Sorts : 0);
    }

    /// <summary>An ASCII char is its own sort, and any other has its class's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SortOf(ReadOnlySpan<char> text) => text[0] < 128 ? text[0] : 128 + (int)Characters.ClassAt(text, 0);

    /// <summary>Whether a tokenizer may have cut at this mark what a test takes for one token.</summary>
    public static bool IsConnector(char character) => character is '-' or '/' or '_' or '#' or ':' or '.';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Folded(char character) =>
        character < 128 ? character | 0x20 : char.IsSurrogate(character) ? 0 : Characters.ToLower(character) | 0x20;
}

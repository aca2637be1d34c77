using System.Runtime.CompilerServices;

namespace CompiledTagger;

/// <summary>What stands between tokens: white space, and the invisible marks that pasted text has around its words.</summary>
internal static class Gaps
{
    /// <summary>A mark of direction or of where lines may break. It can be inside a token, but neither starts nor ends one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInvisible(int code) => code > 0x7F
        && code is 0xAD or 0x061C or 0x180E or 0x200C or 0x200E or 0x200F or (>= 0x202A and <= 0x202E) or (>= 0x2060 and <= 0x206F);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(int code) => Characters.ClassOf(code) == CharClass.Space || IsInvisible(code);

    /// <summary>The start of the first token from an index on, or the end of the text.</summary>
    public static int Skip(ReadOnlySpan<char> text, int index)
    {
        while (index < text.Length && Holds(text[index]))
        {
            index++;
        }

        return index;
    }

    /// <summary>Whether the tokens on either side look as if they touched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsClosed(ReadOnlySpan<char> gap)
    {
        foreach (char character in gap)
        {
            if (!IsInvisible(character))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The line breaks in a gap. The end of a page or of a paragraph counts as two.</summary>
    public static int LinesIn(ReadOnlySpan<char> gap)
    {
        int lines = 0;
        for (int index = 0; index < gap.Length; index++)
        {
            lines += LinesOf(gap[index], isAfterReturn: index > 0 && gap[index - 1] == '\r');
        }

        return lines;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LinesOf(char space, bool isAfterReturn) => space switch
    {
        '\n' => isAfterReturn ? 0 : 1,
        '\r' or '\v' or '\u0085' or '\u2028' => 1,
        '\f' or '\u2029' => 2,
        _ => 0,
    };

    public static TokenRange Trim(ReadOnlySpan<char> text, TokenRange token)
    {
        int length = token.Length;
        while (length > 1 && IsInvisible(text[token.Start + length - 1]))
        {
            length--;
        }

        return new TokenRange(token.Start, length);
    }
}

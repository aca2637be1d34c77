using System.Buffers;

namespace CompiledTagger.CompilerServices;

internal static partial class WordFunctions
{
    public static TextFunction Match { get; } = new("match", "The first match of a pattern in Wapiti's byte-wise syntax", AnyWord.Match);

    public static ChoiceFunction Test { get; } = new("test", "Whether such a pattern matches", ChoiceFunction.Truths, AnyWord.Test);
}

public static partial class AnyWord
{
    private const int LargestOnStack = 512, LargestPooled = 1 << 20;

    /// <summary>1 if a pattern in Wapiti's syntax matches the word's UTF-8 bytes, otherwise 0.</summary>
    public static int Test(ReadOnlySpan<char> word, string pattern) => Search(word, pattern, default) >= 0 ? 1 : 0;

    /// <summary>The first match of a pattern in Wapiti's syntax, or nothing.</summary>
    /// <param name="word">The word.</param>
    /// <param name="pattern">The pattern.</param>
    /// <param name="buffer">At least three times as long as the word, since a match can hold broken characters.</param>
    public static ReadOnlySpan<char> Match(ReadOnlySpan<char> word, string pattern, Span<char> buffer) =>
        buffer.Slice(0, Math.Max(0, Search(word, pattern, buffer)));

    // Returns -1 for no match, otherwise how many chars of it were written.
    private static int Search(ReadOnlySpan<char> word, string pattern, Span<char> match)
    {
        int size = checked((word.Length + pattern.Length) * 3);
        byte[]? rented = size is > LargestOnStack and <= LargestPooled ? ArrayPool<byte>.Shared.Rent(size) : null;
        Span<byte> bytes = size <= LargestOnStack ? stackalloc byte[LargestOnStack] : rented ?? new byte[size];
        int patternLength = EscapedUtf8.Encode(pattern.AsSpan(), bytes);
        Span<byte> text = bytes.Slice(patternLength, EscapedUtf8.Encode(word, bytes.Slice(patternLength)));

        int written = !BytePattern.TryMatch(bytes.Slice(0, patternLength), text, out int start, out int end) ? -1
            : match.IsEmpty ? 0
            : EscapedUtf8.Decode(text.Slice(start, end - start), match);
        if (rented is not null)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }

        return written;
    }
}

using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A word and its first eight chars, padded with zeros. For generated code.</summary>
/// <remarks>
/// Words are short and their lengths unpredictable, so a loop over the chars costs a mispredicted branch a word. The
/// head is loaded without one. Each factory states why its loads stay inside memory that the word's owner holds.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct WordKey
{
    // Eight chars of ones, then eight of zeros: the mask for n chars starts n before the middle.
    private static ReadOnlySpan<byte> Masks =>
    [
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WordKey(ReadOnlySpan<char> word, ulong low, ulong high)
    {
        // A long word's head is unused, and the wrapped index keeps its mask inside the table.
        ref byte mask = ref Unsafe.Add(ref MemoryMarshal.GetReference(Masks), (nuint)(14 - (((word.Length - 1) & 7) * 2)));
        Word = word;
        Low = low & Unsafe.ReadUnaligned<ulong>(ref mask);
        High = high & Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref mask, 8));
    }

    /// <summary>The word.</summary>
    public ReadOnlySpan<char> Word { get; }

    /// <summary>Chars 0 to 3 of a word of 1 to 8 chars.</summary>
    internal ulong Low { get; }

    /// <summary>Chars 4 to 7 of a word of 1 to 8 chars.</summary>
    internal ulong High { get; }

    /// <summary>The key of a word that lies in a <see cref="WordBuffers"/> buffer, which has eight chars to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WordKey Padded(ReadOnlySpan<char> word)
    {
        ref byte first = ref Unsafe.As<char, byte>(ref MemoryMarshal.GetReference(word));
        return new WordKey(word, Unsafe.ReadUnaligned<ulong>(ref first), Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref first, 8)));
    }

    /// <summary>
    /// Loads two chars at a time. A pair that starts inside the string ends at its terminating null at the latest; one
    /// that would start outside is loaded from the start instead, and masked away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static WordKey Of(string word)
    {
        int length = word.Length;
        if (length == 0)
        {
            return default;
        }

        ref char first = ref Unsafe.AsRef(in word.GetPinnableReference());
        return new WordKey(
            MemoryMarshal.CreateReadOnlySpan(ref first, length),
            Pair(ref first, 0, length) | (Pair(ref first, 2, length) << 32),
            Pair(ref first, 4, length) | (Pair(ref first, 6, length) << 32));
    }

    /// <summary>Loads the head from the text where eight chars remain, and otherwise from a copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static WordKey Of(ReadOnlySpan<char> text, int start, int length)
    {
        ReadOnlySpan<char> word = text.Slice(start, length);
        return text.Length - start >= TableHash.HeadLength ? Padded(word) : new WordKey(word, Block(word, 0), Block(word, 4));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Pair(ref char first, int index, int length) =>
        Unsafe.ReadUnaligned<uint>(ref Unsafe.As<char, byte>(ref Unsafe.Add(ref first, (nuint)(index & ((index - length) >> 31)))));

    private static ulong Block(ReadOnlySpan<char> word, int start)
    {
        ulong block = 0;
        for (int index = Math.Min(word.Length, start + 4) - 1; index >= start; index--)
        {
            block = (block << 16) | word[index];
        }

        return block;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A word's length and its first eight chars, padded with zeros.</summary>
/// <remarks>
/// Words are short and their lengths unpredictable, so a loop over the chars costs a mispredicted branch a word. The
/// head is loaded without one. Each factory states why its loads stay inside memory that the word's owner holds.
/// </remarks>
internal readonly struct WordKey
{
    public readonly ulong Low, High;
    public readonly int Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WordKey(int length, ulong low, ulong high)
    {
        ref byte mask = ref Unsafe.Add(ref MemoryMarshal.GetReference(Masks), (nuint)(2 * Positive(TableHash.HeadLength - length)));
        Length = length;
        Low = low & Unsafe.ReadUnaligned<ulong>(ref mask);
        High = high & Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref mask, 8));
    }

    public bool IsShort => Length <= TableHash.HeadLength;

    // Eight chars of ones, then eight of zeros: the mask for n chars starts n before the middle.
    private static ReadOnlySpan<byte> Masks =>
    [
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];

    /// <summary>The key of a word that is eight chars long or lies in a <see cref="WordBuffers"/> buffer, which has more to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WordKey Padded(ReadOnlySpan<char> word) => Load(ref MemoryMarshal.GetReference(word), word.Length);

    /// <summary>The last eight chars of such a word, or all of a shorter one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WordKey PaddedTail(ReadOnlySpan<char> word) =>
        Load(ref Unsafe.Add(ref MemoryMarshal.GetReference(word), (nuint)Positive(word.Length - TableHash.HeadLength)), TableHash.HeadLength);

    /// <summary>
    /// Loads two chars at a time. A pair that starts inside the string ends at its terminating null at the latest; one
    /// that would start outside is loaded from the start instead, and masked away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WordKey Of(string word)
    {
        int length = word.Length;
        ref char first = ref Unsafe.AsRef(in word.GetPinnableReference());
        return length == 0 ? default : new WordKey(
            length,
            Pair(ref first, 0, length) | (Pair(ref first, 2, length) << 32),
            Pair(ref first, 4, length) | (Pair(ref first, 6, length) << 32));
    }

    /// <summary>Loads the head from the text where eight chars remain, and otherwise from a copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WordKey Of(ReadOnlySpan<char> text, TokenRange range) =>
        (long)(uint)range.Start + TableHash.HeadLength <= text.Length
            ? Load(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), (uint)range.Start), range.Length)
            : OfCopy(text.Slice(range.Start, range.Length));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WordKey OfCopy(ReadOnlySpan<char> word)
    {
        Span<char> copy = stackalloc char[TableHash.HeadLength];
        word.CopyTo(copy);
        return Load(ref copy[0], word.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static WordKey Load(ref char first, int length) =>
        new(length, Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<char, byte>(ref first)), Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<char, byte>(ref Unsafe.Add(ref first, 4))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Pair(ref char first, int index, int length) =>
        Unsafe.ReadUnaligned<uint>(ref Unsafe.As<char, byte>(ref Unsafe.Add(ref first, (uint)(index & ((index - length) >> 31)))));

    // The JIT turns Math.Max into a branch inside loops.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Positive(int value) => (uint)(value & ~(value >> 31));
}

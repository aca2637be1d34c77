using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>Loads a word's key from two vectors. Each method states why they stay inside the object that holds the word.</summary>
internal static class ShortWordLoader
{
    /// <summary>
    /// One vector ends at the string's terminating null. It starts at most 12 bytes before the first char, and on a 64-bit
    /// runtime those are the string's own type pointer and length. The other starts there or at the first char, whichever is earlier.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortWord Load(string word)
    {
        if ((uint)(word.Length - 1) >= TableHash.LongestShortWord || IntPtr.Size < sizeof(long))
        {
            return ShortWord.KeyOf(word);
        }

        ref ushort first = ref Unsafe.As<char, ushort>(ref Unsafe.AsRef(in word.GetPinnableReference()));
        nint tail = word.Length - 7;
        Debug.Assert(tail * sizeof(char) >= -(IntPtr.Size + sizeof(int)), "The vector starts before the string's own header.");
        Vector128<ushort> head = Vector128.LoadUnsafe(
            ref Unsafe.Add(ref first, tail & (tail >> 63))), last = Vector128.LoadUnsafe(ref Unsafe.Add(ref first, tail));

        // The last seven chars come from the second half, and any before them are in their own places in the first.
        Vector128<byte> count = Vector128.Create((byte)word.Length), fromTail = ShortWord.Indices + Vector128.Create((byte)15) - count;
        Vector128<byte> sources = Vector128.ConditionalSelect(
            Vector128.GreaterThan(fromTail.AsSByte(), Vector128.Create((sbyte)7)).AsByte(), fromTail, ShortWord.Indices);
        return KeyOf(head, last, sources, count);
    }

    /// <summary>The vectors are loaded only where 16 chars of the text remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortWord Load(ReadOnlySpan<char> text, TokenRange range)
    {
        if ((uint)range.Length > TableHash.LongestShortWord || (long)(uint)range.Start + TableHash.KeySize > text.Length)
        {
            return ShortWord.KeyOf(text.Slice(range.Start, range.Length));
        }

        Unchecked<char> chars = new Unchecked<char>(text).From((nint)(uint)range.Start);
        return KeyOf(
            chars.Read<Vector128<ushort>>(0), chars.Read<Vector128<ushort>>(8), ShortWord.Indices, Vector128.Create((byte)range.Length));
    }

    /// <summary>The key of one of a sentence's words.</summary>
    public static ShortWord Load(scoped in Sentence sentence, int position) =>
        sentence.Words.IsEmpty ? Load(sentence.Text, sentence.Ranges[position]) : Load(sentence.Words[position]);

    /// <summary>Sixteen chars as bytes, with 0x80 for any that is not ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Narrow(Unchecked<char> chars) => Lanes.Pack(
        Vector128.Min(chars.Read<Vector128<ushort>>(0), Vector128.Create((ushort)0x80)),
        Vector128.Min(chars.Read<Vector128<ushort>>(8), Vector128.Create((ushort)0x80)));

    // The word is so many of the 16 chars, each from the place that its lane of the sources names.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ShortWord KeyOf(Vector128<ushort> first, Vector128<ushort> second, Vector128<byte> sources, Vector128<byte> count)
    {
        sources |= ~ShortWord.First(count);
        Vector128<ushort> lowByte = Vector128.Create((ushort)0xFF);
        Vector128<byte> low = Lanes.Shuffle(Lanes.Pack(first & lowByte, second & lowByte), sources);
        Vector128<byte> high = Lanes.Shuffle(Lanes.Pack(first >> 8, second >> 8), sources);
        return WideKey.Of(low, high, count);
    }
}

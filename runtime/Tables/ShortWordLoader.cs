using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CompiledTagger.CompilerServices;

/// <summary>Loads a <see cref="ShortWord"/> in two vectors. Each method states why they stay inside the object that holds the word.</summary>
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
            return new ShortWord(CharByChar(word));
        }

        ref ushort first = ref Unsafe.As<char, ushort>(ref Unsafe.AsRef(in word.GetPinnableReference()));
        nint tail = word.Length - 7;
        Debug.Assert(tail * sizeof(char) >= -(IntPtr.Size + sizeof(int)), "The vector starts before the string's own header.");
        Vector128<byte> halves = Narrow(
            Vector128.LoadUnsafe(ref Unsafe.Add(ref first, tail & (tail >> 63))), Vector128.LoadUnsafe(ref Unsafe.Add(ref first, tail)));

        // The last seven chars come from the second half, and any before them are in their own places in the first.
        Vector128<byte> count = Vector128.Create((byte)word.Length), fromTail = ShortWord.Indices + Vector128.Create((byte)15) - count;
        Vector128<byte> sources = Vector128.ConditionalSelect(Vector128.GreaterThan(fromTail.AsSByte(), Vector128.Create((sbyte)7)).AsByte(), fromTail, ShortWord.Indices);
        return ShortWord.Of(Lanes.Shuffle(halves, sources), count);
    }

    /// <summary>The vectors are loaded only where 16 chars of the text remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortWord Load(ReadOnlySpan<char> text, TokenRange range)
    {
        if ((uint)range.Length > TableHash.LongestShortWord || (long)(uint)range.Start + TableHash.KeySize > text.Length)
        {
            return new ShortWord(CharByChar(text.Slice(range.Start, range.Length)));
        }

        return ShortWord.Of(Narrow(new Unchecked<char>(text).From((nint)(uint)range.Start)), Vector128.Create((byte)range.Length));
    }

    /// <summary>The key of a word that is not a short ASCII one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ShortWord LoadWide(ReadOnlySpan<char> word) =>
        TableHash.TryPackWide(word, out ulong low, out ulong high) ? new(Vector128.Create(low, high).AsByte()) : ShortWord.None;

    /// <summary>Sixteen chars as bytes, with 0x80 for any that is not ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Narrow(Unchecked<char> chars) => Narrow(chars.Read<Vector128<ushort>>(0), chars.Read<Vector128<ushort>>(8));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector128<byte> CharByChar(ReadOnlySpan<char> word) =>
        TableHash.TryPack(word, out ulong low, out ulong high) ? Vector128.Create(low, high).AsByte() : ShortWord.None.Key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Narrow(Vector128<ushort> first, Vector128<ushort> second)
    {
        Vector128<ushort> low = Vector128.Min(first, Vector128.Create((ushort)0x80));
        Vector128<ushort> high = Vector128.Min(second, Vector128.Create((ushort)0x80));
        return Sse2.IsSupported ? Sse2.PackUnsignedSaturate(low.AsInt16(), high.AsInt16()) : Vector128.Narrow(low, high);
    }
}

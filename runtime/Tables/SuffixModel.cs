using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>An HMM's fallback for unknown words. For generated code.</summary>
/// <param name="suffixes">
/// A trie of reversed suffixes. The key is a node and a char; the value is the next node. Nodes 0 to 3 are the roots,
/// one for each class of word.
/// </param>
/// <param name="suffixRows">The offset of each node's row. A node with no row of its own holds its parent's.</param>
/// <param name="otherCase">From the lower case of each known word to its usual tag, plus 1.</param>
/// <param name="otherCaseRows">The offset of a row, or 0, for each such tag and class of word; 0 if the model has none.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SuffixModel(NumberTable suffixes, uint suffixRows, WordTable otherCase, uint otherCaseRows)
{
    private const uint Classes = 4;

    /// <summary>The offset of the emission row for any word that has been loaded into the buffers.</summary>
    public uint Find(PackedData data, ReadOnlySpan<char> word, in WordBuffers buffers)
    {
        ReadOnlySpan<char> lower = AnyWord.Lower(word, buffers[1]);
        return Find(data, AnyWord.Traits(word), data.Read<uint>(otherCase.Find(data, lower)), lower);
    }

    /// <summary>The offset of the emission row for a valid short word.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public uint Find(PackedData data, ShortWord word)
    {
        ShortWord lower = word.Lower();
        return Find(data, word.Traits(), otherCase.NumberOf(data, lower), Widen(lower, stackalloc char[TableHash.KeySize]));
    }

    private uint Find(PackedData data, int traits, nuint otherCaseTag, ReadOnlySpan<char> lower)
    {
        nuint node = (nuint)AnyWord.ClassOf(traits);
        if (otherCaseRows != 0 && data.Read<uint>(otherCaseRows + (((otherCaseTag * Classes) + node) * sizeof(uint))) is not 0 and var row)
        {
            return row;
        }

        return data.Read<uint>(suffixRows + (Deepest(data, suffixes, node, lower) * sizeof(uint)));
    }

    /// <summary>The last node that a word reaches in a trie of reversed suffixes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static nuint Deepest(PackedData data, in NumberTable trie, nuint node, ReadOnlySpan<char> word)
    {
        for (int index = word.Length - 1; index >= 0 && trie.Find(data, ((ulong)node << 16) | word[index]) is not 0 and var next; index--)
        {
            node = next;
        }

        return node;
    }

    /// <summary>The same for a valid short word.</summary>
    internal static nuint Deepest(PackedData data, in NumberTable trie, nuint node, ShortWord word) =>
        Deepest(data, trie, node, Widen(word, stackalloc char[TableHash.KeySize]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<char> Widen(ShortWord word, Span<char> buffer)
    {
        Span<ushort> units = MemoryMarshal.Cast<char, ushort>(buffer);
        Vector128.WidenLower(word.Key).CopyTo(units);
        Vector128.WidenUpper(word.Key).CopyTo(units[Vector128<ushort>.Count..]);
        return buffer[..word.Count];
    }
}

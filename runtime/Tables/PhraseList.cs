using System.ComponentModel;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A word list whose entries may be several words long. For generated code.</summary>
/// <param name="trie">The key is a node and a word's number; the value is the next node, odd where a phrase ends.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PhraseList(NumberTable trie)
{
    private readonly uint _filter;
    private readonly int _filterBits;

    /// <summary>A list with a filter, which spares most tokens the trie.</summary>
    /// <param name="trie">The trie.</param>
    /// <param name="filter">The offset of a bit for each hash of two words, set for the first two of each phrase.</param>
    /// <param name="filterBits">The bits in such a hash.</param>
    public PhraseList(NumberTable trie, uint filter, int filterBits)
        : this(trie) => (_filter, _filterBits) = (filter, filterBits);

    /// <summary>Replaces each word's number by its role in a phrase, taking the longest match from the left.</summary>
    /// <param name="data">The tables.</param>
    /// <param name="tokens">The sentence.</param>
    /// <param name="field">The field of the first token that holds its number. The same field of the others is reached from it.</param>
    /// <param name="firstRole">The number of the first role.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Mark<TToken, T>(PackedData data, Span<TToken> tokens, ref T field, int firstRole)
        where T : IBinaryInteger<T>
    {
        Debug.Assert(
            tokens.IsEmpty || (nuint)Unsafe.ByteOffset(ref Unsafe.As<TToken, T>(ref tokens[0]), ref field) < (nuint)Unsafe.SizeOf<TToken>(),
            "The field is not the first token's.");
        for (int start = 0; start < tokens.Length;)
        {
            if (_filterBits > 0 && !MayStart(data, At(ref field, start), start + 1 < tokens.Length ? At(ref field, start + 1) : T.Zero))
            {
                At(ref field, start++) = T.CreateTruncating(firstRole + (int)SpanRole.Outside);
                continue;
            }

            int length = 0;
            nuint node = 0;
            for (int index = start; index < tokens.Length && uint.CreateTruncating(At(ref field, index)) is not 0 and var word; index++)
            {
                if ((node = trie.Find(data, ((ulong)node << 32) | word)) == 0)
                {
                    break;
                }

                length = node % 2 == 1 ? index - start + 1 : length;
            }

            At(ref field, start++) = T.CreateTruncating(firstRole + (int)(length == 0 ? SpanRole.Outside : length == 1 ? SpanRole.Single : SpanRole.Begin));
            for (; length > 1; length--)
            {
                At(ref field, start++) = T.CreateTruncating(firstRole + (int)(length == 2 ? SpanRole.End : SpanRole.Inside));
            }
        }

        static ref T At(ref T field, int index) => ref Unsafe.AddByteOffset(ref field, (nint)index * Unsafe.SizeOf<TToken>());
    }

    // A phrase of one word is filed under that word and 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayStart<T>(PackedData data, T word, T next)
        where T : IBinaryInteger<T>
    {
        uint alone = TableHash.OfPair(uint.CreateTruncating(word), 0, _filterBits);
        uint pair = TableHash.OfPair(uint.CreateTruncating(word), uint.CreateTruncating(next), _filterBits);
        uint bits = (data.Read<uint>(_filter + (alone / 32 * sizeof(uint))) >> (int)alone) | (data.Read<uint>(_filter + (pair / 32 * sizeof(uint))) >> (int)pair);
        return (bits & 1) != 0;
    }
}

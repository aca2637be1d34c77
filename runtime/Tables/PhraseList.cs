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
    private readonly uint _filter, _singles;
    private readonly int _filterBits;

    /// <summary>A list with a filter, which spares most tokens the trie.</summary>
    /// <param name="trie">The trie.</param>
    /// <param name="filter">The offset of a bit for each hash of two words, set for the first two of each longer phrase.</param>
    /// <param name="filterBits">The bits in such a hash.</param>
    /// <param name="singles">The words with numbers up to this one are those that are a phrase by themselves.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PhraseList(NumberTable trie, uint filter, int filterBits, uint singles)
        : this(trie) => (_filter, _filterBits, _singles) = (filter, filterBits, singles);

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
            uint first = uint.CreateTruncating(At(ref field, start));
            if (_filterBits > 0 && (start + 1 == tokens.Length || !MayStart(data, first, uint.CreateTruncating(At(ref field, start + 1)))))
            {
                int isSingle = first - 1 < _singles ? 1 : 0;
                At(ref field, start++) = T.CreateTruncating(
                    firstRole + (int)SpanRole.Outside + (isSingle * (SpanRole.Single - SpanRole.Outside)));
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

            At(ref field, start++) = T.CreateTruncating(
                firstRole + (int)(length == 0 ? SpanRole.Outside : length == 1 ? SpanRole.Single : SpanRole.Begin));
            for (; length > 1; length--)
            {
                At(ref field, start++) = T.CreateTruncating(firstRole + (int)(length == 2 ? SpanRole.End : SpanRole.Inside));
            }
        }

        static ref T At(ref T field, int index) => ref Unsafe.AddByteOffset(ref field, (nint)index * Unsafe.SizeOf<TToken>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayStart(PackedData data, uint word, uint next)
    {
        uint pair = TableHash.OfPair(word, next, _filterBits);
        return ((data.Read<uint>(_filter + (pair / 32 * sizeof(uint))) >> (int)pair) & 1) != 0;
    }
}

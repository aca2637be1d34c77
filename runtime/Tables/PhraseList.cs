using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>A word list whose entries may be several words long. For generated code.</summary>
/// <param name="trie">The key is a node and a word's number; the value is the next node, odd where a phrase ends.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PhraseList(NumberTable trie)
{
    /// <summary>Replaces each word's number by its role in a phrase, taking the longest match from the left.</summary>
    public void Mark(PackedData data, Span<uint> words)
    {
        for (int start = 0; start < words.Length;)
        {
            int length = 0;
            nuint node = 0;
            for (int index = start; index < words.Length && words[index] != 0 && (node = trie.Find(data, ((ulong)node << 32) | words[index])) != 0; index++)
            {
                length = node % 2 == 1 ? index - start + 1 : length;
            }

            if (length > 1)
            {
                words.Slice(start, length).Fill((uint)SpanRole.Inside);
                words[start + length - 1] = (uint)SpanRole.End;
            }

            words[start] = (uint)(length == 0 ? SpanRole.Outside : length == 1 ? SpanRole.Single : SpanRole.Begin);
            start += Math.Max(1, length);
        }
    }
}

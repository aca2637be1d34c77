using System.ComponentModel;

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

    /// <summary>The offset of the emission row for a word that lies in buffer 0.</summary>
    public uint Find(PackedData data, ReadOnlySpan<char> word, in WordBuffers buffers)
    {
        nuint node = (nuint)WordFeatures.ClassOf(BufferedWord.Traits(word));
        ReadOnlySpan<char> lower = BufferedWord.Lower(word, buffers[1]);
        if (otherCaseRows != 0)
        {
            uint tag = data.Read<uint>(otherCase.Find(data, lower));
            if (data.Read<uint>(otherCaseRows + (((tag * Classes) + node) * sizeof(uint))) is not 0 and var row)
            {
                return row;
            }
        }

        for (int index = lower.Length - 1; index >= 0; index--)
        {
            nuint next = suffixes.Find(data, ((ulong)node << 16) | lower[index]);
            if (next == 0)
            {
                break;
            }

            node = next;
        }

        return data.Read<uint>(suffixRows + (node * sizeof(uint)));
    }
}

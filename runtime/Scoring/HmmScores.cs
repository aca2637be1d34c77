using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>How an HMM's words get their emissions. For generated code.</summary>
/// <param name="vocabulary">From a word to its sparse row.</param>
/// <param name="unknown">The rows of all other words.</param>
/// <param name="normalizes">Whether a word is also sought in its normal form.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HmmScores(WordTable vocabulary, SuffixModel unknown, bool normalizes)
{
    private readonly WordTable _vocabulary = vocabulary;
    private readonly SuffixModel _unknown = unknown;

    /// <summary>For each word, where its row is: a count, then that many pairs of tag and score.</summary>
    public Span<uint> FindRows(PackedData data, scoped in Sentence sentence, scoped ref Scratch scratch)
    {
        var buffers = new WordBuffers(count: 2, growth: 1);
        Span<Probe> probes = _vocabulary.LocateAll(data, sentence, ref scratch);
        Span<uint> rows = scratch.Take<uint>(probes.Length);
        for (int position = 0; position < probes.Length; position++)
        {
            ref Probe probe = ref probes[position];
            if (probe.Matches(data))
            {
                rows[position] = data.Follow(probe.Payload);
            }
            else if (probe.Word.IsValid)
            {
                rows[position] = _unknown.Find(data, probe.Word);
            }
            else
            {
                rows[position] = FindAny(data, sentence.KeyText(position), ref buffers, ref scratch);
            }
        }

        return rows;
    }

    /// <summary>Tokens by stride: the emission of every tag at every token.</summary>
    public Span<double> Columns(PackedData data, int stride, scoped in Sentence sentence, scoped ref Scratch scratch)
    {
        Span<uint> rows = FindRows(data, sentence, ref scratch);
        Span<double> columns = scratch.Take<double>((long)rows.Length * stride);
        for (int position = 0; position < rows.Length; position++)
        {
            data.Expand(rows[position], columns.Slice(position * stride, stride));
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint FindAny(PackedData data, ReadOnlySpan<char> text, scoped ref WordBuffers buffers, scoped ref Scratch scratch)
    {
        ReadOnlySpan<char> word = buffers.Load(text, normalizes, ref scratch);
        uint known = _vocabulary.Find(data, text);
        if (known == 0 && !word.SequenceEqual(text))
        {
            known = _vocabulary.Find(data, word);
        }

        return known != 0 ? data.Read<uint>(known) : _unknown.Find(data, word, buffers);
    }
}

using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>A model's transitions as natural logarithms, for the lattice algorithms. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TransitionTable
{
    // Rows by (TagCount + 1): the last column is the end of the sentence.
    private readonly double[] _scores;

    // For each context, its row. A context is a number in base (TagCount + 1), oldest tag first, in which the highest
    // digit is the start of the sentence. Empty for order 1, where the context is the row.
    private readonly int[] _rows;
    private readonly int _contextCount;
    private TransitionFactors? _factors;

    /// <summary>Copies tables of natural logarithms.</summary>
    /// <param name="tagCount">The number of tags.</param>
    /// <param name="order">The number of tags in a context.</param>
    /// <param name="scores">Rows of the same length, each starting with a score for each tag.</param>
    /// <param name="ends">For each row, the score of ending the sentence.</param>
    /// <param name="rows">For each context, its row; empty for order 1.</param>
    public TransitionTable(int tagCount, int order, ReadOnlySpan<double> scores, ReadOnlySpan<double> ends, ReadOnlySpan<int> rows)
    {
        TagCount = tagCount;
        Order = order;
        _rows = rows.ToArray();
        _contextCount = Math.Max(rows.Length, tagCount + 1);
        _scores = new double[ends.Length * (tagCount + 1)];
        for (int row = 0; row < ends.Length; row++)
        {
            scores.Slice(row * (scores.Length / ends.Length), tagCount).CopyTo(_scores.AsSpan(row * (tagCount + 1)));
            _scores[(row * (tagCount + 1)) + tagCount] = ends[row];
        }
    }

    /// <summary>Converts first-order tables of whole multiples of a unit, in which one value means "impossible".</summary>
    public TransitionTable(int tagCount, ReadOnlySpan<short> scores, ReadOnlySpan<short> ends, double unit, short impossible)
        : this(tagCount, 1, Widen(scores, unit, impossible), Widen(ends, unit, impossible), default)
    {
    }

    /// <summary>The table of a model that has no transitions.</summary>
    public TransitionTable(int tagCount)
        : this(tagCount, 1, new double[(tagCount + 1) * tagCount], new double[tagCount + 1], default)
    {
    }

    internal int TagCount { get; }

    internal int Order { get; }

    internal int StartContext => _contextCount - 1;

    internal TransitionFactors Factors => _factors ??= new TransitionFactors(this);

    internal int NextContext(int context, int tag) =>
        Order == 1 ? tag : (context % (_contextCount / (TagCount + 1)) * (TagCount + 1)) + tag;

    /// <summary>The score of each tag after a context, then that of the end of the sentence.</summary>
    internal ReadOnlySpan<double> After(int context) =>
        _scores.AsSpan((Order == 1 ? context : _rows[context]) * (TagCount + 1), TagCount + 1);

    private static double[] Widen(ReadOnlySpan<short> scores, double unit, short impossible) =>
        Array.ConvertAll(scores.ToArray(), score => score == impossible ? double.NegativeInfinity : score * unit);
}

using System.ComponentModel;
using System.Numerics;

namespace CompiledTagger.CompilerServices;

/// <summary>What a model makes of one sentence, in natural logarithms. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct SentenceScores
{
    internal SentenceScores(TransitionTable transitions, int length, Span<double> emissions, Span<double> steps)
    {
        Transitions = transitions;
        Length = length;
        Emissions = emissions;
        Steps = steps;
    }

    /// <summary>Tokens by tags.</summary>
    public Span<double> Emissions { get; }

    /// <summary>
    /// Tokens by previous tag by tag: the whole score of each step, where that depends on the words; otherwise empty.
    /// The first token's matrix is unused.
    /// </summary>
    public Span<double> Steps { get; }

    internal TransitionTable Transitions { get; }

    internal int Length { get; }

    internal int TagCount => Transitions.TagCount;

    /// <summary>Fills the emissions from rows of equal length that hold multiples of a unit.</summary>
    public void SetEmissions<T>(ReadOnlySpan<T> rows, double unit)
        where T : unmanaged, INumberBase<T>
    {
        int stride = rows.Length / Length;
        for (int position = 0; position < Length; position++)
        {
            Span<double> emissions = At(position);
            ReadOnlySpan<T> row = rows.Slice(position * stride, emissions.Length);
            for (int tag = 0; tag < emissions.Length; tag++)
            {
                emissions[tag] = double.CreateTruncating(row[tag]) * unit;
            }
        }
    }

    internal Span<double> At(int position) => Emissions.Slice(position * TagCount, TagCount);

    /// <summary>The score of stepping from a context to each tag at a position.</summary>
    internal ReadOnlySpan<double> StepsTo(int position, int context) =>
        Steps.IsEmpty || position == 0 ? Transitions.After(context) : Steps.Slice(((position * TagCount) + context) * TagCount, TagCount);

    internal double End(int context) => Transitions.After(context)[TagCount];

    internal double Of(ReadOnlySpan<int> path)
    {
        double score = 0;
        int context = Transitions.StartContext;
        for (int position = 0; position < Length; position++)
        {
            int tag = path[position];
            score += StepsTo(position, context)[tag] + At(position)[tag];
            context = Transitions.NextContext(context, tag);
        }

        return score + End(context);
    }
}

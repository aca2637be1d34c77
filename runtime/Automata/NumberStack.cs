using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Pairs of numbers in memory that is reused. One who pushes some takes them off again, so uses can nest.</summary>
internal sealed class NumberStack
{
    // Enough for ordinary text from the start, so that the text that warms a program need not be its hardest.
    private long[] _pairs = new long[1024];

    public int Count { get; set; }

    public (int High, int Low) this[int index]
    {
        get => ((int)(_pairs[index] >> 32), (int)_pairs[index]);
        set => _pairs[index] = Pack(value.High, value.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int high, int low) => Arrays.Room(ref _pairs, ++Count)[^1] = Pack(high, low);

    public (int High, int Low) Pop() => this[--Count];

    /// <summary>Sorts those from an index on. They must not be negative.</summary>
    public void Sort(int first)
    {
        if (Count - first > 1)
        {
            _pairs.AsSpan(first..Count).Sort();
        }
    }

    private static long Pack(int high, int low) => ((long)high << 32) | (uint)low;
}

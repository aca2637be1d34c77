using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Reads a model's table of patterns, as <see cref="TableField"/> lays it out. Every access is checked.</summary>
/// <param name="data">The packed data.</param>
/// <param name="offset">Where the table starts in it, in bytes.</param>
internal readonly struct PatternTable(string data, uint offset)
{
    private ReadOnlySpan<int> Numbers
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<char, int>(data.AsSpan((int)(offset / sizeof(char))));
    }

    public int this[TableField field] => Numbers[(int)field];

    /// <summary>The record at a place, and all after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Record(int place) => Numbers[place..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> List(int place)
    {
        ReadOnlySpan<int> numbers = Numbers;
        return numbers.Slice(place + 1, numbers[place]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> List(TableField field) => List(this[field]);

    /// <summary>A list of 64-bit numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> WideList(int place) => MemoryMarshal.Cast<int, ulong>(List(place));
}

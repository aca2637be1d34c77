using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CompiledTagger.CompilerServices;

/// <summary>A sparse matrix of numbers whose rows are slid over each other into one array. For generated code.</summary>
/// <remarks>It needs no hashing: a cell is at its row's start plus its column, and holds the number of the row that owns it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PairTable
{
    /// <summary>The value of a cell, or 0. Hits and misses are equally likely, so neither takes a branch.</summary>
    /// <param name="data">The tables.</param>
    /// <param name="starts">The offset of the array of each row's offset.</param>
    /// <param name="row">A row of the matrix.</param>
    /// <param name="column">A column of the matrix.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Find(PackedData data, nuint starts, nuint row, nuint column)
    {
        nuint cell = data.Read<uint>(starts + (row * sizeof(uint))) + (column * sizeof(ulong));
        return data.Read<uint>(cell + sizeof(uint)) & (uint)-(data.Read<uint>(cell) == (uint)row ? 1 : 0);
    }

    /// <summary>The same where a cell has two numbers of 16 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint FindNarrow(PackedData data, nuint starts, nuint row, nuint column)
    {
        uint cell = data.Read<uint>(data.Read<uint>(starts + (row * sizeof(uint))) + (column * sizeof(uint)));
        return (cell >> 16) & (uint)-((ushort)cell == (uint)row ? 1 : 0);
    }
}

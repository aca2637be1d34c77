using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompiledTagger.CompilerServices;

/// <summary>Units that each add up a bias and a weight times every input, in whole numbers. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DenseLayer
{
    /// <summary>A unit is clamped to plus or minus this.</summary>
    internal const short Largest = 511;

    private const int CacheLine = 64;

    // The biases, and then for each four inputs every unit's four weights.
    // They are copied once, so that no vector straddles two cache lines.
    private readonly int[] _cells;
    private readonly int _first, _shift;

    /// <summary>Describes a layer. Its inputs and its units are multiples of 16.</summary>
    /// <param name="data">The tables.</param>
    /// <param name="cells">The offset of the biases and weights.</param>
    /// <param name="inputs">The number of inputs.</param>
    /// <param name="units">The number of units.</param>
    /// <param name="shift">The bits by which a sum is shifted down.</param>
    public DenseLayer(string data, uint cells, int inputs, int units, int shift)
    {
        (Inputs, Units, _shift) = (inputs, units, shift);
        ReadOnlySpan<int> given = new PackedData(data).Slice<int>(cells, units * (1 + (inputs / sizeof(int))));
        _cells = GC.AllocateArray<int>(given.Length + (CacheLine / sizeof(int)), pinned: true);
        _first = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_cells, 0) & (CacheLine - 1)) / sizeof(int);
        given.CopyTo(_cells.AsSpan(_first));
    }

    internal int Inputs { get; }

    internal int Units { get; }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void Apply<T>(Unchecked<byte> inputs, Unchecked<short> units)
        where T : unmanaged, IDotProducts<T>
    {
        var cells = new Unchecked<int>(_cells).From(_first);
        nint count = Units, inputCount = Inputs, unit = 0;
        for (; unit + (4 * T.Count) <= count; unit += 4 * T.Count)
        {
            Unchecked<int> row = cells.From(unit);
            T a = row.Read<T>(0), b = row.Read<T>(T.Count), c = row.Read<T>(2 * T.Count), d = row.Read<T>(3 * T.Count);
            for (nint input = 0; input < inputCount; input += 8)
            {
                T low = T.Broadcast(inputs.Read<int>(input)), high = T.Broadcast(inputs.Read<int>(input + 4));
                Unchecked<int> first = row.From(count);
                row = first.From(count);
                a = T.Add(a, low, first.Read<T>(0), high, row.Read<T>(0));
                b = T.Add(b, low, first.Read<T>(T.Count), high, row.Read<T>(T.Count));
                c = T.Add(c, low, first.Read<T>(2 * T.Count), high, row.Read<T>(2 * T.Count));
                d = T.Add(d, low, first.Read<T>(3 * T.Count), high, row.Read<T>(3 * T.Count));
            }

            T.Store(a, _shift, units.From(unit));
            T.Store(b, _shift, units.From(unit + T.Count));
            T.Store(c, _shift, units.From(unit + (2 * T.Count)));
            T.Store(d, _shift, units.From(unit + (3 * T.Count)));
        }

        if (unit < count)
        {
            ApplyRest<T>(inputs, units, unit);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ApplyRest<T>(Unchecked<byte> inputs, Unchecked<short> units, nint unit)
        where T : unmanaged, IDotProducts<T>
    {
        for (nint count = Units, inputCount = Inputs; unit < count; unit += T.Count)
        {
            Unchecked<int> row = new Unchecked<int>(_cells).From(_first + unit);
            T sums = row.Read<T>(0);
            for (nint input = 0; input < inputCount; input += 8, row = row.From(2 * count))
            {
                sums = T.Add(
                    sums,
                    T.Broadcast(inputs.Read<int>(input)),
                    row.Read<T>(count),
                    T.Broadcast(inputs.Read<int>(input + 4)),
                    row.Read<T>(2 * count));
            }

            T.Store(sums, _shift, units.From(unit));
        }
    }
}

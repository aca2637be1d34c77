using System.Runtime.InteropServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Tables;

/// <summary>A 32-bit number in a table: a plain one, or a place in a section, which linking turns into an offset.</summary>
internal readonly record struct TableValue(int Number, DataSection? Target = null);

/// <summary>One named table while it is being built. It does not know where it will lie, so no table depends on another.</summary>
internal sealed class DataSection(string name)
{
    public const int MostBytes = 256 << 20;

    private readonly List<(int Place, DataSection Target)> _pointers = [];
    private byte[] _bytes = [];

    /// <summary>The name of its offset in generated code.</summary>
    public string Name => name;

    public int Length { get; private set; }

    public static FormatProblem TooLarge() =>
        new(ProblemKind.Limit, $"The model's tables would pass the limit of {MostBytes >> 20} MB. Prune it.", 0, 0);

    /// <summary>Adds zeros, and returns their place.</summary>
    public int Reserve(long count)
    {
        int place = Length;
        Length = place + count <= MostBytes ? place + (int)count : throw TooLarge();
        if (Length > _bytes.Length)
        {
            Array.Resize(ref _bytes, (int)Math.Min(MostBytes, Math.Max(Length, _bytes.Length * 2L)));
        }

        return place;
    }

    /// <summary>Adds values, and returns their place.</summary>
    public int Add<T>(ReadOnlySpan<T> values)
        where T : struct
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        int place = Reserve(bytes.Length);
        bytes.CopyTo(From(place));
        return place;
    }

    /// <summary>Writes only the lowest bytes of a number.</summary>
    public void WriteLow(int place, ulong number, int size) =>
        MemoryMarshal.AsBytes(stackalloc ulong[] { number }).Slice(0, size).CopyTo(From(place));

    /// <summary>Adds numbers in 16 bits if all fit them, and returns whether they did. Otherwise they take 32.</summary>
    public bool AddNarrowest(int[] numbers)
    {
        if (Array.Exists(numbers, number => number > ushort.MaxValue))
        {
            Add<int>(numbers);
            return false;
        }

        Add<ushort>(Array.ConvertAll(numbers, number => (ushort)number));
        return true;
    }

    public DataSection AddValues(IEnumerable<TableValue> values)
    {
        foreach (TableValue value in values)
        {
            WriteValue(Reserve(sizeof(int)), value);
        }

        return this;
    }

    public Span<byte> From(int place) => _bytes.AsSpan(place, Length - place);

    public void Write<T>(int place, T value)
        where T : struct => MemoryMarshal.Write(From(place), ref value);

    public void WriteValue(int place, TableValue value)
    {
        Write(place, value.Number);
        if (value.Target is not null)
        {
            _pointers.Add((place, value.Target));
        }
    }

    /// <summary>Copies the table to where it lies, given the offset of every section.</summary>
    public void CopyTo(Span<byte> data, IReadOnlyDictionary<DataSection, int> offsets)
    {
        Span<byte> own = data.Slice(offsets[this], Length);
        From(0).CopyTo(own);
        foreach ((int place, DataSection target) in _pointers)
        {
            int offset = MemoryMarshal.Read<int>(own.Slice(place)) + offsets[target];
            MemoryMarshal.Write(own.Slice(place), ref offset);
        }
    }
}

using System.Runtime.InteropServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>Lays out the bytes that the runtime's <c>PackedData</c> reads.</summary>
internal sealed class DataBuilder
{
    private const int MostBytes = 256 << 20;
    private const int WidestVector = 64;

    private readonly Dictionary<ByteString, int> _shared = [];
    private byte[] _bytes = new byte[4096];

    /// <param name="zeros">The length of the longest row, which offset 0 must be able to stand for.</param>
    public DataBuilder(int zeros) => Reserve(Math.Max(zeros, sizeof(ulong)));

    public int Length { get; private set; }

    /// <summary>Adds zeros, and returns their offset.</summary>
    public int Reserve(long count, int alignment = 1)
    {
        int offset = (Length + alignment - 1) / alignment * alignment;
        if (offset + count > MostBytes)
        {
            throw new FormatProblem(ProblemKind.Limit, $"The model's tables would pass the limit of {MostBytes >> 20} MB. Prune it.", 0, 0);
        }

        Length = offset + (int)count;
        if (Length > _bytes.Length)
        {
            Array.Resize(ref _bytes, (int)Math.Min(MostBytes, Math.Max(Length, _bytes.Length * 2L)));
        }

        return offset;
    }

    public int Add<T>(ReadOnlySpan<T> values)
        where T : struct
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        int offset = Reserve(bytes.Length, alignment: values.IsEmpty ? 1 : bytes.Length / values.Length);
        bytes.CopyTo(At(offset));
        return offset;
    }

    /// <summary>Adds a row unless an equal one is there already.</summary>
    public int AddShared(byte[] row)
    {
        var key = new ByteString(row);
        return _shared.TryGetValue(key, out int offset) ? offset : _shared[key] = Add<byte>(row);
    }

    public Span<byte> At(int offset) => _bytes.AsSpan(offset, Length - offset);

    public void Write<T>(int offset, T value)
        where T : struct => MemoryMarshal.Write(At(offset), ref value);

    public byte[] ToArray()
    {
        Reserve(WidestVector, alignment: sizeof(ulong));
        return At(0).ToArray();
    }
}

/// <summary>Bytes that are compared by content.</summary>
internal readonly record struct ByteString(byte[] Bytes)
{
    public bool Equals(ByteString other) => Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach (byte value in Bytes)
        {
            hash = (hash ^ value) * 16777619;
        }

        return hash;
    }
}

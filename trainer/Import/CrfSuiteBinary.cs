using System.Buffers.Binary;

namespace CompiledTagger.Training;

/// <summary>Reads CRFsuite's binary model. Every size and offset is checked against the file before it is used.</summary>
internal sealed class CrfSuiteBinary(byte[] bytes, string path)
{
    private const int Version = 100, FeatureSize = 20, ChunkHeader = 12;

    public ModelDefinition Read()
    {
        if (Number(4) != bytes.Length)
        {
            throw Fault($"Its header says {Number(4)} bytes, and it has {bytes.Length}.");
        }

        if (!Slice(8, 4).SequenceEqual("FOMC"u8) || Number(12) != Version)
        {
            throw new InputException(path, 0, $"Only CRFsuite's first-order Markov CRF ('FOMC'), version {Version}, can be imported.");
        }

        string[] labels = Strings(Number(32), Number(20)), attributes = Strings(Number(36), Number(24));
        var model = new ModelBuilder(labels, Fault);
        long chunk = Chunk(Number(28), "FEAT"u8), count = Number(chunk + 8);
        Slice(chunk + ChunkHeader, count * FeatureSize);
        for (long feature = chunk + ChunkHeader; count > 0; count--, feature += FeatureSize)
        {
            (long type, long source, long label) = (Number(feature), Number(feature + 4), Number(feature + 8));
            double weight = BinaryPrimitives.ReadDoubleLittleEndian(Slice(feature + 12, 8));
            if (type > 1
                || source >= (type == 0 ? attributes : labels).Length
                || label >= labels.Length
                || !(Math.Abs(weight) <= Limits.Score))
            {
                throw Fault($"The feature at byte {feature} is not valid.");
            }

            if (type == 0)
            {
                model.AddAttribute(attributes[source], (int)label, weight);
            }
            else
            {
                model.AddTransition((int)source, (int)label, weight);
            }
        }

        return model.WithAttributes();
    }

    // A string database ends with an array from id to record, which is all that listing it takes.
    private string[] Strings(long offset, long count)
    {
        long chunk = Chunk(offset, "CQDB"u8), ids = chunk + Number(chunk + 20), total = 0;
        Slice(ids, count * 4);
        string[] strings = new string[count];
        for (int id = 0; id < strings.Length; id++)
        {
            long record = chunk + Number(ids + (id * 4L));
            ReadOnlySpan<byte> key = Slice(record + 8, Number(record + 4));
            strings[id] = Number(record) == id && key is [.., 0] && (total += key.Length) <= bytes.Length
                ? Words.FromBytes(key[..^1])
                : throw Fault($"The string at byte {record} is not valid.");
        }

        return strings;
    }

    private long Chunk(long offset, ReadOnlySpan<byte> magic) =>
        Slice(offset, 4).SequenceEqual(magic) ? offset : throw Fault($"There is no chunk at byte {offset}.");

    private long Number(long offset) => BinaryPrimitives.ReadUInt32LittleEndian(Slice(offset, 4));

    private ReadOnlySpan<byte> Slice(long offset, long length) =>
        offset + length <= bytes.Length
            ? bytes.AsSpan((int)offset, (int)length)
            : throw Fault($"It has no {length} bytes at byte {offset}.");

    private InputException Fault(string cause) => new(path, 0, "The CRFsuite model is damaged or cut short. " + cause);
}

using System.Runtime.InteropServices;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Tables;

internal enum RowFormat
{
    /// <summary>A byte for each tag, above the row's lowest score. Taking a constant from a token changes no CRF's answer.</summary>
    Bytes,

    /// <summary>A signed byte for each lane, where a constant would change the answer.</summary>
    SignedBytes,

    /// <summary>A lane for each tag.</summary>
    Lanes,

    /// <summary>A count, then that many pairs of tag and lane.</summary>
    Sparse,
}

/// <summary>Chooses and writes the form of rows of scores. Rows are not padded: a vector may read into the next one.</summary>
internal static class Rows
{
    private const int CacheLine = 64, SmallTable = 1 << 16;

    // A choice among analyses adds many sparse rows for one token, and the end of each is a mispredicted branch.
    private const int SmallTableOfBytes = 1 << 19;

    /// <summary>The form for a template's rows: dense while that is fast, and sparse once it is mostly waste.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="lanes">What they are added to.</param>
    /// <param name="isCold">Whether they are so seldom found that only their size matters.</param>
    public static RowFormat FormatOf(IReadOnlyCollection<TagScore[]> rows, LanePlan lanes, bool isCold = false)
    {
        RowFormat dense = lanes.IsShort && rows.All(row => FitsBytes(row, lanes)) ? ByteFormat(lanes) : RowFormat.Lanes;
        long size = (long)rows.Count * SizeOf(dense, lanes);
        long sparseSize = rows.Sum(row => 4L + (row.Length * (4 + lanes.LaneSize)));
        long smallSize = dense == RowFormat.SignedBytes ? SmallTableOfBytes : SmallTable;
        bool isFast = !isCold && SizeOf(dense, lanes) <= CacheLine;
        return isFast || size <= Math.Max(smallSize, 2 * sparseSize) ? dense : RowFormat.Sparse;
    }

    public static int SizeOf(RowFormat format, LanePlan lanes) => lanes.TagCount * (format < RowFormat.Lanes ? 1 : lanes.LaneSize);

    public static RowFormat ByteFormat(LanePlan lanes) => lanes.IsAbsolute ? RowFormat.SignedBytes : RowFormat.Bytes;

    public static byte[] Encode(TagScore[] row, RowFormat format, LanePlan lanes)
    {
        if (format != RowFormat.Sparse)
        {
            double[] dense = new double[lanes.TagCount];
            AddTo(dense, row, lanes);
            return Encode(dense, format, lanes);
        }

        int entrySize = sizeof(int) + lanes.LaneSize, count = row.Length;
        byte[] bytes = new byte[sizeof(int) + (count * entrySize)];
        MemoryMarshal.Write(bytes, ref count);
        for (int index = 0; index < count; index++)
        {
            int tag = row[index].Tag;
            Span<byte> entry = bytes.AsSpan(sizeof(int) + (index * entrySize));
            MemoryMarshal.Write(entry, ref tag);
            WriteLane(entry.Slice(sizeof(int)), lanes.ToLane(row[index].Score), lanes);
        }

        return bytes;
    }

    /// <summary>Writes values that are already in lane units.</summary>
    public static byte[] Encode(double[] row, RowFormat format, LanePlan lanes)
    {
        byte[] bytes = new byte[format < RowFormat.Lanes ? row.Length : row.Length * lanes.LaneSize];
        double lowest = format == RowFormat.Bytes ? RangeOf(row).Low : 0;
        for (int tag = 0; tag < row.Length; tag++)
        {
            if (format < RowFormat.Lanes)
            {
                bytes[tag] = unchecked((byte)(int)(row[tag] - lowest));
            }
            else
            {
                WriteLane(bytes.AsSpan(tag * lanes.LaneSize), row[tag], lanes);
            }
        }

        return bytes;
    }

    public static void AddTo(double[] sum, TagScore[] row, LanePlan lanes)
    {
        double scale = 1 / (lanes.Unit ?? 1);
        foreach (TagScore weight in row)
        {
            sum[weight.Tag] += weight.Score * scale;
        }
    }

    public static bool FitsBytes(double[] row, LanePlan lanes) => FitsBytes(RangeOf(row), lanes);

    private static bool FitsBytes(TagScore[] row, LanePlan lanes)
    {
        double low = 0, high = 0;
        foreach (TagScore weight in row)
        {
            (low, high) = (Math.Min(low, weight.Score), Math.Max(high, weight.Score));
        }

        return FitsBytes((lanes.ToLane(low), lanes.ToLane(high)), lanes);
    }

    private static bool FitsBytes((double Low, double High) range, LanePlan lanes) =>
        lanes.IsAbsolute ? range is { Low: >= sbyte.MinValue, High: <= sbyte.MaxValue } : range.High - range.Low <= byte.MaxValue;

    private static (double Low, double High) RangeOf(double[] row)
    {
        double low = row[0], high = row[0];
        foreach (double value in row)
        {
            (low, high) = (value < low ? value : low, value > high ? value : high);
        }

        return (low, high);
    }

    private static void WriteLane(Span<byte> destination, double value, LanePlan lanes)
    {
        if (lanes.IsShort)
        {
            short lane = (short)value;
            MemoryMarshal.Write(destination, ref lane);
        }
        else
        {
            MemoryMarshal.Write(destination, ref value);
        }
    }
}

using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>How items get their scores: the sum of each attribute's row times its value. For generated code.</summary>
/// <param name="attributes">From an attribute's name to its row.</param>
/// <param name="isSparse">Whether the rows are sparse. Dense ones are added in vectors of four, for which the stride has room.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AttributeScores(WordTable attributes, bool isSparse)
{
    private const int CacheLine = 64;

    private static int s_count;

    private readonly int _number = Interlocked.Increment(ref s_count);
    private readonly WordTable _attributes = attributes;

    /// <summary>Looks a name up for later.</summary>
    public AttributeKey Find(PackedData data, ReadOnlySpan<char> name) => new(_number, _attributes.EntryNumberOf(data, name));

    /// <summary>Tokens by stride: the score of every tag at every item.</summary>
    public Span<double> Columns<TShape>(PackedData data, scoped in Sentence sentence, scoped ref Scratch scratch)
        where TShape : struct, IModelShape
    {
        ReadOnlySpan<uint> rows = FindRows<TShape>(data, sentence, ref scratch);
        Span<double> columns = scratch.Take<double>((long)sentence.Length * TShape.Stride);
        columns.Clear();
        for (int position = 0; position < sentence.Length; position++)
        {
            ReadOnlySpan<double> values = sentence.Items!.ValuesOf(position);
            var column = new Unchecked<double>(columns.Slice(position * TShape.Stride, TShape.Stride));
            if (isSparse)
            {
                AddSparse(data, rows[..values.Length], values, column);
            }
            else
            {
                AddDense<TShape>(data, rows[..values.Length], values, column);
            }

            rows = rows[values.Length..];
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddDense<TShape>(PackedData data, ReadOnlySpan<uint> rows, ReadOnlySpan<double> values, Unchecked<double> column)
        where TShape : struct, IModelShape
    {
        for (int lane = 0; lane < TShape.TagCount; lane += Vector256<double>.Count)
        {
            Vector256<double> sum = default;
            for (int attribute = 0; attribute < rows.Length; attribute++)
            {
                sum += data.Read<Vector256<double>>(rows[attribute] + ((nuint)lane * sizeof(double))) * values[attribute];
            }

            column.Write(lane, sum);
        }
    }

    private static void AddSparse(PackedData data, ReadOnlySpan<uint> rows, ReadOnlySpan<double> values, Unchecked<double> column)
    {
        for (int attribute = 0; attribute < rows.Length; attribute++)
        {
            nuint entry = rows[attribute] + sizeof(uint);
            for (uint left = data.Read<uint>(rows[attribute]); left > 0; left--, entry += sizeof(uint) + sizeof(double))
            {
                column[(nint)data.Read<uint>(entry)] += data.Read<double>(entry + sizeof(uint)) * values[attribute];
            }
        }
    }

    private Span<uint> FindRows<TShape>(PackedData data, scoped in Sentence sentence, scoped ref Scratch scratch)
        where TShape : struct, IModelShape
    {
        ItemSequence items = sentence.Items!;
        if (items.Owner != 0 && items.Owner != _number)
        {
            throw new ArgumentException("The items have attributes that another tagger found.", nameof(sentence));
        }

        WordTable table = _attributes;
        ReadOnlySpan<uint> numbers = items.Numbers;
        Span<Probe> probes = items.HasNames ? table.LocateAll(data, sentence, ref scratch) : default;
        Span<uint> rows = scratch.Take<uint>(numbers.Length);
        for (int attribute = 0; attribute < rows.Length; attribute++)
        {
            nuint payload = numbers[attribute] != 0 ? table.PayloadOf(numbers[attribute])
                : !probes[attribute].Word.IsKey ? table.Find(data, sentence.KeyText(attribute))
                : probes[attribute].Matches(data) ? probes[attribute].Payload : 0;
            uint row = rows[attribute] = data.Follow(payload);
            for (int line = CacheLine; !isSparse && line < (TShape.TagCount * sizeof(double)) + (CacheLine / 2); line += CacheLine)
            {
                data.Prefetch(row + (nuint)line);
            }
        }

        return rows;
    }
}

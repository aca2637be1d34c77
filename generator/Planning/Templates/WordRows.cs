using System.Collections.Immutable;
using System.Runtime.InteropServices;
using CompiledTagger.Generator.Planning.Tables;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>
/// Gathers one layer's rows of each folded word into a record, so that they share cache lines. Equal records are stored once.
/// </summary>
internal sealed class WordRows
{
    private readonly TemplateSource _source;
    private readonly OffsetRows[] _offsets;
    private readonly int _likelySize;
    private readonly List<int[]> _records = [];
    private readonly Dictionary<ByteString, int> _numbers = [];

    public WordRows(TemplateSource source, TemplateRows[] templates, NumberedReading[] readings)
    {
        _source = source;
        _offsets = [.. templates
            .Where(template => template.LocalOffset is not null)
            .GroupBy(template => template.LocalOffset!.Value)
            .OrderBy(same => same.Key)
            .Select(same => new OffsetRows(same.Key, same, readings, source.Lanes))];
        _likelySize = _offsets.Sum(offset => offset.LikelySize);
        Add(new int[_offsets.Length]);
    }

    /// <summary>Whether the layer folds no template, so that a token needs no record.</summary>
    public bool IsEmpty => _offsets.Length == 0;

    /// <summary>About how many bytes the records will take.</summary>
    public long Size => (_records.Count - 1L) * _likelySize;

    /// <summary>The number of a word's record, given the numbers of all its readings.</summary>
    public int NumberOf(int[] ids) => Add(Array.ConvertAll(_offsets, offset => offset.NumberOf(ids)));

    public FoldedRows Write()
    {
        var encoded = new (FoldedRow Plan, byte[][] Rows)[_offsets.Length];
        int size = 0;
        for (int offset = 0; offset < encoded.Length; offset++)
        {
            encoded[offset] = _offsets[offset].Encode(start: size);
            size += encoded[offset].Rows[0].Length;
        }

        DataSection section = _source.Sections.Add(_source.TablePrefix + "WordRows");
        foreach (int[] record in _records)
        {
            for (int offset = 0; offset < record.Length; offset++)
            {
                section.Add<byte>(encoded[offset].Rows[record[offset]]);
            }
        }

        string name = _source.Prefix + _source.TablePrefix + "Rows";
        return new FoldedRows(section.Name, name, size, encoded.Select(each => each.Plan).ToImmutableArray());
    }

    private int Add(int[] record)
    {
        var key = new ByteString(MemoryMarshal.AsBytes(record.AsSpan()).ToArray());
        if (!_numbers.TryGetValue(key, out int number))
        {
            number = _numbers[key] = _records.Count;
            _records.Add(record);
        }

        return number;
    }
}

using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>Sums, for one word at a time, the templates that read it at one offset, and numbers the distinct sums.</summary>
internal sealed class OffsetRows
{
    private readonly int _offset;
    private readonly LanePlan _lanes;

    // Each template, with the index of each atom's reading and room for their numbers.
    private readonly (TemplateRows Template, int[] Readings, int[] Key)[] _templates;
    private readonly List<double[]> _rows = [];
    private readonly Dictionary<ByteString, int> _numbers = [];

    public OffsetRows(int offset, IEnumerable<TemplateRows> templates, NumberedReading[] readings, LanePlan lanes)
    {
        _offset = offset;
        _lanes = lanes;
        _templates = [.. templates.Select(template => (template, IndicesOf(template), new int[template.Readings.Length]))];
        Add(new double[_lanes.TagCount]);

        int[] IndicesOf(TemplateRows template) => Array.ConvertAll(template.Readings, reading => Array.IndexOf(readings, reading));
    }

    /// <summary>About how many bytes a row will take. A neighbour's nearly always fits in bytes.</summary>
    public int LikelySize => _lanes.TagCount * (_lanes.IsShort && (_offset != 0 || _lanes.IsAbsolute) ? 1 : _lanes.LaneSize);

    /// <summary>The number of a word's row, given the numbers of all its readings.</summary>
    public int NumberOf(int[] ids)
    {
        double[]? sum = null;
        foreach ((TemplateRows template, int[] readings, int[] key) in _templates)
        {
            for (int atom = 0; atom < key.Length; atom++)
            {
                key[atom] = ids[readings[atom]];
            }

            if (template.RowOf(key) is { } row)
            {
                Rows.AddTo(sum ??= new double[_lanes.TagCount], row, _lanes);
            }
        }

        return sum is null ? 0 : Add(sum);
    }

    /// <summary>Chooses the narrowest form that holds all the rows, and returns them in it, by number.</summary>
    public (FoldedRow Plan, byte[][] Rows) Encode(int start)
    {
        RowFormat format = _lanes.IsShort && _rows.All(row => Rows.FitsBytes(row, _lanes)) ? Rows.ByteFormat(_lanes) : RowFormat.Lanes;
        return (new FoldedRow(_offset, format, start), [.. _rows.Select(row => Rows.Encode(row, format, _lanes))]);
    }

    private int Add(double[] row)
    {
        var key = new ByteString(Rows.Encode(row, RowFormat.Lanes, _lanes));
        if (!_numbers.TryGetValue(key, out int number))
        {
            number = _numbers[key] = _rows.Count;
            _rows.Add(row);
        }

        return number;
    }
}

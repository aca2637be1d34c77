using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>How to get from the numbers of a template's values to its row.</summary>
/// <remarks>
/// The numbers are joined into one key, as digits. A small range of keys indexes an array, a larger one a packed
/// matrix, and any other a hash table.
/// Where the next digit would overflow the key, the key so far is first renumbered through a table of its own.
/// </remarks>
internal sealed class TemplatePlan
{
    private const int SmallIndex = 4096;

    private readonly Dictionary<ulong, TagScore[]> _rows = [];
    private readonly Dictionary<ulong, int>?[] _renumbered;
    private readonly double _keyCount = 1;

    public TemplatePlan(TemplateWeights weights, ReadingPlan[] readings, int tagCount)
    {
        Template = weights.Template;
        Readings = readings;
        _renumbered = new Dictionary<ulong, int>?[readings.Length];
        Renumberings = new HashTable?[readings.Length];
        for (int atom = 0; atom < readings.Length; atom++)
        {
            if (_keyCount * readings[atom].Values.Count > long.MaxValue)
            {
                (_renumbered[atom], _keyCount) = ([], weights.Rows.Count + 1);
            }

            _keyCount *= readings[atom].Values.Count;
        }

        int[] ids = new int[readings.Length];
        foreach ((Feature feature, TagScore[] scores) in weights.Rows)
        {
            for (int atom = 0; atom < ids.Length; atom++)
            {
                ids[atom] = readings[atom].Values[feature.Values[atom]];
            }

            // The rows of all previous tags make one, of previous tag by tag.
            ulong key = KeyOf(ids, isNew: true);
            _rows[key] = !Template.OnTagPairs ? scores
                : [.. RowOf(ids) ?? [], .. scores.Select(score => score with { Tag = (feature.PreviousTag * tagCount) + score.Tag })];
        }
    }

    public Template Template { get; }

    /// <summary>One for each atom.</summary>
    public ReadingPlan[] Readings { get; }

    /// <summary>The offset of the one word that the template reads, if that is all it reads. Such templates can be folded.</summary>
    public int? LocalOffset => Template.OnTagPairs || Template.Atoms.Any(atom =>
        atom.IsAbsolute || !atom.Reading.IsLocal || atom.Reading.Column != 0 || atom.Offset != Template.Atoms[0].Offset) ? null : Template.Atoms.FirstOrDefault().Offset;

    public RowFormat Format { get; private set; }

    /// <summary>For each atom, the table that renumbers the key before that atom joins it, if any.</summary>
    public HashTable?[] Renumberings { get; }

    /// <summary>From key to row, or null if <see cref="Pairs"/> or <see cref="Index"/> does that.</summary>
    public HashTable? Table { get; private set; }

    public PairIndex? Pairs { get; private set; }

    /// <summary>The offset of an array from key to row.</summary>
    public int Index { get; private set; }

    public TagScore[]? RowOf(int[] ids) => _rows.TryGetValue(KeyOf(ids, isNew: false), out TagScore[]? row) ? row : null;

    /// <summary>Drops a row that only folded words can reach.</summary>
    public void Forget(int[] ids) => _rows.Remove(KeyOf(ids, isNew: false));

    public void Write(DataBuilder data, LanePlan lanes)
    {
        Format = Template.OnTagPairs ? RowFormat.Sparse : Rows.FormatOf(_rows.Values, lanes);
        KeyValuePair<ulong, int>[] offsets = [.. _rows.Select(row => new KeyValuePair<ulong, int>(row.Key, data.AddShared(Rows.Encode(row.Value, Format, lanes))))];
        for (int atom = 0; atom < _renumbered.Length; atom++)
        {
            Renumberings[atom] = _renumbered[atom] is { } numbers ? PerfectHash.ForNumbers(data, numbers) : null;
        }

        if (_keyCount > Math.Max(SmallIndex, 4L * offsets.Length))
        {
            Pairs = RowDisplacement.TryWrite(data, [.. Readings.Select(reading => reading.Values.Count)], offsets);
            Table = Pairs is null ? PerfectHash.ForNumbers(data, offsets) : null;
            return;
        }

        Index = data.Reserve((long)_keyCount * sizeof(int), sizeof(int));
        foreach (KeyValuePair<ulong, int> offset in offsets)
        {
            data.Write(Index + ((int)offset.Key * sizeof(int)), offset.Value);
        }
    }

    private ulong KeyOf(int[] ids, bool isNew)
    {
        ulong key = 0;
        for (int atom = 0; atom < ids.Length; atom++)
        {
            if (_renumbered[atom] is { } numbers)
            {
                key = (ulong)(numbers.TryGetValue(key, out int number) ? number : isNew ? numbers[key] = numbers.Count + 1 : 0);
            }

            key = (key * (ulong)Readings[atom].Values.Count) + (ulong)ids[atom];
        }

        return key;
    }
}

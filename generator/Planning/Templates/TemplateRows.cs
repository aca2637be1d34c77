using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning.Templates;

/// <summary>A template's rows by key. A key is the numbers of the values, as digits.</summary>
internal sealed class TemplateRows
{
    private readonly Dictionary<ulong, TagScore[]> _rows = [];
    private readonly Dictionary<ulong, int>?[] _renumberings;

    public TemplateRows(TemplateWeights weights, NumberedReading[] readings, int tagCount, CancellationToken cancellation)
    {
        Template = weights.Template;
        Readings = readings;
        _renumberings = new Dictionary<ulong, int>?[readings.Length];
        for (int atom = 0; atom < readings.Length; atom++)
        {
            if (KeyCount * readings[atom].Values.Count > long.MaxValue)
            {
                _renumberings[atom] = [];
                KeyCount = weights.Rows.Count + 1;
            }

            KeyCount *= readings[atom].Values.Count;
        }

        int[] ids = new int[readings.Length];
        foreach ((Feature feature, TagScore[] scores) in weights.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int atom = 0; atom < ids.Length; atom++)
            {
                ids[atom] = readings[atom].Values[feature.Values[atom]];
            }

            ulong key = KeyOf(ids, isNew: true);
            _rows[key] = Template.OnTagPairs ? [.. RowOf(ids) ?? [], .. InMatrix(scores, feature.PreviousTag * tagCount)] : scores;
        }
    }

    public Template Template { get; }

    /// <summary>One for each atom.</summary>
    public NumberedReading[] Readings { get; }

    /// <summary>Every key is below this.</summary>
    public double KeyCount { get; } = 1;

    public IReadOnlyDictionary<ulong, TagScore[]> Rows => _rows;

    /// <summary>If the template is folded, the offset of the word that it reads.</summary>
    public int? LocalOffset { get; init; }

    /// <summary>The offset of the one word that a template reads, if that is all it reads.</summary>
    public static int? LocalOffsetOf(Template template)
    {
        int offset = template.Atoms.FirstOrDefault().Offset;
        bool isLocal = template.Atoms.All(atom =>
            atom is { IsAbsolute: false, Reading: { IsLocal: true, Column: 0 } } && atom.Offset == offset);
        return isLocal && !template.OnTagPairs ? offset : null;
    }

    /// <summary>Where an atom's digit would overflow the key, the small number that stands for each key so far.</summary>
    public IReadOnlyDictionary<ulong, int>? RenumberingBefore(int atom) => _renumberings[atom];

    public TagScore[]? RowOf(int[] ids) => _rows.TryGetValue(KeyOf(ids, isNew: false), out TagScore[]? row) ? row : null;

    // The rows of all previous tags make one, of previous tag by tag.
    private static IEnumerable<TagScore> InMatrix(TagScore[] scores, int start) =>
        scores.Select(score => score with { Tag = start + score.Tag });

    private ulong KeyOf(int[] ids, bool isNew)
    {
        ulong key = 0;
        for (int atom = 0; atom < ids.Length; atom++)
        {
            if (_renumberings[atom] is { } numbers)
            {
                if (!numbers.TryGetValue(key, out int number) && isNew)
                {
                    number = numbers[key] = numbers.Count + 1;
                }

                key = (ulong)number;
            }

            key = (key * (ulong)Readings[atom].Values.Count) + (ulong)ids[atom];
        }

        return key;
    }
}

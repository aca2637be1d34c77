using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>The table through which a CRF scores items.</summary>
/// <param name="Attributes">From an attribute's name to its row.</param>
/// <param name="Format">The form of the rows.</param>
internal sealed record AttributePlan(HashTable Attributes, RowFormat Format) : EmissionPlan
{
    // Sparse rows differ in length, so each costs a mispredicted branch. Dense ones are faster while they are short, and fill a vector.
    private const int FewestDenseTags = 3, MostDenseTags = 24, MostDenseBytes = 8 << 20;

    public static AttributePlan Of(List<Row<string>> rows, LanePlan lanes, DataBuilder data)
    {
        bool isDense = lanes.TagCount is >= FewestDenseTags and <= MostDenseTags && (long)rows.Count * Rows.SizeOf(RowFormat.Lanes, lanes) <= MostDenseBytes;
        RowFormat format = isDense ? RowFormat.Lanes : RowFormat.Sparse;
        return new AttributePlan(PerfectHash.ForWords(data, rows.Select(row => new KeyValuePair<string, int>(row.Key, data.AddShared(Rows.Encode(row.Scores, format, lanes))))), format);
    }
}

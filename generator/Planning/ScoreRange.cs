using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>What a sum of weights can be.</summary>
/// <param name="Unit">The largest power of two, up to 1, of which all are multiples; below the finest, there is none.</param>
/// <param name="Spread">The most by which the sums of two tags can differ.</param>
internal sealed record ScoreRange(double Unit, double Spread)
{
    public const double FinestUnit = 1.0 / 1024;

    public static ScoreRange Of(IEnumerable<TemplateWeights> templates) =>
        Of(templates.Select(weights => weights.Rows.Select(row => row.Scores)));

    /// <summary>That of a sum that takes at most one row from each table.</summary>
    public static ScoreRange Of(IEnumerable<IEnumerable<TagScore[]>> tables)
    {
        double unit = 1, spread = 0;
        foreach (IEnumerable<TagScore[]> rows in tables)
        {
            double widest = 0;
            foreach (TagScore[] row in rows)
            {
                double low = 0, high = 0;
                foreach (TagScore weight in row)
                {
                    while (unit >= FinestUnit && weight.Score / unit != Math.Floor(weight.Score / unit))
                    {
                        unit /= 2;
                    }

                    low = Math.Min(low, weight.Score);
                    high = Math.Max(high, weight.Score);
                }

                widest = Math.Max(widest, high - low);
            }

            spread += widest;
        }

        return new ScoreRange(unit, spread);
    }
}

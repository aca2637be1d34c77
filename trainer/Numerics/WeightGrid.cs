using System.Numerics;

namespace CompiledTagger.Training;

/// <summary>Rounds a CRF's weights, so that the generator can prove 16-bit lanes exact.</summary>
internal static class WeightGrid
{
    public static bool IsValid(int grid) => grid is > 0 and <= 1024 && BitOperations.IsPow2(grid);

    public static void Round(ModelDefinition model, int grid) => Rewrite(model, weight => Math.Round(weight * grid) / grid);

    /// <summary>Changes every weight, and drops those that become 0.</summary>
    public static void Rewrite(ModelDefinition model, Func<double, double> change)
    {
        Rewrite(model.Transitions, change);
        Rewrite(model.Attributes ?? [], change);
        model.Templates.ForEach(weights => Rewrite(weights.Rows, change));
    }

    private static void Rewrite<TKey>(List<Row<TKey>> rows, Func<double, double> change)
    {
        for (int index = 0; index < rows.Count; index++)
        {
            rows[index] = rows[index] with
            {
                Scores = [.. rows[index].Scores
                    .Select(score => score with { Score = change(score.Score) })
                    .Where(score => score.Score != 0)],
            };
        }

        rows.RemoveAll(row => row.Scores.Length == 0);
    }
}

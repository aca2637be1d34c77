using System.Numerics.Tensors;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Training;

/// <summary>What a gate must add to each tag, to make up for the transitions and templates that it does not see.</summary>
/// <remarks>Most of what says that a token is outside any span lies in those, so without it a gate would settle few such tokens.</remarks>
internal static class GatePrior
{
    private const int Rounds = 20;
    private const double Largest = 8, FinestStep = 0.25;

    private static readonly Template s_bias = new([]);

    /// <summary>By iterative scaling, so that the gate alone expects each tag as often as the whole model gives it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="scores">Tokens by tags: the gate's sums.</param>
    /// <param name="tags">Each token's tag by the whole model.</param>
    public static double[] Fit(ModelDefinition model, double[] scores, int[] tags)
    {
        int tagCount = model.Tags.Count;
        double[] prior = new double[tagCount], given = new double[tagCount];
        Array.ForEach(tags, tag => given[tag]++);
        for (int round = 0; round < Rounds && model.Transitions.Count > 0; round++)
        {
            double[] expected = Expected(scores, prior);
            for (int tag = 0; tag < tagCount; tag++)
            {
                prior[tag] = Math.Clamp(prior[tag] + Math.Log((given[tag] + 1) / (expected[tag] + 1)), -Largest, Largest);
            }
        }

        double step = Math.Max(FinestStep, ScoreRange.Of(model.Templates).Unit);
        return Array.ConvertAll(prior, score => Math.Round(score / step) * step);
    }

    /// <summary>Moves these scores from the steps into each tag to its bias. No path's score changes.</summary>
    public static void Move(ModelDefinition model, IReadOnlyDictionary<string, double> prior)
    {
        TagScore[] moved = [.. model.Tags.Select((name, tag) => new TagScore(tag, prior.GetValueOrDefault(name)))];
        if (Array.TrueForAll(moved, weight => weight.Score == 0))
        {
            return;
        }

        if (!model.Templates.Exists(weights => weights.Template == s_bias))
        {
            model.Templates.Insert(0, new TemplateWeights(s_bias, []));
        }

        List<Row<Feature>> bias = model.Templates.Find(weights => weights.Template == s_bias)!.Rows;
        TagScore[] sum = Sum(bias.SelectMany(row => row.Scores), moved);
        bias.Clear();
        bias.Add(new(new Feature([]), sum));

        TagScore[] taken = Array.ConvertAll(moved, weight => weight with { Score = -weight.Score });
        Row<int[]>[] steps = [.. Enumerable.Range(0, model.Boundary)
            .Prepend(model.Boundary)
            .Select(previous => new Row<int[]>([previous], Sum(StepsFrom(previous), taken)))];
        model.Transitions.Clear();
        model.Transitions.AddRange(steps);

        TagScore[] StepsFrom(int previous) => model.Transitions.Find(row => row.Key[0] == previous).Scores
            ?? model.Transitions.Find(row => row.Key[0] == ModelDefinition.AnyTag).Scores
            ?? [];
    }

    private static TagScore[] Sum(IEnumerable<TagScore> row, TagScore[] added) => [.. row
        .Concat(added)
        .GroupBy(weight => weight.Tag, (tag, same) => new TagScore(tag, same.Sum(weight => weight.Score)))
        .Where(weight => weight.Score != 0)
        .OrderBy(weight => weight.Tag)];

    // The library's own softmax would round by the vector width.
    private static double[] Expected(double[] scores, double[] prior)
    {
        double[] expected = new double[prior.Length], odds = new double[prior.Length];
        for (int first = 0; first < scores.Length; first += prior.Length)
        {
            TensorPrimitives.Add<double>(scores.AsSpan(first, prior.Length), prior, odds);
            double top = odds.Max(), total = 0;
            for (int tag = 0; tag < odds.Length; tag++)
            {
                total += odds[tag] = Math.Exp(odds[tag] - top);
            }

            for (int tag = 0; tag < odds.Length; tag++)
            {
                expected[tag] += odds[tag] / total;
            }
        }

        return expected;
    }
}

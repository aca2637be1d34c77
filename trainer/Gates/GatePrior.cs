using System.Numerics.Tensors;
using CompiledTagger.Generator.Planning;

namespace CompiledTagger.Training;

/// <summary>What a gate must add to each tag, to make up for the transitions and templates that it does not see.</summary>
/// <remarks>
/// Most of what says that a token is outside any span lies in those, so without it a gate would settle few such tokens.
/// A network's gate is trained by itself, and needs none.
/// </remarks>
internal static class GatePrior
{
    private const int Rounds = 20;
    private const double Largest = 8, FinestStep = 0.25;

    private static readonly Template s_bias = new([]);

    /// <summary>By iterative scaling, so that the gate alone expects each tag as often as the whole model gives it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="sentences">For each, the gate's sums as tokens by tags, and the path by the whole model.</param>
    /// <param name="cancellation">Stops it.</param>
    public static double[] Fit(ModelDefinition model, (double[] Scores, int[] Path)[] sentences, CancellationToken cancellation)
    {
        int tagCount = model.Tags.Count;
        bool needsNone = model.Network is not null || !model.Transitions.Exists(row => row.Scores.Length > 0);
        if (needsNone || model.Templates.Count == Limits.Templates)
        {
            return new double[tagCount];
        }

        double[] start = OfSteps(model), prior = [.. start], scores = [.. sentences.SelectMany(each => each.Scores)];
        Dictionary<int, int> given = sentences.SelectMany(each => each.Path).Counts();
        for (int round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] expected = Expected(scores, prior);
            for (int tag = 0; tag < tagCount; tag++)
            {
                double excess = Math.Log((given.GetValueOrDefault(tag) + 1) / (expected[tag] + 1));
                prior[tag] = Math.Clamp(prior[tag] + excess, start[tag] - Largest, start[tag] + Largest);
            }
        }

        return OnGrid(prior, model);
    }

    /// <summary>The mean of the possible steps into each tag. That holds any bias that the model was given.</summary>
    public static double[] OfSteps(ModelDefinition model)
    {
        List<double[]> steps = new TransitionMatrix(model).Rows;
        double MeanInto(int tag) => steps.Select(row => row[tag]).Where(double.IsFinite).DefaultIfEmpty().Average();
        return OnGrid([.. Enumerable.Range(0, model.Tags.Count).Select(MeanInto)], model);
    }

    /// <summary>Lets the gate see these scores of the steps into each tag, as its bias. No score at an open token changes.</summary>
    public static void Move(ModelDefinition model, IReadOnlyDictionary<string, double> prior)
    {
        TagScore[] moved = [.. model.Tags.Select((name, tag) => new TagScore(tag, prior.GetValueOrDefault(name)))];
        int place = model.Templates.FindIndex(weights => weights.Template == s_bias && !model.GivesUnits(weights));
        if (Array.TrueForAll(moved, weight => weight.Score == 0) || (place < 0 && model.Templates.Count == Limits.Templates))
        {
            return;
        }

        if (place < 0)
        {
            place = 0;
            model.Templates.Insert(place, new TemplateWeights(s_bias, []));
        }

        TagScore[] bias = Sum(model.Templates[place].Rows.SelectMany(row => row.Scores), moved);
        model.Templates[place] = new TemplateWeights(s_bias, [new(new Feature([]), bias)]) { IsInGate = true };

        // The score of an open token has nothing of a network's gate, so there the steps must keep theirs.
        if (model.Network is not null)
        {
            return;
        }

        TagScore[] taken = Array.ConvertAll(moved, weight => weight with { Score = -weight.Score });
        List<double[]> steps = new TransitionMatrix(model).Rows;
        model.Transitions.Clear();
        foreach (int previous in Enumerable.Range(0, model.Boundary).Prepend(model.Boundary))
        {
            model.Transitions.Add(new([previous], Sum(steps[previous].Select((score, tag) => new TagScore(tag, score)), taken)));
        }
    }

    private static double[] OnGrid(double[] scores, ModelDefinition model)
    {
        double step = Math.Max(FinestStep, ScoreRange.Of(model.Templates).Unit);
        return Array.ConvertAll(scores, score => Math.Round(score / step) * step);
    }

    // A step that the span scheme rules out needs no score.
    private static TagScore[] Sum(IEnumerable<TagScore> row, TagScore[] added) => [.. row
        .Concat(added)
        .GroupBy(weight => weight.Tag, (tag, same) => new TagScore(tag, same.Sum(weight => weight.Score)))
        .Where(weight => weight.Score != 0 && double.IsFinite(weight.Score))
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

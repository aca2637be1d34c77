using System.Collections.Immutable;
using CompiledTagger.Generator.Planning.Tables;
using CompiledTagger.Model;

namespace CompiledTagger.Generator.Planning;

/// <summary>A matrix in lane units: written out for people to read if it is small, and otherwise in a section of its name.</summary>
/// <param name="Name">Its name in generated code.</param>
/// <param name="Summary">What it holds.</param>
/// <param name="LastRow">What a row after those of the tags is for.</param>
internal sealed record MatrixPlan(string Name, string Summary, string LastRow)
{
    private const int MostReadable = 4096;

    /// <summary>The rows of a small matrix; none for a large one.</summary>
    public ImmutableArray<ImmutableArray<double>> Rows { get; private init; } = ImmutableArray<ImmutableArray<double>>.Empty;

    /// <summary>The number of values.</summary>
    public int Count { get; private init; }

    /// <summary>The matrix with its values. Only one whose rows are tags can be read as a table.</summary>
    public MatrixPlan Holding(double[][] rows, LanePlan lanes, SectionSet sections, bool rowsAreTags = true)
    {
        int count = rows.Length * rows[0].Length;
        if (count <= MostReadable && rowsAreTags)
        {
            return this with { Count = count, Rows = rows.Select(row => row.ToImmutableArray()).ToImmutableArray() };
        }

        DataSection section = sections.Add(Name);
        Array.ForEach(rows, row => section.Add<byte>(Tables.Rows.Encode(row, RowFormat.Lanes, lanes)));
        return this with { Count = count };
    }
}

/// <summary>The transition tables that a model's decoder reads.</summary>
/// <param name="Steps">A row for each distinct context, the stride long. For order 1, that is each tag and then the start.</param>
/// <param name="Ends">One row, with the score of ending after each row of <paramref name="Steps"/>.</param>
/// <param name="ContextCount">For a higher order, the length of the section with each context's row number; otherwise 0.</param>
internal sealed record TransitionPlan(MatrixPlan Steps, MatrixPlan Ends, int ContextCount)
{
    public const string Contexts = "Contexts";

    /// <summary>The tables that only this decoder has.</summary>
    public ImmutableArray<MatrixPlan> Own { get; init; } = ImmutableArray<MatrixPlan>.Empty;

    public static TransitionPlan Of(DecodingProblem problem, LanePlan lanes, SectionSet sections)
    {
        TransitionMatrix matrix = problem.Transitions;
        bool isFirstOrder = problem.Order == 1;
        if (!isFirstOrder)
        {
            sections.Add(Contexts).Add<int>(matrix.RowOfContext);
        }

        string rows = isFirstOrder ? "previous tag by tag" : "a row for each distinct context";
        var steps = new MatrixPlan("Transitions", $"The score of each step: {rows}.", "<s>");
        var ends = new MatrixPlan("Ends", "The score of ending the sentence after each row of transitions.", "</s>");
        return new TransitionPlan(
            steps.Holding(StepsOf(matrix, lanes), lanes, sections, isFirstOrder),
            ends.Holding([[.. matrix.Rows.Select(row => lanes.ToLane(row[lanes.TagCount]))]], lanes, sections, isFirstOrder),
            isFirstOrder ? 0 : matrix.RowOfContext.Length);
    }

    /// <summary>The same for order 1, with the transpose as the decoder's own table.</summary>
    public static TransitionPlan WithArrivals(DecodingProblem problem, LanePlan lanes, SectionSet sections)
    {
        List<double[]> steps = problem.Transitions.Rows;
        double[][] transposed = [.. steps.Select((_, tag) => Padded(lanes, previous => lanes.ToLane(steps[previous][tag]), 0))];
        var arrivals = new MatrixPlan("Arrivals", "The transitions again, for tracing back: tag by previous tag.", "</s>");
        return Of(problem, lanes, sections) with { Own = ImmutableArray.Create(arrivals.Holding(transposed, lanes, sections)) };
    }

    /// <summary>The first tag that can start a sentence. It can follow any path soon, so its score is never far from the best.</summary>
    public int FirstStart(LanePlan lanes) => Steps.Rows.Last().TakeWhile(score => score == lanes.Impossible).Count();

    /// <summary>The rows of <see cref="Steps"/>.</summary>
    public static double[][] StepsOf(TransitionMatrix matrix, LanePlan lanes) =>
        [.. matrix.Rows.Select(row => Padded(lanes, tag => lanes.ToLane(row[tag]), lanes.Impossible))];

    /// <summary>A row of the stride's length, with a value for each tag and then padding.</summary>
    public static double[] Padded(LanePlan lanes, Func<int, double> value, double padding) =>
        [.. Enumerable.Range(0, lanes.Stride).Select(tag => tag < lanes.TagCount ? value(tag) : padding)];
}

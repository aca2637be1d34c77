using CompiledTagger.Model;

namespace CompiledTagger.Generator;

/// <summary>A matrix in lane units: written out for people to read if it is small, and otherwise packed.</summary>
/// <param name="Rows">The rows of a small matrix, or null.</param>
/// <param name="Offset">The place of a large one in the packed data.</param>
/// <param name="Count">The number of values.</param>
internal sealed record Matrix(double[][]? Rows, int Offset, int Count);

/// <summary>The transition tables that a model's decoder reads.</summary>
/// <param name="Steps">A row for each distinct context, the stride long. For order 1, that is each tag and then the start.</param>
/// <param name="Ends">One row, with the score of ending after each row of <paramref name="Steps"/>.</param>
/// <param name="Margins">For the pruned decoder: best tag by rival, the most that the rival can gain in the next step; then the ends.</param>
/// <param name="Arrivals">For the dense decoder: tag by previous tag, with a last row for the end.</param>
/// <param name="Contexts">For higher orders: the offset of each context's row number.</param>
/// <param name="ContextCount">The number of contexts.</param>
internal sealed record TransitionPlan(Matrix Steps, Matrix Ends, Matrix? Margins, Matrix? Arrivals, int Contexts, int ContextCount)
{
    private const int MostReadable = 4096;

    // Exact margins take cubic time to find. Above this, a looser bound serves.
    private const int MostTagsForExactMargins = 512;

    public static TransitionPlan Of(ModelDefinition model, TransitionMatrix matrix, LanePlan lanes, DataBuilder data)
    {
        int tagCount = lanes.TagCount;
        double[][] steps = [.. matrix.Rows.Select(row => Padded(tag => lanes.ToLane(row[tag]), lanes.Impossible))];
        double[] ends = [.. matrix.Rows.Select(row => lanes.ToLane(row[tagCount]))];
        double[][]? arrivals = lanes.Decoder != Decoder.Dense ? null
            : [.. Enumerable.Range(0, tagCount + 1).Select(tag => Padded(previous => lanes.ToLane(matrix.Rows[previous][tag]), 0))];
        return new TransitionPlan(
            Place(steps),
            Place([ends]),
            lanes.Decoder == Decoder.Pruned ? Place(FindMargins()) : null,
            arrivals is null ? null : Place(arrivals),
            model.Order > 1 ? data.Add<int>(matrix.RowOfContext) : 0,
            matrix.RowOfContext.Length);

        double[] Padded(Func<int, double> value, double padding) => [.. Enumerable.Range(0, lanes.Stride).Select(tag => tag < tagCount ? value(tag) : padding)];

        Matrix Place(double[][] rows)
        {
            int count = rows.Length * rows[0].Length;
            if (count <= MostReadable && model.Order == 1)
            {
                return new Matrix(rows, 0, count);
            }

            int offset = data.Reserve(0, sizeof(double));
            Array.ForEach(rows, row => data.Add<byte>(Rows.Encode(row, RowFormat.Lanes, lanes)));
            return new Matrix(null, offset, count);
        }

        // A rival survives if its distance behind the best tag, plus its margin, is not negative.
        double[][] FindMargins()
        {
            double[] highest = [.. steps.Select(row => row.Take(tagCount).Max())], lowest = [.. steps.Select(row => row.Take(tagCount).Min())];
            return [.. Enumerable.Range(0, tagCount).Select(best => Padded(rival => rival == best ? -1 : Margin(best, rival), lanes.Impossible)), Padded(tag => ends[tag], 0)];

            double Margin(int best, int rival)
            {
                double gain = tagCount > MostTagsForExactMargins ? highest[rival] - lowest[best] : Gain(steps[best], steps[rival]);

                // A later tag loses a tie, and a tie between doubles has a tolerance.
                return Math.Max(-1, !lanes.IsShort ? gain + 1e-8 : rival > best ? gain - 1 : gain);
            }
        }

        double Gain(double[] best, double[] rival)
        {
            double gain = double.NegativeInfinity, impossible = lanes.Impossible;
            for (int tag = 0; tag < tagCount; tag++)
            {
                gain = rival[tag] != impossible && rival[tag] - best[tag] > gain ? rival[tag] - best[tag] : gain;
            }

            return gain;
        }
    }
}

namespace CompiledTagger.Training;

/// <summary>
/// Reduces each word's contexts to a short vector of length 1, by the spectral method of Stratos, Collins and Hsu (2015).
/// </summary>
/// <remarks>
/// Counts are scaled as in canonical correlation analysis, and subspace iteration finds the leading singular vectors. Any
/// orthonormal basis of them will do, since only angles are used. Every sum has a fixed order, whatever the processor.
/// </remarks>
internal static class WordVectors
{
    public const int Dimensions = 96;

    private const int Iterations = 6, RowsInBlock = 1024;

    /// <summary>Words by dimensions.</summary>
    public static float[] Of(SparseMatrix counts, ParallelOptions parallel, Action<double> report)
    {
        Scale(counts);
        SparseMatrix transposed = counts.Transpose();
        var random = new SeededRandom(1);
        float[] words = [], contexts = [.. Enumerable.Range(0, counts.Width * Dimensions).Select(_ => (float)random.NextFraction() - 0.5f)];
        for (int iteration = 1; iteration <= Iterations; iteration++)
        {
            contexts = iteration == 1 ? contexts : Orthonormalize(transposed.Times(words, Dimensions, parallel), parallel);
            words = Orthonormalize(counts.Times(contexts, Dimensions, parallel), parallel);
            report((double)iteration / Iterations);
        }

        for (int first = 0; first < words.Length; first += Dimensions)
        {
            Normalize(words.AsSpan(first, Dimensions));
        }

        return words;
    }

    public static void Normalize(Span<float> vector)
    {
        float squares = 0;
        foreach (float value in vector)
        {
            squares += value * value;
        }

        foreach (ref float value in vector)
        {
            value = squares > 0 ? value / MathF.Sqrt(squares) : 0;
        }
    }

    // Square roots steady the counts. Each is then divided by the root of its word's total, and by the power 3/8 of its context's.
    private static void Scale(SparseMatrix counts)
    {
        double[] contextTotals = new double[counts.Width];
        for (int cell = 0; cell < counts.Values.Length; cell++)
        {
            contextTotals[counts.Columns[cell]] += counts.Values[cell];
        }

        double[] divisors = Array.ConvertAll(contextTotals, total => Root(Root(Root(Root(total * total * total)))));
        for (int row = 0; row < counts.Height; row++)
        {
            double divisor = Root(Root(counts.ValuesOf(row).ToArray().Sum(count => (double)count)));
            for (int cell = counts.First[row]; cell < counts.First[row + 1]; cell++)
            {
                counts.Values[cell] = (float)(Root(counts.Values[cell]) / (divisor * divisors[counts.Columns[cell]]));
            }
        }

        static double Root(double value) => Math.Sqrt(value);
    }

    private static float[] Orthonormalize(float[] rows, ParallelOptions parallel)
    {
        float[] basis = BasisOf(Gram(rows, parallel)), result = new float[rows.Length];
        Parallel.For(0, rows.Length / Dimensions, parallel, row =>
        {
            for (int dimension = 0; dimension < Dimensions; dimension++)
            {
                FloatRows.AddScaled(Row(basis, dimension), rows[(row * Dimensions) + dimension], Row(result, row));
            }
        });
        return result;
    }

    // The inner product of every two columns.
    private static double[] Gram(float[] rows, ParallelOptions parallel)
    {
        int height = rows.Length / Dimensions;
        float[][] blocks = new float[(height + RowsInBlock - 1) / RowsInBlock][];
        Parallel.For(0, blocks.Length, parallel, block =>
        {
            blocks[block] = new float[Dimensions * Dimensions];
            for (int row = block * RowsInBlock; row < Math.Min(height, (block + 1) * RowsInBlock); row++)
            {
                for (int dimension = 0; dimension < Dimensions; dimension++)
                {
                    FloatRows.AddScaled(Row(rows, row), rows[(row * Dimensions) + dimension], Row(blocks[block], dimension));
                }
            }
        });
        return [.. Enumerable.Range(0, Dimensions * Dimensions).Select(cell => blocks.Sum(block => (double)block[cell]))];
    }

    // Gram-Schmidt under that inner product: how to mix the columns so that they become orthonormal.
    private static float[] BasisOf(double[] gram)
    {
        const double Negligible = 1e-5;
        var mixes = new List<double[]>();
        for (int column = 0; column < Dimensions; column++)
        {
            double[] mix = new double[Dimensions];
            mix[column] = 1;
            foreach (double[] earlier in mixes)
            {
                double overlap = Inner(earlier, column);
                mix = [.. mix.Zip(earlier, (own, other) => own - (overlap * other))];
            }

            // A short text has fewer dimensions than are asked for, and the rest stay 0.
            double square = Inner(mix, column), scale = square > Negligible * gram[column * (Dimensions + 1)] ? 1 / Math.Sqrt(square) : 0;
            mixes.Add(Array.ConvertAll(mix, share => share * scale));
        }

        return [.. Enumerable.Range(0, Dimensions).SelectMany(from => mixes.Select(mix => (float)mix[from]))];

        double Inner(double[] mix, int column) => mix.Select((share, other) => share * gram[(column * Dimensions) + other]).Sum();
    }

    public static Span<float> Row(float[] rows, int row) => rows.AsSpan(row * Dimensions, Dimensions);
}

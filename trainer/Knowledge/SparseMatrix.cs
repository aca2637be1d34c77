namespace CompiledTagger.Training;

/// <summary>A matrix in compressed rows.</summary>
/// <param name="First">For each row, and one more, where its cells start.</param>
/// <param name="Columns">Each cell's column.</param>
/// <param name="Values">Each cell's value.</param>
/// <param name="Width">The number of columns.</param>
internal sealed record SparseMatrix(int[] First, int[] Columns, float[] Values, int Width)
{
    public int Height => First.Length - 1;

    public Span<float> ValuesOf(int row) => Values.AsSpan(First[row]..First[row + 1]);

    public SparseMatrix Transpose()
    {
        int[] first = new int[Width + 1];
        Array.ForEach(Columns, column => first[column + 1]++);
        for (int column = 0; column < Width; column++)
        {
            first[column + 1] += first[column];
        }

        int[] next = [.. first], rows = new int[Columns.Length];
        float[] values = new float[Values.Length];
        for (int row = 0; row < Height; row++)
        {
            for (int cell = First[row]; cell < First[row + 1]; cell++)
            {
                int place = next[Columns[cell]]++;
                (rows[place], values[place]) = (row, Values[cell]);
            }
        }

        return new SparseMatrix(first, rows, values, Height);
    }

    /// <summary>The product with a dense matrix whose rows are a whole number of vectors long.</summary>
    public float[] Times(float[] dense, int width, ParallelOptions parallel)
    {
        float[] product = new float[Height * width];
        Parallel.For(0, Height, parallel, row =>
        {
            Span<float> sum = product.AsSpan(row * width, width);
            for (int cell = First[row]; cell < First[row + 1]; cell++)
            {
                FloatRows.AddScaled(dense.AsSpan(Columns[cell] * width, width), Values[cell], sum);
            }
        });
        return product;
    }
}

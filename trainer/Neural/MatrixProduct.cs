using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A matrix in an array, with any distance between its rows and between its columns.</summary>
internal readonly record struct MatrixView(float[] Cells, int First, int RowStep, int ColumnStep = 1)
{
    public MatrixView Transposed => this with { RowStep = ColumnStep, ColumnStep = RowStep };

    public MatrixView FromRow(int row) => this with { First = First + (row * RowStep) };

    public Span<float> Row(int row, int length) => Cells.AsSpan(First + (row * RowStep), length);
}

/// <summary>Multiplies matrices, which the tensor library cannot. It fuses no multiply-add, so every machine rounds alike.</summary>
internal static class MatrixProduct
{
    private const int Lanes = 16, TileRows = 4;

    /// <summary>
    /// Adds left (rows by depth) times right (depth by columns) to a sum. The columns are a multiple of 16, and lie side by side.
    /// </summary>
    public static void Add(MatrixView left, MatrixView right, MatrixView sum, (int Rows, int Depth, int Columns) size)
    {
        // These slices are what keeps the unchecked reads below inside the arrays.
        var a = new Unchecked<float>(
            left.Cells.AsSpan(left.First, ((size.Rows - 1) * left.RowStep) + ((size.Depth - 1) * left.ColumnStep) + 1));
        var b = new Unchecked<float>(right.Cells.AsSpan(right.First, ((size.Depth - 1) * right.RowStep) + size.Columns));
        var c = new Unchecked<float>(sum.Cells.AsSpan(sum.First, ((size.Rows - 1) * sum.RowStep) + size.Columns));
        var steps = new Steps(left.RowStep, left.ColumnStep, right.RowStep, sum.RowStep, size.Depth);

        int tiledRows = size.Rows / TileRows * TileRows, tiledColumns = size.Columns & -(2 * Lanes);
        for (int column = 0; column < tiledColumns; column += 2 * Lanes)
        {
            for (nint row = 0; row < tiledRows; row += TileRows)
            {
                AddTile(a.From(row * steps.LeftRow), b.From(column), c.From((row * steps.SumRow) + column), steps);
            }
        }

        for (nint row = 0; row < size.Rows; row++)
        {
            AddRow(a.From(row * steps.LeftRow), b, c.From(row * steps.SumRow), steps, row < tiledRows ? tiledColumns : 0, size.Columns);
        }
    }

    // Four rows by two vectors. Eight sums hide the latency of the additions, and share their loads.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(Unchecked<float> left, Unchecked<float> right, Unchecked<float> sum, in Steps steps)
    {
        (nint down, nint across, nint next) = (steps.LeftRow, steps.LeftColumn, steps.RightRow);
        Vector512<float> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
        for (nint depth = steps.Depth, from = 0, row = 0; depth > 0; depth--, from += across, row += next)
        {
            Vector512<float> low = right.Read<Vector512<float>>(row), high = right.Read<Vector512<float>>(row + Lanes);
            AddProducts(left[from], low, high, ref a0, ref a1);
            AddProducts(left[from + down], low, high, ref b0, ref b1);
            AddProducts(left[from + (2 * down)], low, high, ref c0, ref c1);
            AddProducts(left[from + (3 * down)], low, high, ref d0, ref d1);
        }

        Store(sum, a0, a1);
        Store(sum.From(steps.SumRow), b0, b1);
        Store(sum.From(2 * steps.SumRow), c0, c1);
        Store(sum.From(3 * steps.SumRow), d0, d1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(Unchecked<float> left, Unchecked<float> right, Unchecked<float> sum, in Steps steps, int column, int end)
    {
        (nint across, nint next) = (steps.LeftColumn, steps.RightRow);
        for (; column + (4 * Lanes) <= end; column += 4 * Lanes)
        {
            Vector512<float> a = default, b = default, c = default, d = default;
            for (nint depth = steps.Depth, from = 0, row = column; depth > 0; depth--, from += across, row += next)
            {
                AddProducts(left[from], right.Read<Vector512<float>>(row), right.Read<Vector512<float>>(row + Lanes), ref a, ref b);
                AddProducts(
                    left[from],
                    right.Read<Vector512<float>>(row + (2 * Lanes)),
                    right.Read<Vector512<float>>(row + (3 * Lanes)),
                    ref c,
                    ref d);
            }

            Store(sum.From(column), a, b);
            Store(sum.From(column + (2 * Lanes)), c, d);
        }

        for (; column < end; column += Lanes)
        {
            Vector512<float> total = sum.Read<Vector512<float>>(column);
            for (nint depth = 0; depth < steps.Depth; depth++)
            {
                total += right.Read<Vector512<float>>((depth * next) + column) * left[depth * across];
            }

            sum.Write(column, total);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProducts(
        float factor, Vector512<float> low, Vector512<float> high, ref Vector512<float> lowSum, ref Vector512<float> highSum)
    {
        var factors = Vector512.Create(factor);
        lowSum += factors * low;
        highSum += factors * high;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Unchecked<float> sum, Vector512<float> low, Vector512<float> high)
    {
        sum.Write(0, sum.Read<Vector512<float>>(0) + low);
        sum.Write(Lanes, sum.Read<Vector512<float>>(Lanes) + high);
    }

    private readonly record struct Steps(nint LeftRow, nint LeftColumn, nint RightRow, nint SumRow, nint Depth);
}

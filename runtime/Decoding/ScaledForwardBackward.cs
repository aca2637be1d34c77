using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledTagger.CompilerServices;

/// <summary>
/// Forward-backward for first-order models on vectors of single-precision factors, rescaled at each token. It uses one
/// vector width and no fused multiply-add, so every machine rounds alike and training is reproducible.
/// </summary>
/// <remarks>Rows are <see cref="StrideOf"/> floats long, and zero past the last tag.</remarks>
internal static class ScaledForwardBackward
{
    private const int Width = 8;

    // Underflow drops less than 1e-34 from a product. Scaled by at most the first of these, and worth at most the second
    // to the rest of the sentence, that is less than the third.
    private const float LargestScale = 1e12f, LargestBeta = 1e10f, LargestLoss = 1e-12f;

    /// <summary>Where no transition factor is smaller than this, no beta can be too large, whatever the sentence.</summary>
    public const float SmallestSafeFactor = 1 / LargestBeta;

    public static int StrideOf(int tagCount) => (tagCount + Width - 1) & -Width;

    /// <summary>Replaces scores of at most 0 by their exponentials. Those below -80 become 0.</summary>
    public static void Exponentiate(Span<float> scores)
    {
        foreach (ref Vector256<float> lanes in Vectors(scores))
        {
            // exp(x) = 2^n * exp(r), with |r| at most ln(2) / 2, where a Taylor series of degree 7 is exact to a float.
            Vector256<float> x = Vector256.Max(lanes, Vector256.Create(-81f));
            Vector256<float> n = Vector256.Floor((x * 1.44269504f) + Vector256.Create(0.5f));
            Vector256<float> r = x - (n * 0.693359375f) + (n * 2.12194440e-4f);
            Vector256<float> series = (r * (1f / 5040)) + Vector256.Create(1f / 720);
            series = (series * r) + Vector256.Create(1f / 120);
            series = (series * r) + Vector256.Create(1f / 24);
            series = (series * r) + Vector256.Create(1f / 6);
            series = (series * r) + Vector256.Create(0.5f);
            series = (((series * r) + Vector256<float>.One) * r) + Vector256<float>.One;
            Vector256<float> power = ((n + Vector256.Create(12583039f)).AsInt32() << 23).AsSingle();
            lanes = (series * power) & Vector256.GreaterThanOrEqual(x, Vector256.Create(-80f));
        }
    }

    /// <summary>The forward pass. It returns false if single precision cannot be trusted with this sentence.</summary>
    /// <param name="tagCount">The number of tags.</param>
    /// <param name="factors">
    /// Tokens by tags: emission factors of at most 1, those of the start and end included. They are scaled in place.
    /// </param>
    /// <param name="forward">Previous tag by tag: one matrix, or one for each token.</param>
    /// <param name="alpha">Tokens by tags: receives the forward probabilities, each row summing to 1.</param>
    /// <param name="logTotal">The logarithm of the sum, over all paths, of the product of their factors.</param>
    public static bool Forward(int tagCount, Span<float> factors, ReadOnlySpan<float> forward, Span<float> alpha, out double logTotal)
    {
        int stride = StrideOf(tagCount), length = factors.Length / stride, matrix = tagCount * stride;
        int step = forward.Length > matrix ? matrix : 0;
        double total = 1;
        logTotal = 0;
        for (int t = 0; t < length; t++)
        {
            Span<float> row = alpha.Slice(t * stride, stride), emission = factors.Slice(t * stride, stride);
            if (t == 0)
            {
                row.Fill(1);
            }
            else
            {
                Multiply(alpha.Slice((t - 1) * stride, tagCount), forward.Slice(t * step, matrix), row);
            }

            float sum = MultiplyAndSum(row, emission, row);
            if (!(sum > 1 / LargestScale))
            {
                return false;
            }

            Scale(row, 1 / sum);
            Scale(emission, 1 / sum);
            total *= sum;
            if (total is < 1e-200 or > 1e200)
            {
                (logTotal, total) = (logTotal + Math.Log(total), 1);
            }
        }

        logTotal += Math.Log(total);
        return true;
    }

    /// <summary>Whether every path that underflowed in the forward pass is proven not to matter.</summary>
    /// <remarks>
    /// A path that falls far behind and later wins shows as a huge beta, unless it underflows backwards too. This is a
    /// backward pass that adds the most that underflow can drop at each step, so its betas are never below the true ones.
    /// </remarks>
    /// <param name="tagCount">The number of tags.</param>
    /// <param name="factors">As the forward pass left them.</param>
    /// <param name="backward">Tag by previous tag.</param>
    /// <param name="room">Two rows to work in.</param>
    public static bool LosesNothing(int tagCount, Span<float> factors, ReadOnlySpan<float> backward, Span<float> room)
    {
        int stride = StrideOf(tagCount);
        Span<float> beta = room[..stride], weighted = room.Slice(stride, stride);
        beta.Fill(1);
        for (int start = factors.Length - stride; start > 0; start -= stride)
        {
            MultiplyAndSum(factors.Slice(start, stride), beta, weighted);
            Multiply(weighted[..tagCount], backward[..(tagCount * stride)], beta);
            Vector256<float> sum = default;
            foreach (ref Vector256<float> lanes in Vectors(beta))
            {
                lanes += Vector256.Create(LargestLoss);
                sum += lanes;
            }

            if (!(Vector256.Sum(sum) <= LargestBeta))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The backward pass. It returns false if single precision cannot be trusted with this sentence.</summary>
    /// <param name="tagCount">The number of tags.</param>
    /// <param name="factors">
    /// As the forward pass left them. On return, such that the marginal of tags (i, j) at (t - 1, t) is
    /// alpha[t - 1, i] * forward[i, j] * factors[t, j].
    /// </param>
    /// <param name="backward">The transpose of each forward matrix.</param>
    /// <param name="alpha">From the forward pass.</param>
    /// <param name="marginals">Tokens by tags: receives the marginals.</param>
    public static bool Backward(int tagCount, Span<float> factors, ReadOnlySpan<float> backward, Span<float> alpha, Span<float> marginals)
    {
        int stride = StrideOf(tagCount), length = factors.Length / stride, matrix = tagCount * stride;
        int step = backward.Length > matrix ? matrix : 0;
        marginals.Slice((length - 1) * stride, stride).Fill(1);
        Vector256<float> largest = default;
        for (int t = length - 1; t >= 0; t--)
        {
            // The row holds beta. Its product with alpha sums to 1 but for rounding, which must not build up.
            Span<float> row = marginals.Slice(t * stride, stride), emission = factors.Slice(t * stride, stride);
            foreach (Vector256<float> lanes in Vectors(row))
            {
                largest += Vector256.GreaterThan(lanes, Vector256.Create(LargestScale)) & Vector256<float>.One;
            }

            MultiplyAndSum(emission, row, emission);
            float correction = 1 / MultiplyAndSum(row, alpha.Slice(t * stride, stride), row);
            Scale(row, correction);
            Scale(emission, correction);
            if (t > 0)
            {
                Multiply(emission[..tagCount], backward.Slice(t * step, matrix), marginals.Slice((t - 1) * stride, stride));
            }
        }

        return largest == Vector256<float>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<float>> Vectors(Span<float> row) => MemoryMarshal.Cast<float, Vector256<float>>(row);

    // result = weights * matrix. The callers slice the matrix to weights.Length rows of result.Length, which keeps
    // the unchecked loads inside it. Three sums at a time hide the latency of the additions.
    private static void Multiply(ReadOnlySpan<float> weights, ReadOnlySpan<float> matrix, Span<float> result)
    {
        var cells = new Unchecked<float>(matrix);
        Span<Vector256<float>> sums = Vectors(result);
        nint stride = result.Length;
        int column = 0;
        for (; column + 3 <= sums.Length; column += 3)
        {
            Vector256<float> a = default, b = default, c = default;
            nint cell = (nint)column * Width;
            foreach (float weight in weights)
            {
                var factor = Vector256.Create(weight);
                a += factor * cells.Read<Vector256<float>>(cell);
                b += factor * cells.Read<Vector256<float>>(cell + Width);
                c += factor * cells.Read<Vector256<float>>(cell + (2 * Width));
                cell += stride;
            }

            (sums[column], sums[column + 1], sums[column + 2]) = (a, b, c);
        }

        for (; column < sums.Length; column++)
        {
            Vector256<float> sum = default;
            nint cell = (nint)column * Width;
            foreach (float weight in weights)
            {
                sum += weight * cells.Read<Vector256<float>>(cell);
                cell += stride;
            }

            sums[column] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float MultiplyAndSum(Span<float> left, Span<float> right, Span<float> product)
    {
        Span<Vector256<float>> a = Vectors(left), b = Vectors(right), result = Vectors(product);
        Vector256<float> sum = default;
        for (int i = 0; i < a.Length; i++)
        {
            sum += result[i] = a[i] * b[i];
        }

        Vector128<float> half = sum.GetLower() + sum.GetUpper();
        return (half[0] + half[1]) + (half[2] + half[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(Span<float> row, float factor)
    {
        foreach (ref Vector256<float> lanes in Vectors(row))
        {
            lanes *= factor;
        }
    }
}

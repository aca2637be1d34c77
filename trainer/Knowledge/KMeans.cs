using System.Numerics.Tensors;
using System.Runtime.Intrinsics;

namespace CompiledTagger.Training;

/// <summary>Puts word vectors into classes by angle. The classes are fitted to the frequent words, whose vectors are the surest.</summary>
internal static class KMeans
{
    private const int MostFitted = 60_000, Iterations = 12, Block = 32;

    /// <summary>The class of each word. The words come most frequent first.</summary>
    public static int[] Classify(float[] vectors, int width, int classCount, ParallelOptions parallel)
    {
        int wordCount = vectors.Length / width, fitted = Math.Min(wordCount, MostFitted);
        float[] centres = new float[classCount * width];
        for (int number = 0; number < classCount; number++)
        {
            // The seeds lie thickest among the most frequent words, which differ the most in how they are used.
            double share = (double)number / classCount;
            int seed = number + (int)(share * share * (fitted - classCount) / 2);
            vectors.AsSpan(seed * width, width).CopyTo(Row(centres, width, number));
        }

        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            int[] classes = Nearest(vectors, width, fitted, centres, parallel);
            Array.Clear(centres);
            for (int word = 0; word < fitted; word++)
            {
                FloatRows.AddScaled(Row(vectors, width, word), WeightOf(word), Row(centres, width, classes[word]));
            }

            for (int number = 0; number < classCount; number++)
            {
                WordVectors.Normalize(Row(centres, width, number));
            }
        }

        return Nearest(vectors, width, wordCount, centres, parallel);
    }

    /// <summary>The same by distance, for vectors of any length whose last dimension is spare.</summary>
    public static int[] ByDistance(float[] vectors, int width, int classCount, ParallelOptions parallel)
    {
        // Seen from far enough off, distances are angles.
        const float Distance = 2;
        float height = Distance * (1 + Math.Abs(TensorPrimitives.MaxMagnitude(vectors)));
        float[] lifted = [.. vectors];
        for (int word = 0; word < vectors.Length / width; word++)
        {
            Row(lifted, width, word)[^1] = height;
            WordVectors.Normalize(Row(lifted, width, word));
        }

        return Classify(lifted, width, classCount, parallel);
    }

    /// <summary>How much the word of a rank counts towards its class's centre.</summary>
    public static float WeightOf(int rank) => 1 / MathF.Sqrt(rank + 100);

    private static Span<float> Row(float[] rows, int width, int row) => rows.AsSpan(row * width, width);

    private static int[] Nearest(float[] vectors, int width, int wordCount, float[] centres, ParallelOptions parallel)
    {
        // The centres go side by side in blocks, so that each lane sums one inner product, in the same order on every processor.
        int classCount = centres.Length / width, blocks = (classCount + Block - 1) / Block;
        float[] lanes = new float[blocks * Block * width];
        for (int cell = 0; cell < centres.Length; cell++)
        {
            (int number, int dimension) = Math.DivRem(cell, width);
            lanes[(((number / Block * width) + dimension) * Block) + (number % Block)] = centres[cell];
        }

        int[] classes = new int[wordCount];
        Parallel.For(0, wordCount, parallel, word =>
        {
            Span<float> products = stackalloc float[blocks * Block];
            for (int block = 0; block < blocks; block++)
            {
                Multiply(Row(vectors, width, word), lanes.AsSpan(block * Block * width), products[(block * Block)..]);
            }

            classes[word] = Math.Max(0, products.IndexOf(TensorPrimitives.Max(products[..classCount])));
        });
        return classes;
    }

    private static void Multiply(Span<float> vector, Span<float> block, Span<float> products)
    {
        Span<Vector256<float>> lanes = FloatRows.Vectors(block), sums = FloatRows.Vectors(products);
        Vector256<float> first = default, second = default, third = default, fourth = default;
        foreach (float value in vector)
        {
            fourth += lanes[3] * value;
            third += lanes[2] * value;
            second += lanes[1] * value;
            first += lanes[0] * value;
            lanes = lanes[4..];
        }

        (sums[0], sums[1], sums[2], sums[3]) = (first, second, third, fourth);
    }
}

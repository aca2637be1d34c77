using System.Numerics.Tensors;

namespace CompiledTagger.Training;

/// <summary>Hides units by chance, and scales the others up to make up for it. A row's mask is a random run of one long one.</summary>
internal sealed class Dropout
{
    private const int Starts = 1 << 12;

    private readonly float[] _factors;

    public Dropout(double chance, SeededRandom random)
    {
        Chance = chance;
        _factors = [.. Enumerable.Range(0, Starts + (2 * Limits.HiddenUnits))
            .Select(_ => random.NextFraction() < chance ? 0 : (float)(1 / (1 - chance)))];
    }

    public static Dropout None { get; } = new(0, new SeededRandom(0));

    public double Chance { get; }

    /// <summary>Multiplies each row by its mask. The same seed gives the same masks, for the gradient.</summary>
    public void Apply(Activations rows, int length, int seed)
    {
        var random = new SeededRandom(seed);
        for (int row = 0; row < length && Chance > 0; row++)
        {
            TensorPrimitives.Multiply(rows[row], Mask(rows[row].Length, random), rows[row]);
        }
    }

    public ReadOnlySpan<float> Mask(int length, SeededRandom random) => _factors.AsSpan((int)(random.Next() % Starts), length);
}

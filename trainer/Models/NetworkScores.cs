using System.Numerics.Tensors;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>A network's scores for one sentence, computed plainly as the manual defines them.</summary>
internal static class NetworkScores
{
    private const int One = Network.One, Largest = 511;

    /// <summary>For each token, the score of each tag, given the sum of its templates' rows.</summary>
    /// <param name="network">The network.</param>
    /// <param name="sums">The sums.</param>
    /// <param name="isOpen">The tokens that a gate leaves open. Only their scores mean anything. By default all.</param>
    public static double[][] Of(Network network, int[][] sums, bool[]? isOpen = null)
    {
        isOpen ??= Array.ConvertAll(sums, _ => true);
        int[][] inputs = Array.ConvertAll(sums, sum => Array.ConvertAll(sum, value => Math.Clamp(value, -One, One - 1)));
        int[][] hidden = network.Window.Count > 0
            ? ThroughWindow(network, inputs)
            : [.. ThroughGru(network.Forward, inputs, isOpen).Zip(
                ThroughGru(network.Backward, [.. Enumerable.Reverse(inputs)], [.. Enumerable.Reverse(isOpen)]).Reverse(),
                (left, right) => (int[])[.. left, .. right])];
        return Array.ConvertAll(
            hidden, units => network.Output.Select(row => Unit(row[0], row.AsSpan(1), units, shift: 8) / 16.0).ToArray());
    }

    private static int[][] ThroughWindow(Network network, int[][] inputs) => [.. inputs.Select((_, position) =>
    {
        int[] window = [.. Enumerable.Range(position - network.Radius, (2 * network.Radius) + 1)
            .SelectMany(index => inputs.ElementAtOrDefault(index) ?? new int[network.Width])];
        return network.Window.Select(row => Math.Clamp(Unit(row[0], row.AsSpan(1), window), 0, (2 * One) - 1)).ToArray();
    })];

    private static IEnumerable<int[]> ThroughGru(List<int[]> rows, int[][] inputs, bool[] isOpen)
    {
        int count = rows.Count / Network.Gates;
        int[] state = new int[count];
        foreach ((int position, int[] input) in inputs.Select((input, position) => (position, input)))
        {
            if (!isOpen.Skip(position).Take(1 + NeuralScores.Context).Contains(true))
            {
                yield return state = new int[count];
                continue;
            }

            int[] given = [.. rows.Select(row => Unit(row[0], row.AsSpan(1, input.Length), input))];
            int[] recalled = [.. rows.Select(row => Unit(0, row.AsSpan(1 + input.Length), state))];
            state = [.. state.Select((before, unit) =>
            {
                (int reset, int update, int third) = (given[unit] + recalled[unit],
                    given[count + unit] + recalled[count + unit],
                    (2 * count) + unit);
                int candidate = Curve(given[third] + Gated(reset, recalled[third]));
                return Math.Min(before + Gated(update, candidate - before), One - 1);
            })];
            yield return state;
        }
    }

    private static int Unit(int bias, ReadOnlySpan<int> weights, int[] inputs, int shift = 6)
    {
        int sum = (bias * One) + TensorPrimitives.Dot(weights[..inputs.Length], inputs);
        return Math.Clamp(Rounded(sum, shift), -Largest, Largest);
    }

    private static int Curve(int sum)
    {
        int clamped = Math.Clamp(sum, -2 * One, 2 * One);
        return clamped - Rounded(clamped * Math.Abs(clamped), 8);
    }

    private static int Gated(int sum, int value) => Rounded(Rounded(Curve(sum) + One, 1) * value, 6);

    // Divides by a power of two. A half goes up.
    private static int Rounded(int number, int shift) => (number + (1 << (shift - 1))) >> shift;
}

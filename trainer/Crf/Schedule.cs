namespace CompiledTagger.Training;

/// <summary>
/// The sentences that each pass visits, in a random order. One of weight 2 comes twice in a pass, and one of 0.1 in every tenth.
/// </summary>
internal sealed class Schedule(double[] weights)
{
    private const double GoldenRatio = 0.6180339887498949;

    private readonly bool _isEven = Array.TrueForAll(weights, weight => weight == 1);
    private int[] _order = [.. Enumerable.Range(0, weights.Length)];
    private int _passes;

    public int[] NextPass(SeededRandom random)
    {
        _order = _isEven
            ? _order
            : [.. Enumerable.Range(0, weights.Length).SelectMany(sentence => Enumerable.Repeat(sentence, VisitsOf(sentence)))];
        _passes++;
        random.Shuffle(_order);
        return _order;
    }

    // Each sentence has a phase of its own, which spreads the light ones evenly over the passes.
    private int VisitsOf(int sentence)
    {
        double phase = sentence * GoldenRatio % 1;
        return (int)(Math.Floor(phase + ((_passes + 1) * weights[sentence])) - Math.Floor(phase + (_passes * weights[sentence])));
    }
}

namespace CompiledTagger.Training;

/// <summary>Where a network's weights lie in one vector: the transitions, each matrix, and then a row for each feature.</summary>
internal sealed class NetworkLayout
{
    public const int WindowRadius = 2;

    /// <summary>What a model file can hold.</summary>
    public const float LargestWeight = (float)Limits.NetworkWeight / Network.One;

    public NetworkLayout(NetworkOptions options, CrfProblem chain, int rowCount)
    {
        (Width, Hidden, FirstRow) = (options.Width!.Value, options.Hidden!.Value, chain.TransitionCount);
        Window = options.Form == NetworkForm.Window ? Add(((2 * WindowRadius) + 1) * Width, Hidden) : null;

        int directions = options.Form switch { NetworkForm.BiGru => 2, NetworkForm.Gru => 1, _ => 0 };
        Grus = [.. Enumerable.Range(0, directions)
            .Select(_ => (Add(Width, Network.Gates * Hidden), Add(Hidden, Network.Gates * Hidden, hasBias: false)))];
        Output = Add(Math.Max(1, directions) * Hidden, Limits.InUnitSteps(chain.TagCount));
        Count = FirstRow + (rowCount * Width);
    }

    public int Width { get; }

    /// <summary>The hidden units in one direction.</summary>
    public int Hidden { get; }

    public WeightMatrix? Window { get; }

    /// <summary>Forward, and then perhaps backward.</summary>
    public (WeightMatrix OfInput, WeightMatrix OfState)[] Grus { get; }

    public WeightMatrix Output { get; }

    public List<WeightMatrix> Matrices { get; } = [];

    /// <summary>Where the features' rows start. Every sentence has a gradient for all the weights before that.</summary>
    public int FirstRow { get; private set; }

    public int Count { get; }

    public float[] RandomWeights(SeededRandom random)
    {
        const double RowSpread = 0.1;
        float[] weights = new float[Count];
        Matrices.ForEach(matrix => Fill(weights.AsSpan(matrix.First..matrix.FirstBias), Math.Sqrt(3.0 / (matrix.Inputs + matrix.Outputs))));
        Fill(weights.AsSpan(FirstRow), RowSpread);
        return weights;

        void Fill(Span<float> some, double largest)
        {
            foreach (ref float weight in some)
            {
                weight = (float)(((2 * random.NextFraction()) - 1) * largest);
            }
        }
    }

    private WeightMatrix Add(int inputs, int outputs, bool hasBias = true)
    {
        var matrix = new WeightMatrix(FirstRow, inputs, outputs, hasBias);
        Matrices.Add(matrix);
        FirstRow = matrix.End;
        return matrix;
    }
}

namespace CompiledTagger.Training;

/// <summary>The features at each token of one sentence, in compressed rows. It is reused from sentence to sentence.</summary>
internal sealed class Occurrences
{
    /// <summary>For each token, and one more, where its features start.</summary>
    public int[] First { get; private set; } = [0];

    public int[] Features { get; private set; } = [];

    /// <summary>What each feature's weights are multiplied by.</summary>
    public float[] Values { get; private set; } = [];

    public Span<int> At(int position) => Features.AsSpan(First[position]..First[position + 1]);

    /// <summary>Makes room for a sentence. What is there is lost.</summary>
    public void Reserve(int tokens, int features)
    {
        First = First.Length <= tokens ? new int[tokens + 1] : First;
        if (Features.Length < features)
        {
            (Features, Values) = (new int[features], new float[features]);
        }
    }
}

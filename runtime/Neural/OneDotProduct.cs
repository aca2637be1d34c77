namespace CompiledTagger.CompilerServices;

/// <summary>The plain definition, for a processor without vector instructions.</summary>
internal readonly struct OneDotProduct(int value) : IDotProducts<OneDotProduct>
{
    private readonly int _value = value;

    public static int Count => 1;

    public static OneDotProduct Broadcast(int inputs) => new(inputs);

    public static OneDotProduct Add(
        OneDotProduct sums, OneDotProduct inputs, OneDotProduct weights, OneDotProduct moreInputs, OneDotProduct moreWeights) =>
        new(sums._value + Dot(inputs._value, weights._value) + Dot(moreInputs._value, moreWeights._value));

    public static OneDotProduct Rectify(Unchecked<short> sums)
    {
        int inputs = 0;
        for (int index = 0; index < sizeof(int); index++)
        {
            inputs |= Math.Clamp((int)sums[index], 0, sbyte.MaxValue) << (8 * index);
        }

        return new(inputs);
    }

    public static int Total(OneDotProduct sums) => sums._value;

    public static void Store(OneDotProduct sums, int shift, Unchecked<short> units) =>
        units[0] = (short)Math.Clamp(sums._value >> shift, -DenseLayer.Largest, DenseLayer.Largest);

    private static int Dot(int inputs, int weights) =>
        ((byte)inputs * (sbyte)weights) + ((byte)(inputs >> 8) * (sbyte)(weights >> 8)) + ((byte)(inputs >> 16) * (sbyte)(weights >> 16))
            + ((inputs >> 24) * (weights >> 24));
}

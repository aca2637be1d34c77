namespace CompiledTagger.CompilerServices;

/// <summary>The 32-bit sums of a few units, to which products of bytes are added.</summary>
/// <remarks>
/// Inputs are from 0 to 127 and weights within ±63, so four products fit 16 bits and an input is the same signed or unsigned.
/// No instruction below can therefore saturate, and all give the same sums.
/// </remarks>
internal interface IDotProducts<TSelf>
    where TSelf : unmanaged, IDotProducts<TSelf>
{
    /// <summary>The number of units.</summary>
    static abstract int Count { get; }

    /// <summary>Four inputs, for every unit.</summary>
    static abstract TSelf Broadcast(int inputs);

    /// <summary>As many inputs as it has bytes: each sum, cut to 0..127.</summary>
    static abstract TSelf Rectify(Unchecked<short> sums);

    /// <summary>The sum over its units.</summary>
    static abstract int Total(TSelf sums);

    /// <summary>Adds to each unit the products of two fours of inputs with its two fours of weights.</summary>
    static abstract TSelf Add(TSelf sums, TSelf inputs, TSelf weights, TSelf moreInputs, TSelf moreWeights);

    /// <summary>Writes each sum, shifted and then clamped, in 16 bits.</summary>
    static abstract void Store(TSelf sums, int shift, Unchecked<short> units);
}

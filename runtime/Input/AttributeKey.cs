namespace CompiledTagger;

/// <summary>
/// An attribute that one tagger has looked up, for <see cref="ItemSequence.AddFound"/>. It is valid only in this process.
/// </summary>
public readonly record struct AttributeKey
{
    internal AttributeKey(int owner, uint number) => (Owner, Number) = (owner, number);

    /// <summary>The tagger's number, from 1.</summary>
    internal int Owner { get; }

    internal uint Number { get; }
}

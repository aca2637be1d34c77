using CompiledTagger.CompilerServices;

namespace CompiledTagger;

/// <summary>An attribute's name that one tagger has already looked up. <see cref="ITagger{TTag}.FindAttribute"/> makes it.</summary>
public readonly record struct AttributeKey
{
    internal AttributeKey(string name, AttributeScores? owner = null, uint number = 0) => (Name, Owner, Number) = (name, owner, number);

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>Null if the name still has to be looked up.</summary>
    internal AttributeScores? Owner { get; }

    internal uint Number { get; }
}

namespace CompiledTagger;

/// <summary>Allows a tag at a token. A token that some constraint names may take only the tags allowed there.</summary>
/// <typeparam name="TTag">The tagger's enum.</typeparam>
/// <param name="position">The token's index in the sentence.</param>
/// <param name="tag">A tag that it may take.</param>
public readonly struct TagConstraint<TTag>(int position, TTag tag)
    where TTag : unmanaged
{
    /// <summary>The token's index in the sentence.</summary>
    public int Position => position;

    /// <summary>A tag that the token may take.</summary>
    public TTag Tag => tag;
}

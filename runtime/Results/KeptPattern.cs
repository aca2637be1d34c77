namespace CompiledTagger.CompilerServices;

/// <summary>The pattern from which a stored entity's value is worked out. It plays no part in that entity's equality.</summary>
internal readonly record struct KeptPattern(CompiledPattern Pattern)
{
    public bool Equals(KeptPattern other) => true;

    public override int GetHashCode() => 0;
}

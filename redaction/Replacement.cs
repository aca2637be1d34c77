namespace CompiledTagger.Redaction;

/// <summary>What takes the place of a span.</summary>
public enum Replacement
{
    /// <summary>Its type, as in <c>[PER]</c>.</summary>
    Type,

    /// <summary>A star for each char but a line break, which shows how long it was.</summary>
    Stars,

    /// <summary>Its type and a keyed hash that is the same for the same value, as in <c>[PER:3fa9c2d1e07b5a64]</c>.</summary>
    Pseudonym,
}

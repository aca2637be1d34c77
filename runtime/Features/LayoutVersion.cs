namespace CompiledTagger.CompilerServices;

/// <summary>The versions of the agreement between generated code and the runtime on how tables lie in memory.</summary>
/// <remarks>
/// Tables are read unchecked, so a released layout never changes. A new or changed table takes a new number, and what
/// only the older code calls moves to a folder of its own.
/// </remarks>
internal static class LayoutVersion
{
    /// <summary>That of release 0.1.0, whose code names no layout.</summary>
    public const int First = 1;

    public const int Current = 3;
}

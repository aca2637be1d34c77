using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>A model's sizes as a type, so that the JIT compiles an algorithm with them as constants. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IModelShape
{
    /// <summary>The number of tags.</summary>
    static abstract int TagCount { get; }

    /// <summary>The lanes from one row of scores to the next: a whole number of the widest vectors in use.</summary>
    static abstract int Stride { get; }

    /// <summary>How many earlier tags a transition reads.</summary>
    static abstract int Order { get; }
}

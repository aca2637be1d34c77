using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The functions that feature templates name. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class WordFeatures;

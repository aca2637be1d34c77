using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The functions that feature templates name, on a word of any length and script. For generated code.</summary>
/// <remarks>Each is in a file of its own in Functions. Lengths count code points. A buffer must be at least as long as the word.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class AnyWord;

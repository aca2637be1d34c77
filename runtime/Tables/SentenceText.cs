using System.ComponentModel;

namespace CompiledTagger.CompilerServices;

/// <summary>The strings of a sentence. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SentenceText
{
    /// <summary>A token's word.</summary>
    public static ReadOnlySpan<char> WordOf(scoped in Sentence sentence, int position) => sentence.KeyText(position);

    /// <summary>A token's string in a column after the word, counting from 0.</summary>
    public static string CellOf(in Sentence sentence, int column, int position) => sentence.CellAt(column, position);
}

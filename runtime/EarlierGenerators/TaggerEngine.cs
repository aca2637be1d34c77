namespace CompiledTagger.CompilerServices;

public abstract partial class TaggerEngine
{
    /// <summary>Makes an engine of layout 1.</summary>
    protected TaggerEngine(string[] tagNames, bool isHmm, int columnCount, bool stepsDependOnWords)
        : this(LayoutVersion.First, tagNames, isHmm, columnCount, stepsDependOnWords, hasRules: false)
    {
    }

    /// <summary>The values of an item's attributes.</summary>
    protected static ReadOnlySpan<double> ValuesOf(scoped in Sentence sentence, int position) => sentence.Items!.ValuesOf(position);

    /// <summary>A token's word; or, in a sequence of items, the name of the attribute with this number.</summary>
    protected static ReadOnlySpan<char> WordOf(scoped in Sentence sentence, int position) => sentence.KeyText(position);

    /// <summary>A token's string in a column after the word, counting from 0.</summary>
    protected static string CellOf(in Sentence sentence, int column, int position) => sentence.CellAt(column, position);
}

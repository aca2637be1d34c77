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
}

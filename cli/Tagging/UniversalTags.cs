namespace CompiledTagger.Tool;

/// <summary>The parts of speech of Universal Dependencies.</summary>
internal static class UniversalTags
{
    private static readonly string[] s_all = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".Split(' ');

    public static bool Contains(string tag) => s_all.Contains(tag);

    /// <summary>The column of CoNLL-U in which these tags belong.</summary>
    public static string ColumnFor(IEnumerable<string> tags) => tags.All(Contains) ? "upos" : "xpos";
}

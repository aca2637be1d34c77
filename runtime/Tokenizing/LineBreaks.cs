namespace CompiledTagger;

/// <summary>What a single line break means. An empty line ends any sentence of prose.</summary>
public enum LineBreaks
{
    /// <summary>It is a space, as in wrapped prose.</summary>
    Space,

    /// <summary>It ends a sentence, as where each line is a record.</summary>
    Sentence,

    /// <summary>It ends a sentence unless the lines look like wrapped prose. So does the gap between two cells of a table.</summary>
    /// <remarks>A heading, a row of a table and a fence of Markdown are each one sentence, whatever they hold.</remarks>
    Auto,
}

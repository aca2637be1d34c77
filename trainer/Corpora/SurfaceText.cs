namespace CompiledTagger.Training;

/// <summary>What a corpus says of a sentence's raw text.</summary>
/// <param name="Text">The raw text.</param>
/// <param name="StartsParagraph">Whether a paragraph or document starts here.</param>
/// <param name="Groups">The multi-word tokens: the index of the first word, the number of words, and how they are written together.</param>
internal sealed record SurfaceText(string Text, bool StartsParagraph, IReadOnlyList<(int First, int Count, string Form)> Groups)
{
    /// <summary>The text that the tokens and their <c>SpaceAfter</c> spell, where the <c># text</c> line differs from it.</summary>
    public string? Spelt { get; init; }
}

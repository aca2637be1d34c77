namespace CompiledTagger.Training;

/// <summary>A span as a tool exports it.</summary>
/// <param name="Start">Its first offset.</param>
/// <param name="End">The offset after it.</param>
/// <param name="Type">Its label.</param>
/// <param name="Quote">Its text, where the tool gives that too.</param>
internal readonly record struct LabeledSpan(int Start, int End, string Type, string? Quote);

/// <summary>A text with spans by offsets.</summary>
/// <param name="Text">The text.</param>
/// <param name="Spans">The spans, in any order.</param>
/// <param name="Unit">What its tool's offsets count.</param>
/// <param name="File">The file.</param>
/// <param name="Line">The line on which its record starts.</param>
internal sealed record SpanDocument(string Text, LabeledSpan[] Spans, OffsetUnit Unit, string File, long Line)
{
    /// <summary>The tool's own tokens, if it has any.</summary>
    public (int Start, int End)[]? Tokens { get; init; }

    /// <summary>Where its own sentences start, if it has any.</summary>
    public HashSet<int>? SentenceStarts { get; init; }
}

internal enum OffsetUnit
{
    CodePoints,
    Utf16,

    // A browser shows CR LF as one line break, and some tools count what it shows.
    CodePointsWithoutCr,
    Utf16WithoutCr,
    Utf8,
}

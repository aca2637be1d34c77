namespace CompiledTagger.Training;

/// <summary>A span as a tool exports it.</summary>
/// <param name="Start">Its first offset.</param>
/// <param name="End">The offset after it.</param>
/// <param name="Type">Its label.</param>
/// <param name="Quote">Its text, where the tool gives that too.</param>
internal readonly record struct LabeledSpan(int Start, int End, string Type, string? Quote)
{
    /// <summary>Whether it is a further piece of the span before it.</summary>
    public bool GoesOn { get; init; }
}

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

    /// <summary>The stretches in which what has no span is known to be outside any. Null stands for the whole text.</summary>
    public (int Start, int End)[]? Judged { get; init; }

    /// <summary>What the tool knows the text by, where it can write one text several times.</summary>
    public string? Key { get; init; }

    /// <summary>Of the records of one text, the last with the highest rank counts. Those with no rank add to each other.</summary>
    public int? Rank { get; init; }

    /// <summary>Reads a text that has a file of its own.</summary>
    public static string TextOf(string path, CorpusOptions options)
    {
        using var file = InputText.Open(path, options.Encoding);
        return file.ReadAll(LiteralScanner.LongestRecord)
            ?? throw new InputException(
                path, 0, $"A document can hold at most {LiteralScanner.LongestRecord} characters. Cut it into parts.");
    }

    /// <summary>The document of a tool that writes the same for a text with nothing to label as for one that nobody has read.</summary>
    public SpanDocument OpenIfEmpty() => Spans.Length == 0 ? this with { Judged = [] } : this;
}

internal enum OffsetUnit
{
    CodePoints,
    Utf16,

    // A browser shows CR LF as one line break, and some tools count what it shows.
    CodePointsWithoutCr,
    Utf16WithoutCr,
    Utf8,
    Graphemes,
}

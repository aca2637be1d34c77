using CompiledTagger.CompilerServices;

namespace CompiledTagger.Training;

/// <summary>Makes spans that tags can mark, and notes each one that has to change for that.</summary>
/// <remarks>
/// A span loses the white space at its ends. An end inside a word moves out to the word's own. Of spans that then overlap,
/// the longest stays.
/// </remarks>
internal static class SpanAlignment
{
    /// <summary>Whether a place is between two letters of a script with spaces, between two digits, or within a character.</summary>
    public static bool IsInsideWord(string text, int index)
    {
        if (index <= 0 || index >= text.Length || Gaps.Holds(text[index]) || Characters.IsSpace(text[index - 1]))
        {
            return false;
        }

        int before = index - 1;
        while (before > 0 && index - before < Place.Sight && Characters.ClassOf(text[before]) == CharClass.Mark)
        {
            before--;
        }

        char left = Place.SymbolOf(text[before]), right = Place.SymbolOf(text[index]);
        return char.IsLowSurrogate(text[index]) || Characters.ClassAt(text, index) == CharClass.Mark
            || (Place.IsSpacedLetter(left) && Place.IsSpacedLetter(right)) || (left == 'd' && right == 'd');
    }

    /// <summary>The spans in order, none touching white space or overlapping another.</summary>
    /// <param name="document">A document whose offsets are indices.</param>
    /// <param name="boundaries">Where its tokens start and end, which are never taken to be inside a word.</param>
    /// <param name="notes">Told of each change.</param>
    public static List<LabeledSpan> Align(SpanDocument document, HashSet<int> boundaries, ReadingNotes notes)
    {
        string text = document.Text;
        var kept = new List<LabeledSpan>();
        bool[] taken = new bool[document.Spans.Length > 0 ? text.Length : 0];
        IEnumerable<LabeledSpan> fitted = JoinPieces(document, notes).Select(Fit).OfType<LabeledSpan>();
        foreach (LabeledSpan span in fitted.OrderByDescending(span => span.End - span.Start).ThenBy(span => span.Start))
        {
            Span<bool> own = taken.AsSpan(span.Start..span.End);
            if (own.Contains(true))
            {
                Note("overlap one that is no shorter, and were left out", $"{text[span.Start..span.End]} ({span.Type})");
                continue;
            }

            own.Fill(true);
            kept.Add(span);
        }

        return [.. kept.OrderBy(span => span.Start)];

        LabeledSpan? Fit(LabeledSpan span)
        {
            (int start, int end) = (Gaps.Skip(text.AsSpan(0, span.End), span.Start), span.End);
            while (end > start && Gaps.Holds(text[end - 1]))
            {
                end--;
            }

            string given = text[span.Start..span.End];
            if (end - start < given.Length || start == end)
            {
                Note(
                    start == end ? "hold no text, and were left out" : "had white space at an end, which was dropped",
                    start == end ? span.Type : given);
            }

            int length = end - start;
            while (length > 0 && !boundaries.Contains(start) && IsInsideWord(text, start))
            {
                start--;
            }

            while (length > 0 && !boundaries.Contains(end) && IsInsideWord(text, end))
            {
                end++;
            }

            if (end - start > length)
            {
                Note("ended inside a word, and were widened to all of it", $"{given} → {text[start..end]}");
            }
            else if (length > 0 && !(boundaries.Contains(start) && boundaries.Contains(end)))
            {
                Note("ended inside a token but not inside a word, so the token was cut there", given);
            }

            return length == 0 ? null : span with { Start = start, End = end };
        }

        void Note(string fate, string example) => notes.Add(document.File, document.Line, $"span(s) {fate}", example);
    }

    // A span that runs over a line break is written in pieces too.
    private static List<LabeledSpan> JoinPieces(SpanDocument document, ReadingNotes notes)
    {
        var spans = new List<LabeledSpan>();
        foreach (LabeledSpan span in document.Spans)
        {
            if (span.GoesOn && spans[^1].End <= span.Start && Gaps.Skip(document.Text, spans[^1].End) >= span.Start)
            {
                spans[^1] = spans[^1] with { End = span.End };
                continue;
            }

            if (span.GoesOn)
            {
                string pieces = $"{document.Text[spans[^1].Start..spans[^1].End]} … {document.Text[span.Start..span.End]}";
                notes.Add(
                    document.File, document.Line, "span(s) are in pieces with other text between, so each piece became a span", pieces);
            }

            spans.Add(span);
        }

        return spans;
    }
}

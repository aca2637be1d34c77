using System.Text;

namespace CompiledTagger.Training;

/// <summary>Turns a tool's offsets into indices of a string. Tools and their versions count differently, so the spans themselves say how.</summary>
internal static class Offsets
{
    private const int FarthestQuote = 200;

    /// <summary>The documents of one export, with offsets in UTF-16 units that lie within their texts.</summary>
    public static IEnumerable<SpanDocument> Resolve(IReadOnlyList<SpanDocument> documents, ReadingNotes notes)
    {
        SpanDocument[] telling = [.. documents.Where(document => document.Spans.Length > 0 && !IsSimple(document.Text))];
        OffsetUnit usual = telling.Select(document => document.Unit).Counts().DefaultIfEmpty().MaxBy(unit => unit.Value).Key;
        OffsetUnit best = Enum.GetValues<OffsetUnit>().Prepend(usual).Distinct().MaxBy(unit => telling.Sum(document => Fit(document, unit)));
        if (best != usual)
        {
            notes.Add(telling[0].File, telling[0].Line, $"file(s) have offsets that fit best as {NameOf(best)}, and were read so", "");
        }

        return documents.Select(document => Resolve(document, best, notes));
    }

    private static string NameOf(OffsetUnit unit) => unit switch
    {
        OffsetUnit.CodePoints => "code points",
        OffsetUnit.Utf16 => "UTF-16 units",
        OffsetUnit.Utf8 => "UTF-8 bytes",
        _ => "characters with CR LF as one",
    };

    private static bool IsSimple(string text) => Ascii.IsValid(text) && !text.Contains('\r', StringComparison.Ordinal);

    // For each offset, its index.
    private static List<int> IndicesOf(string text, OffsetUnit unit)
    {
        var indices = new List<int>(text.Length + 1);
        for (int index = 0, length; index < text.Length; index += length)
        {
            Rune.DecodeFromUtf16(text.AsSpan(index), out Rune rune, out length);
            int count = unit switch
            {
                OffsetUnit.CodePointsWithoutCr or OffsetUnit.Utf16WithoutCr when index > 0 && text[index - 1] == '\r' && text[index] == '\n' => 0,
                OffsetUnit.Utf16 or OffsetUnit.Utf16WithoutCr => length,
                OffsetUnit.Utf8 => rune.Utf8SequenceLength,
                _ => 1,
            };
            for (; count > 0; count--)
            {
                indices.Add(index);
            }
        }

        indices.Add(text.Length);
        return indices;
    }

    // How many spans have their own text, or else start and end where a word does.
    private static int Fit(SpanDocument document, OffsetUnit unit)
    {
        string text = document.Text;
        List<int> indices = IndicesOf(text, unit);
        return document.Spans.Count(span =>
        {
            if (span.Start < 0 || span.End <= span.Start || span.End >= indices.Count || indices[span.Start] == indices[span.End])
            {
                return false;
            }

            (int start, int end) = (indices[span.Start], indices[span.End]);
            return span.Quote is not null
                ? AreAlike(text[start..end], span.Quote)
                : !Gaps.Holds(text[start]) && !Gaps.Holds(text[end - 1]) && !SpanAlignment.IsInsideWord(text, start) && !SpanAlignment.IsInsideWord(text, end);
        });
    }

    private static SpanDocument Resolve(SpanDocument document, OffsetUnit unit, ReadingNotes notes)
    {
        List<int> indices = IndicesOf(document.Text, unit);
        return document with
        {
            Spans = Array.ConvertAll(document.Spans, Place),
            Tokens = document.Tokens?.Select(token => (IndexOf(token.Start), IndexOf(token.End))).ToArray(),
        };

        int IndexOf(int offset) => indices[Math.Clamp(offset, 0, indices.Count - 1)];

        LabeledSpan Place(LabeledSpan span)
        {
            LabeledSpan placed = span with { Start = IndexOf(span.Start), End = IndexOf(span.End) };
            bool isInside = span.Start >= 0 && span.End >= span.Start && span.End < indices.Count;
            if (isInside && (span.Quote is null || AreAlike(document.Text[placed.Start..placed.End], span.Quote)))
            {
                return placed;
            }

            if (span.Quote is { Length: > 0 } quote && Nearest(document.Text, quote, placed.Start) is { } start)
            {
                notes.Add(document.File, document.Line, "span(s) were not at their offsets, and were moved to their text nearby", quote);
                return span with { Start = start, End = start + quote.Length };
            }

            string cause = isInside ? $"is {Fields.Show(document.Text[placed.Start..placed.End])}, and not {Fields.Show(span.Quote!)}" : $"is not within its text of {indices.Count - 1} characters";
            throw new InputException(document.File, document.Line, $"The span from {span.Start} to {span.End} {cause}. The text may have been changed after it was labelled.");
        }
    }

    // Label Studio writes a line break in a span's text as \n, and brat as a space.
    private static bool AreAlike(string text, string quote) => text == quote || Visible(text).SequenceEqual(Visible(quote.Replace("\\n", " ", StringComparison.Ordinal)));

    private static IEnumerable<char> Visible(string text) => text.Where(character => !Gaps.Holds(character));

    private static int? Nearest(string text, string quote, int start) => Enumerable.Range(0, 2 * FarthestQuote)
        .Select(step => (int?)start + (step % 2 == 0 ? step / 2 : -(step / 2) - 1))
        .FirstOrDefault(index => index >= 0 && index < text.Length && text.AsSpan(index.Value).StartsWith(quote));
}

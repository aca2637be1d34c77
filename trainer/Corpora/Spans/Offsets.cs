using System.Globalization;
using System.Text;

namespace CompiledTagger.Training;

/// <summary>
/// Turns a tool's offsets into indices of a string. Tools and their versions count differently, so the spans themselves say how.
/// </summary>
internal static class Offsets
{
    private const int FarthestQuote = 200;

    /// <summary>The documents of one export, with offsets in UTF-16 units that lie within their texts.</summary>
    public static IEnumerable<SpanDocument> Resolve(IReadOnlyList<SpanDocument> documents, ReadingNotes notes)
    {
        Dictionary<OffsetUnit, OffsetUnit> units = documents
            .Where(document => document.Spans.Length > 0 && !IsSimple(document.Text))
            .GroupBy(document => document.Unit)
            .ToDictionary(telling => telling.Key, telling => BestUnit([.. telling], telling.Key, notes));
        return documents
            .Select(document => notes.Attempt(() => Resolve(document, units.GetValueOrDefault(document.Unit, document.Unit), notes)))
            .OfType<SpanDocument>();
    }

    /// <summary>The spans that fit a text in some unit.</summary>
    public static HashSet<LabeledSpan> Fitting(string text, LabeledSpan[] spans)
    {
        OffsetUnit[] units = IsSimple(text) ? [OffsetUnit.Utf16] : Enum.GetValues<OffsetUnit>();
        return [.. units.SelectMany(unit => Fitting(text, spans, unit))];
    }

    private static OffsetUnit BestUnit(SpanDocument[] telling, OffsetUnit usual, ReadingNotes notes)
    {
        OffsetUnit best = Enum.GetValues<OffsetUnit>()
            .Prepend(usual)
            .Distinct()
            .MaxBy(unit => telling.Sum(document => Fitting(document.Text, document.Spans, unit).Count()));
        if (best != usual)
        {
            notes.Add(telling[0].File, telling[0].Line, $"file(s) have offsets that fit best as {NameOf(best)}, and were read so");
        }

        return best;
    }

    private static string NameOf(OffsetUnit unit) => unit switch
    {
        OffsetUnit.CodePoints => "code points",
        OffsetUnit.Utf16 => "UTF-16 units",
        OffsetUnit.Utf8 => "UTF-8 bytes",
        OffsetUnit.Graphemes => "grapheme clusters",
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
            length = unit == OffsetUnit.Graphemes ? StringInfo.GetNextTextElementLength(text, index) : length;
            bool endsCrLf = index > 0 && text[index - 1] == '\r' && text[index] == '\n';
            int count = unit switch
            {
                OffsetUnit.CodePointsWithoutCr or OffsetUnit.Utf16WithoutCr when endsCrLf => 0,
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

    // The spans that have their own text, or else start and end where a word does.
    private static IEnumerable<LabeledSpan> Fitting(string text, LabeledSpan[] spans, OffsetUnit unit)
    {
        List<int> indices = IndicesOf(text, unit);
        return spans.Where(span =>
        {
            if (span.Start < 0 || span.End <= span.Start || span.End >= indices.Count || indices[span.Start] == indices[span.End])
            {
                return false;
            }

            (int start, int end) = (indices[span.Start], indices[span.End]);
            return span.Quote is not null
                ? AreAlike(text[start..end], span.Quote)
                : !Gaps.Holds(text[start])
                    && !Gaps.Holds(text[end - 1])
                    && !SpanAlignment.IsInsideWord(text, start)
                    && !SpanAlignment.IsInsideWord(text, end);
        });
    }

    private static SpanDocument Resolve(SpanDocument document, OffsetUnit unit, ReadingNotes notes)
    {
        List<int> indices = IndicesOf(document.Text, unit);
        return document with
        {
            Spans = Array.ConvertAll(document.Spans, Place),
            Tokens = document.Tokens?.Select(IndicesAt).ToArray(),
            Judged = document.Judged?.Select(IndicesAt).ToArray(),
        };

        (int, int) IndicesAt((int Start, int End) range) => (IndexOf(range.Start), IndexOf(range.End));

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

            string cause = isInside
                ? $"is {Fields.Show(document.Text[placed.Start..placed.End])}, and not {Fields.Show(span.Quote!)}"
                : $"is not within its text of {indices.Count - 1} characters";
            throw new InputException(
                document.File,
                document.Line,
                $"The span from {span.Start} to {span.End} {cause}. The text, {Fields.Show(document.Text)}, may have been changed since.");
        }
    }

    // Label Studio writes a line break in a span's text as \n, and brat as a space.
    private static bool AreAlike(string text, string quote) =>
        text == quote || Visible(text).SequenceEqual(Visible(quote.Replace("\\n", " ", StringComparison.Ordinal)));

    private static IEnumerable<char> Visible(string text) => text.Where(character => !Gaps.Holds(character));

    private static int? Nearest(string text, string quote, int start) => Enumerable.Range(0, 2 * FarthestQuote)
        .Select(step => (int?)start + (step % 2 == 0 ? step / 2 : -(step / 2) - 1))
        .FirstOrDefault(index => index >= 0 && index < text.Length && text.AsSpan(index.Value).StartsWith(quote));
}

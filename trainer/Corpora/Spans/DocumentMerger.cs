namespace CompiledTagger.Training;

/// <summary>Makes one document of all the records of a text: one for each annotator, each member of a project or each question.</summary>
internal static class DocumentMerger
{
    public static List<SpanDocument> Merge(IEnumerable<SpanDocument> documents, ReadingNotes notes) =>
    [
        .. documents
            .GroupBy(document => document.Key is null ? new object() : (document.Key, document.Text))
            .Select(records => Merge([.. records], notes)),
    ];

    private static SpanDocument Merge(SpanDocument[] records, ReadingNotes notes)
    {
        SpanDocument first = Array.Find(records, record => record.Spans.Length > 0) ?? records[0];
        if (records.Length == 1)
        {
            return first;
        }

        if (first.Rank is not null)
        {
            notes.Add(
                first.File,
                first.Line,
                "task(s) have several annotations, of which all but the ground truth, or else the last, were left out",
                first.Text);
            return records.OrderBy(record => record.Rank).Last();
        }

        notes.Add(first.File, first.Line, "text(s) have several records, whose spans were put together", first.Text);
        bool isJudged = records.Any(record => record.Judged is null);
        return first with
        {
            Spans = [.. records.SelectMany(record => record.Spans).DistinctBy(span => (span.Start, span.End, span.Type))],
            Judged = isJudged ? null : [.. records.SelectMany(record => record.Judged!)],
        };
    }
}

using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>Reads Label Studio's exports. JSON has a record for each task, and JSON-MIN and CSV have one for each annotation.</summary>
internal static class LabelStudioTasks
{
    public static bool IsTask(JsonElement record) => record.Field("data")?.ValueKind == JsonValueKind.Object || record.Has("annotation_id");

    /// <summary>The documents of each annotation that was not skipped. Null if the task has no text.</summary>
    public static SpanDocument[]? Read(JsonRecord record, CorpusSource source)
    {
        JsonElement task = record.Value;
        bool isFlat = task.Has("annotation_id");
        var fields = new TextFields(isFlat ? task : task.Field("data")!.Value, source);
        if (fields.IsEmpty)
        {
            return null;
        }

        JsonElement[] annotations = isFlat ? [task] : task.Field("annotations", "completions").Items();
        string key = $"task {source.Name} {task.Field("id")?.ToString() ?? $"at {source.Documents.Count}"}";
        var documents = new List<SpanDocument>();
        foreach (JsonElement annotation in annotations.Where(IsDone))
        {
            (string?, LabeledSpan[])[] groups = [.. isFlat
                ? ListsOf(task, record.Line, source)
                : ResultsOf(annotation, record.Line, source)];
            foreach (SpanDocument document in fields.Documents(groups, OffsetUnit.CodePoints, record.Line))
            {
                // With no span, a flat row may be a skip, and other results may answer a project that never asked for spans.
                SpanDocument meant = !isFlat && annotation.Field("result").Items() is [] ? document : document.OpenIfEmpty();
                int rank = meant.Judged is not null ? 0 : annotation.IsSet("ground_truth") ? 2 : 1;
                documents.Add(meant with { Key = key, Rank = rank });
            }
        }

        if (documents.Count == 0)
        {
            source.Note(record.Line, "task(s) were left out, since nobody has labelled them", fields.Documents([], default, 0)[0].Text);
        }

        return [.. documents];

        bool IsDone(JsonElement annotation) =>
            !annotation.IsSet("was_cancelled") && (!isFlat || annotation.Field("annotation_id")?.ToString() is [_, ..]);
    }

    // Each set of labels has a list, beside any that the task's own data has.
    private static IEnumerable<(string?, LabeledSpan[])> ListsOf(JsonElement row, long line, CorpusSource source)
    {
        (string Name, JsonElement[] Items)[] lists = SpanFields.ListsIn(row);
        ILookup<bool, (string Name, JsonElement[] Items)> byChoice = lists.ToLookup(list => source.Options.Column is { } column
            ? list.Name.Equals(column, StringComparison.OrdinalIgnoreCase)
            : list.Items.Any(item => item.Has("labels")));
        SpanFields.NoteUnread(byChoice[false], line, source);
        return byChoice[true].Select(list => ((string?)null, SpanFields.Read(list.Items, line, source)));
    }

    private static IEnumerable<(string?, LabeledSpan[])> ResultsOf(JsonElement annotation, long line, CorpusSource source)
    {
        ILookup<bool, (string? Target, JsonElement Value)> byLabel = annotation.Field("result").Items()
            .Where(result => source.Options.Column is not { } column || result.Field("from_name").Text() == column)
            .Select(result => (Target: result.Field("to_name").Text(), Value: result.Field("value") ?? result))
            .Where(result => result.Value.Field("start", "end") is not null)
            .ToLookup(result => SpanFields.HasType(result.Value));
        foreach ((_, JsonElement other) in byLabel[false])
        {
            source.Note(line, "result(s) on a span were left out, since they are not labels on plain text", other.GetRawText());
        }

        return byLabel[true].GroupBy(
            result => result.Target, result => result.Value, (target, values) => (target, SpanFields.Read(values, line, source)));
    }
}

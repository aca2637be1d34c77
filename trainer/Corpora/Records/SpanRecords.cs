using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>Reads a record with a text and spans by offsets, as doccano, Prodigy, Dataturks and spaCy write them.</summary>
internal static class SpanRecords
{
    public static bool HasText(JsonElement record) => TextFields.HasNamedText(record) || LabelStudioTasks.IsTask(record);

    /// <summary>The record's documents, which are none if it was rejected or never labelled. Null if it has no text.</summary>
    public static SpanDocument[]? Read(JsonRecord record, CorpusSource source)
    {
        JsonElement value = record.Value;
        if (value.ValueKind == JsonValueKind.Array)
        {
            return JsonFields.Items(value) is [{ ValueKind: JsonValueKind.String } text, { ValueKind: not JsonValueKind.String } spans]
                ? [OfPair(text, spans, record.Line, source)]
                : null;
        }

        if (LabelStudioTasks.IsTask(value))
        {
            return LabelStudioTasks.Read(record, source);
        }

        JsonElement[] list = ListIn(value, record.Line, source);
        var fields = new TextFields(value, source);
        if (fields.IsEmpty || (list.Length == 0 && !TextFields.HasNamedText(value) && !SpanFields.HasEmptyList(value)))
        {
            return null;
        }

        if (value.Field("answer").Text() is "reject" or "ignore")
        {
            source.Note(record.Line, "record(s) were left out, since their answer is reject or ignore", value.Field("text").Text() ?? "");
            return [];
        }

        // doccano counts as JavaScript does, and so does this tool. The others count as Python does.
        bool isUtf16 = list is [var first, ..]
            && (first.ValueKind == JsonValueKind.Array || first.Field("start_offset", "firstToken") is not null);
        LabeledSpan[] all = SpanFields.Read(list, record.Line, source);
        SpanDocument[] documents = fields.Documents([(null, all)], isUtf16 ? OffsetUnit.Utf16 : OffsetUnit.CodePoints, record.Line);
        return Array.ConvertAll(documents, document => AsItsToolMeans(document, value, list, source) with
        {
            Tokens = documents.Length == 1 ? TokensOf(value) : null,
        });
    }

    private static SpanDocument OfPair(JsonElement text, JsonElement labels, long line, CorpusSource source)
    {
        JsonElement[] list = labels.ValueKind == JsonValueKind.Array ? JsonFields.Items(labels) : ListIn(labels, line, source);
        var document = new SpanDocument(text.GetString()!, SpanFields.Read(list, line, source), OffsetUnit.CodePoints, source.Name, line);
        return labels.ValueKind == JsonValueKind.Array || SpanFields.HasEmptyList(labels)
            ? Closed(document, source)
            : document.OpenIfEmpty();
    }

    // Which records are of one text, and what it means that a word has no span.
    private static SpanDocument AsItsToolMeans(SpanDocument document, JsonElement record, JsonElement[] list, CorpusSource source)
    {
        if (record.Field("answer").Text() == "accept")
        {
            return document with { Key = KeyOf("_input_hash"), Judged = WasMarkedByHand(record, list) ? null : [] };
        }

        document = document with { Key = KeyOf("_input_hash") ?? KeyOf("id") };
        return document.Key is null && !record.Has("annotation") && SpanFields.HasEmptyList(record)
            ? Closed(document, source)
            : document.OpenIfEmpty();

        string? KeyOf(string name) => record.Field(name) is { } value ? $"{name} {value}" : null;
    }

    // Prodigy's other views ask yes or no of a span that a model chose, or do not ask about spans at all.
    private static bool WasMarkedByHand(JsonElement record, JsonElement[] list) => record.Field("_view_id").Text() switch
    {
        _ when record.IsSet("_is_binary") || list.Any(span => span.Has("answer")) => false,
        null => list is not [var only] || !only.Has("score"),
        "blocks" or "review" or "relations" => SpanFields.HasEmptyList(record),
        var view => view is "ner_manual" or "spans_manual",
    };

    private static SpanDocument Closed(SpanDocument document, CorpusSource source)
    {
        if (document is { Spans: [], Text.Length: > 0 })
        {
            source.Note(
                document.Line, "text(s) have no span, and are taken to hold nothing of interest. Remove any that are not labelled yet");
        }

        return document;
    }

    // A tool's own list is what people corrected. Others may be left over from what was imported into it.
    private static JsonElement[] ListIn(JsonElement record, long line, CorpusSource source)
    {
        (string Name, JsonElement[] Items)[] lists = SpanFields.ListsIn(record);
        string? name = source.Options.Column ?? OwnListOf(record) ?? lists.FirstOrDefault().Name;
        ILookup<bool, (string Name, JsonElement[] Items)> byChoice = lists.ToLookup(list =>
            list.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        SpanFields.NoteUnread(byChoice[false], line, source);
        return byChoice[true].FirstOrDefault().Items ?? (name is null ? [] : record.Field(name).Items());
    }

    private static string? OwnListOf(JsonElement record)
    {
        if (record.Has("_input_hash"))
        {
            return "spans";
        }

        if (record.Has("relations") && record.Has("entities"))
        {
            return "entities";
        }

        return record.Has("Comments") && record.Field("label")?.ValueKind == JsonValueKind.Array ? "label" : null;
    }

    private static (int Start, int End)[]? TokensOf(JsonElement record)
    {
        (int? Start, int? End)[] tokens = [.. record
            .Field("tokens")
            .Items()
            .Select(token => (token.Field("start").Number(), token.Field("end").Number()))];
        bool arePlaced = tokens.Length > 0 && tokens.All(token => token is (not null, not null));
        return arePlaced ? [.. tokens.Select(token => (token.Start!.Value, token.End!.Value))] : null;
    }
}

using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>Reads a record with a text and spans by offsets, as doccano, Label Studio, Prodigy and spaCy write them.</summary>
internal static class SpanRecords
{
    private static readonly string[] s_textNames = ["text", "data", "content", "sentence", "document", "full_text"];
    private static readonly string[] s_listNames = ["spans", "entities", "label", "labels", "annotations", "annotation", "ents", "ner"];
    private static readonly string[] s_startNames = ["start", "start_offset", "startOffset", "begin", "start_char", "start_position"];
    private static readonly string[] s_endNames = ["end", "end_offset", "endOffset", "end_char", "end_position"];
    private static readonly string[] s_typeNames = ["labels", "label", "type", "tag", "entity", "entity_type", "entity_group", "category"];

    public static bool HasText(JsonElement record) => TextIn(record) is not null || record.Field("data")?.ValueKind == JsonValueKind.Object;

    /// <summary>Adds the record's document to the source's, unless it was rejected. Returns false if it has no text.</summary>
    public static bool TryAdd(JsonRecord record, CorpusSource source)
    {
        JsonElement value = record.Value;
        if (value.ValueKind == JsonValueKind.Array)
        {
            JsonElement[] pair = JsonFields.Items(value);
            return pair is [{ ValueKind: JsonValueKind.String } text, var spans]
                && Add(record, text.GetString()!, spans.ValueKind == JsonValueKind.Array ? spans : ListIn(spans, source), OffsetUnit.CodePoints, source);
        }

        if (value.Field("data") is { ValueKind: JsonValueKind.Object } data)
        {
            return TryAddTask(record, data, source);
        }

        JsonElement? list = ListIn(value, source);
        if ((TextIn(value) ?? (list is null ? null : LongestString(value))) is not { } own)
        {
            return false;
        }

        if (value.Field("answer").Text() is "reject" or "ignore")
        {
            source.Notes.Add(source.Name, record.Line, "record(s) were left out, since their answer is reject or ignore", own);
            return true;
        }

        // doccano counts as JavaScript does, and so does this tool. The others count as Python does.
        bool isUtf16 = list.Items() is [var first, ..] && (first.ValueKind == JsonValueKind.Array || first.Field("start_offset", "firstToken") is not null);
        return Add(record, own, list, isUtf16 ? OffsetUnit.Utf16 : OffsetUnit.CodePoints, source);
    }

    // A task of Label Studio may have been labelled several times, or skipped.
    private static bool TryAddTask(JsonRecord record, JsonElement data, CorpusSource source)
    {
        if ((TextIn(data) ?? LongestString(data)) is not { } text)
        {
            return false;
        }

        JsonElement[] done = [.. record.Value.Field("annotations", "completions").Items().Where(annotation => !IsSet(annotation, "was_cancelled"))];
        if (done.Length != 1)
        {
            string fate = done.Length == 0 ? "were left out, since nobody has labelled them" : "have several annotations, of which the ground truth or else the last was taken";
            source.Notes.Add(source.Name, record.Line, $"task(s) {fate}", text);
        }

        if (done.Length > 0)
        {
            JsonElement chosen = done.OrderBy(annotation => IsSet(annotation, "ground_truth")).Last();
            IEnumerable<JsonElement> results = chosen.Field("result").Items()
                .Where(result => source.Options.Column is not { } column || result.Field("from_name").Text() == column)
                .Select(result => result.Field("value") ?? result)
                .Where(result => result.Field("start", "end") is not null && result.Field(s_typeNames) is not null);
            Add(record, text, JsonSerializer.SerializeToElement(results), OffsetUnit.CodePoints, source);
        }

        return true;

        static bool IsSet(JsonElement annotation, string flag) => annotation.Field(flag)?.ValueKind == JsonValueKind.True;
    }

    private static bool Add(JsonRecord record, string text, JsonElement? list, OffsetUnit unit, CorpusSource source)
    {
        IEnumerable<LabeledSpan> spans = list.Items()
            .Where(span => span.Field("answer").Text() is not ("reject" or "ignore"))
            .Select(span => SpanOf(span) ?? throw source.Fault(record.Line, $"A span has a start, an end and a type, and this is {Fields.Show(span.GetRawText())}."));
        (int? Start, int? End)[] tokens = [.. record.Value.Field("tokens").Items().Select(token => (token.Field("start").Number(), token.Field("end").Number()))];
        source.Documents.Add(new SpanDocument(text, [.. spans], unit, source.Name, record.Line)
        {
            Tokens = tokens.Length > 0 && tokens.All(token => token is (not null, not null)) ? [.. tokens.Select(token => (token.Start!.Value, token.End!.Value))] : null,
        });
        return true;
    }

    // A list under a name that a tool or a project chose is known by its items.
    private static JsonElement? ListIn(JsonElement record, CorpusSource source)
    {
        if (source.Options.Column is { } column)
        {
            return record.Field(column);
        }

        IEnumerable<JsonElement?> named = s_listNames.Select(name => record.Field(name))
            .Where(list => list.Items() is [{ ValueKind: JsonValueKind.Array or JsonValueKind.Object }, ..]);
        IEnumerable<JsonElement?> others = JsonFields.Properties(record)
            .Where(property => property.Name is not ("tokens" or "relations" or "predictions") && JsonFields.Items(property.Value) is [var first, ..] && SpanOf(first) is not null)
            .Select(property => (JsonElement?)property.Value);
        IEnumerable<JsonElement?> nested = s_listNames.Select(name => record.Field(name)?.Field("entities"));
        return named.Concat(others).Concat(nested).FirstOrDefault(list => list is not null);
    }

    private static LabeledSpan? SpanOf(JsonElement span)
    {
        if (JsonFields.Items(span) is [var first, var second, var third, ..])
        {
            return JsonFields.Number(first) is { } from && JsonFields.Number(second) is { } to && TypeOf(third) is { } label ? new(from, to, label, null) : null;
        }

        JsonElement place = span.Field("points").Items() is [var point, ..] ? point : span;
        string? quote = place.Field("text", "word").Text();
        int? start = place.Field(s_startNames).Number();
        return start is not null && (place.Field(s_endNames).Number() ?? (start + quote?.Length)) is { } end && TypeOf(span.Field(s_typeNames)) is { } type
            ? new LabeledSpan(start.Value, end, type, quote)
            : null;
    }

    private static string? TypeOf(JsonElement? label) => label?.ValueKind switch
    {
        JsonValueKind.Array => label.Items() is [var first, ..] ? TypeOf(first) : null,
        JsonValueKind.String or JsonValueKind.Number => label.Value.ToString().Trim() is { Length: > 0 } name ? name : null,
        _ => null,
    };

    private static string? TextIn(JsonElement record) => s_textNames.Select(name => record.Field(name).Text()).FirstOrDefault(text => text is not null);

    private static string? LongestString(JsonElement record) => JsonFields.Properties(record)
        .Where(property => !property.Name.EndsWith("_at", StringComparison.Ordinal) && property.Name != "annotator")
        .Select(property => JsonFields.Text(property.Value))
        .MaxBy(text => text?.Length);
}

using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>Reads spans from JSON, by the names that different tools give their fields.</summary>
internal static class SpanFields
{
    private static readonly string[] s_listNames = ["spans", "label", "entities", "labels", "annotations", "annotation", "ents", "ner"];
    private static readonly string[] s_startNames =
        ["start", "start_offset", "startOffset", "begin", "start_char", "start_position", "offset"];
    private static readonly string[] s_endNames = ["end", "end_offset", "endOffset", "end_char", "end_position"];
    private static readonly string[] s_typeNames = ["labels", "label", "type", "tag", "entity", "entity_type", "entity_group", "category"];

    /// <summary>A record's lists of spans, the likeliest first. One under a name that a project chose is known by its items.</summary>
    public static (string Name, JsonElement[] Items)[] ListsIn(JsonElement record)
    {
        IEnumerable<(string Name, JsonElement[] Items)> named = s_listNames
            .Select(name => (Name: name, Items: record.Field(name).Items()))
            .Where(list => list.Items is [{ ValueKind: JsonValueKind.Array or JsonValueKind.Object }, ..]);
        IEnumerable<(string Name, JsonElement[] Items)> others = JsonFields.Properties(record)
            .Select(property => (property.Name, Items: JsonFields.Items(property.Value)))
            .Where(list => list.Name is not ("tokens" or "relations" or "predictions") && list.Items.Any(IsSpan));
        IEnumerable<(string Name, JsonElement[] Items)> nested = s_listNames
            .SelectMany(name => record.Field(name).Properties(), (_, inner) => (inner.Name, Items: JsonFields.Items(inner.Value)))
            .Where(list => list.Items.Any(IsSpan));
        return [.. named.Concat(others).Concat(nested).DistinctBy(list => list.Name, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Whether a record says that it has no spans, and does not just lack them.</summary>
    public static bool HasEmptyList(JsonElement record) => s_listNames.Any(name => record.Field(name)?.ValueKind == JsonValueKind.Array);

    public static bool HasType(JsonElement span) => span.Field(s_typeNames) is not null;

    /// <summary>The spans of a list's items: one for each label of each place.</summary>
    public static LabeledSpan[] Read(IEnumerable<JsonElement> items, long line, CorpusSource source)
    {
        var spans = new List<LabeledSpan>();
        foreach (JsonElement item in items)
        {
            LabeledSpan[] own = SpansOf(item)
                ?? throw source.Fault(line, $"A span has a start, an end and a type, and this is {Fields.Show(item.GetRawText())}.");
            if (own.Length == 0 || item.Field("answer").Text() is "reject" or "ignore")
            {
                source.Note(line, "span(s) were left out, since they have no label or were not accepted", item.GetRawText());
                continue;
            }

            NoteRole(item, line, source);
            spans.AddRange(own);
        }

        return [.. spans];
    }

    /// <summary>Notes the lists of a record that were not read.</summary>
    public static void NoteUnread(IEnumerable<(string Name, JsonElement[] Items)> lists, long line, CorpusSource source)
    {
        foreach ((string name, _) in lists.Where(list => source.Options.Column is null && list.Items.Any(IsSpan)))
        {
            source.Note(line, $"record(s) also have spans under {Fields.Show(name)}, which were left out. --column names the list to read");
        }
    }

    public static void NoteRole(JsonElement span, long line, CorpusSource source)
    {
        if (span.Field("role", "group") is { } role)
        {
            source.Note(line, "span(s) have a role or a group, and kept only their type", role.ToString());
        }
    }

    private static bool IsSpan(JsonElement item) => SpansOf(item) is not null;

    private static LabeledSpan[]? SpansOf(JsonElement item)
    {
        JsonElement[] triple = JsonFields.Items(item), points = item.Field("points").Items();
        LabeledSpan?[] places = triple is [var start, var end, _, ..] ? [PlaceOf(JsonFields.Number(start), JsonFields.Number(end), null)]
            : points.Length > 0 ? Array.ConvertAll(points, PointOf)
            : [PlaceOf(item)];
        string[]? types = TypesOf(triple.Length > 2 ? triple[2] : item.Field(s_typeNames));
        return types is null || places.Contains(null)
            ? null
            : [.. places.SelectMany(_ => types, (place, type) => place!.Value with { Type = type })];
    }

    private static LabeledSpan? PlaceOf(JsonElement place)
    {
        string? quote = place.Field("text", "word").Text();
        int? start = place.Field(s_startNames).Number(), length = place.Field("length").Number() ?? quote?.Length;
        return PlaceOf(start, place.Field(s_endNames).Number() ?? (start + length), quote);
    }

    private static LabeledSpan? PlaceOf(int? start, int? end, string? quote) =>
        start is null || end is null ? null : new LabeledSpan(start.Value, end.Value, "", quote);

    // Dataturks gives the offset of a span's last character for its end.
    private static LabeledSpan? PointOf(JsonElement point)
    {
        LabeledSpan? place = PlaceOf(point);
        return place is { } span && span.End - span.Start != span.Quote?.EnumerateRunes().Count()
            ? span with { End = span.End + 1 }
            : place;
    }

    private static string[]? TypesOf(JsonElement? label)
    {
        JsonElement[] names = label?.ValueKind == JsonValueKind.Array ? label.Items() : [label ?? default];
        string[] types = Array.ConvertAll(
            names, name => name.ValueKind is JsonValueKind.String or JsonValueKind.Number ? name.ToString().Trim() : "");
        return types.Contains("") ? null : types;
    }
}

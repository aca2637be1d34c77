using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>The strings of a record, of which its spans say which is the text.</summary>
internal sealed class TextFields
{
    private static readonly string[] s_textNames = ["text", "data", "content", "sentence", "document", "full_text"];

    private readonly CorpusSource _source;

    // The likeliest first.
    private readonly TextField[] _fields;

    public TextFields(JsonElement record, CorpusSource source)
    {
        _source = source;
        _fields = [.. JsonFields.Properties(record)
            .Where(property => property.Value.ValueKind == JsonValueKind.String && !IsBookkeeping(property.Name))
            .Select(property => new TextField(property.Name, property.Value.GetString()!))
            .OrderBy(field => field.Name != source.TextField)
            .ThenBy(field => (uint)Array.IndexOf(s_textNames, field.Name.ToLowerInvariant()))
            .ThenByDescending(field => field.Text.Length)];
    }

    public bool IsEmpty => _fields.Length == 0;

    public static bool HasNamedText(JsonElement record) => s_textNames.Any(name => record.Field(name)?.ValueKind == JsonValueKind.String);

    /// <summary>A document for each field that has spans, or else one without any for the likeliest.</summary>
    /// <param name="groups">The spans that are likely to share a field, and the name that the tool gives that, if any.</param>
    /// <param name="unit">What the tool's offsets count.</param>
    /// <param name="line">The record's line.</param>
    public SpanDocument[] Documents(IEnumerable<(string? Target, LabeledSpan[] Spans)> groups, OffsetUnit unit, long line)
    {
        ILookup<TextField, LabeledSpan> byField = groups
            .SelectMany(group => Place(group.Spans, group.Target))
            .ToLookup(placed => placed.Field, placed => placed.Span);
        TextField[] labelled = [.. _fields.Where(byField.Contains)];
        _source.TextField = labelled.FirstOrDefault()?.Name ?? _source.TextField;
        return [.. labelled
            .DefaultIfEmpty(_fields[0])
            .Select(field => new SpanDocument(field.Text, [.. byField[field]], unit, _source.Name, line))];
    }

    private static bool IsBookkeeping(string name) => name.EndsWith("_at", StringComparison.Ordinal) || name == "annotator";

    private IEnumerable<(TextField Field, LabeledSpan Span)> Place(LabeledSpan[] spans, string? target)
    {
        TextField[] fields = [.. _fields.OrderBy(field => field.Name != target)];

        // Offsets alone fit many texts by chance, so they do not overrule a name.
        bool isNamed = fields[0].Name == target || s_textNames.Contains(fields[0].Name, StringComparer.OrdinalIgnoreCase);
        if (fields.Length == 1 || (isNamed && spans.All(span => span.Quote is null)))
        {
            return spans.Select(span => (fields[0], span));
        }

        (TextField Field, HashSet<LabeledSpan> Spans)[] fits = [.. fields
            .Select(field => (Field: field, Spans: Offsets.Fitting(field.Text, spans)))
            .OrderByDescending(fit => fit.Spans.Count)];
        return spans.Select(span => (fits.FirstOrDefault(fit => span.Quote is not null && fit.Spans.Contains(span), fits[0]).Field, span));
    }

    private sealed record TextField(string Name, string Text);
}

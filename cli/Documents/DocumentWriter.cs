using System.Text;
using System.Text.Json;

namespace CompiledTagger.Tool;

/// <summary>Writes a tagged document as its own record with the results added, or as a pre-annotation for a labelling tool.</summary>
internal sealed class DocumentWriter(OutputFormat format, OpenTagger tagger, bool showsConfidence)
{
    public string Write(TaggedDocument tagged) => format switch
    {
        OutputFormat.Doccano => Doccano(tagged),
        OutputFormat.LabelStudio => LabelStudio(tagged),
        _ => WithResults(tagged),
    };

    private static string Json(object value) => JsonSerializer.Serialize(value, JsonWriter.Options);

    // The record's own fields are copied as they were written, so that no number loses a digit.
    private static string Merge(Document document, params (string Name, object Value)[] results)
    {
        JsonProperty[] own = [.. document.Record.Properties()];
        HashSet<string> names = [.. own.Select(property => property.Name)];
        IEnumerable<string> fields = own.Length == 0
            ? [$"\"text\":{Json(document.Text)}"]
            : own.Select(property => results.Length > 0 && property.NameEquals(results[0].Name) ? $"{Json(Free("original_", property.Name))}:{property.Value.GetRawText()}" : property.ToString());
        IEnumerable<string> added = results.Select((result, index) => $"{Json(index == 0 ? result.Name : Free("predicted_", result.Name))}:{Json(result.Value)}");
        return $"{{{string.Join(',', fields.Concat(added))}}}";

        // The first result always has its name, and the record's field gives way. Any other gives way itself.
        string Free(string prefix, string name) => names.Contains(name) ? Free(prefix, prefix + name) : name;
    }

    private static string Doccano(TaggedDocument tagged) => Merge(
        tagged.Document,
        ("label", tagged.Spans.Select(span => new object[] { span.Start, span.Start + span.Text.Length, span.Type })),
        ("confidence", tagged.Confidence));

    private string WithResults(TaggedDocument tagged)
    {
        CompilerServices.Layers layers = tagger.Engine.Layers;
        (string Name, object? Value)[] results =
        [
            ("entities", tagged.Spans),
            ("tokens", tagged.Tokens.Select(token => token.Form)),
            ("tags", tagged.Tokens.Select(token => tagger.Tags[token.Tag])),
            ("starts", tagged.Tokens.Select(token => token.Start)),
            ("lemmas", layers.Analyses is null ? null : tagged.Lemmas),
            ("features", layers.Analyses is null ? null : tagged.Features),
            ("nounPhrases", layers.NounPhrases is null ? null : tagged.NounPhrases),
            ("confidences", showsConfidence ? tagged.Tokens.Select(token => token.Confidence) : null),
        ];
        return Merge(tagged.Document, [.. results.Where(result => result.Value is not null)!]);
    }

    // Label Studio counts code points. The names are those of its template for named entities.
    private string LabelStudio(TaggedDocument tagged)
    {
        var results = new List<object>();
        (int chars, int codePoints) = (0, 0);
        foreach (DocumentSpan span in tagged.Spans)
        {
            codePoints += CodePointsIn(tagged.Document.Text.AsSpan(chars..span.Start));
            chars = span.Start;
            var value = new { Start = codePoints, End = codePoints + CodePointsIn(span.Text), span.Text, Labels = new[] { span.Type } };
            results.Add(new { Id = $"r{results.Count + 1}", From_name = "label", To_name = "text", Type = "labels", Value = value });
        }

        var prediction = new { Model_version = Path.GetFileNameWithoutExtension(tagger.Model.Name), Score = tagged.Confidence, Result = results };
        return $"{{\"data\":{Merge(tagged.Document)},\"predictions\":[{Json(prediction)}]}}";
    }

    private static int CodePointsIn(ReadOnlySpan<char> text)
    {
        int count = 0;
        foreach (Rune _ in text.EnumerateRunes())
        {
            count++;
        }

        return count;
    }
}

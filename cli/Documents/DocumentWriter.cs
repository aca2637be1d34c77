using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace CompiledTagger.Tool;

/// <summary>Writes a tagged document as its own record with the results added, or as a pre-annotation for a labelling tool.</summary>
internal sealed class DocumentWriter(TaggedDocument tagged, OpenTagger tagger, TextWriter output)
{
    private readonly Document _document = tagged.Document;

    public void Write(OutputFormat format, bool showsConfidence)
    {
        switch (format)
        {
            case OutputFormat.Doccano:
                WriteDoccano();
                break;
            case OutputFormat.LabelStudio:
                WriteLabelStudio();
                break;
            default:
                WriteResults(showsConfidence);
                break;
        }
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

    private void WriteDoccano()
    {
        Open(giveWayTo: "label");
        WriteArray("label", tagged.Entities().Select(span => new object[] { span.Start, span.Start + span.Text.Length, span.Type }));
        output.Write($",{Json(Free("predicted_", "confidence"))}:{Json(tagged.Confidence())}}}");
    }

    // The entities always have their name, and a field of the record's gives way. Any other result gives way itself.
    private void WriteResults(bool showsConfidence)
    {
        LayerOutput[] given = [.. LayerOutput.GivenBy(tagger.Engine.Layers).Except([LayerOutput.Entities])];
        Open(giveWayTo: "entities");
        WriteArray("entities", tagged.Entities());
        Add("tokens", tagged.Forms());
        Add("tags", tagged.Tags());
        Add("starts", tagged.Starts());
        foreach (WordOutput ofWords in given.OfType<WordOutput>().Where(each => each.IsInDocuments))
        {
            Add(ofWords.Json, tagged.Of(ofWords));
        }

        Add("heads", tagger.HasParser ? tagged.Heads() : null);
        Add("relations", tagger.HasParser ? tagged.Relations() : null);
        foreach (SpanOutput ofSpans in given.OfType<SpanOutput>())
        {
            Add(ofSpans.Json, tagged.Of(ofSpans));
        }

        Add("confidences", showsConfidence ? tagged.Confidences() : null);
        output.Write('}');

        void Add<T>(string name, IEnumerable<T>? items)
        {
            if (items is not null)
            {
                WriteArray(Free("predicted_", name), items);
            }
        }
    }

    private void WriteLabelStudio()
    {
        output.Write("{\"data\":");
        Open(giveWayTo: null);
        output.Write($"}},\"predictions\":[{{\"model_version\":{Json(Path.GetFileNameWithoutExtension(tagger.Model.Name))}");
        output.Write($",\"score\":{Json(tagged.Confidence())}");
        WriteArray("result", LabelStudioResults());
        output.Write("}]}");
    }

    // Label Studio counts code points. The names are those of its template for named entities.
    private IEnumerable<object> LabelStudioResults()
    {
        (int chars, int codePoints) = (0, 0);
        foreach ((int index, DocumentSpan span) in tagged.Entities().Index())
        {
            codePoints += CodePointsIn(_document.Text.AsSpan(chars..span.Start));
            chars = span.Start;
            var value = new { Start = codePoints, End = codePoints + CodePointsIn(span.Text), span.Text, Labels = new[] { span.Type } };
            yield return new { Id = $"r{index + 1}", From_name = "label", To_name = "text", Type = "labels", Value = value };
        }
    }

    // The record's own fields are copied as they were written, so that no number loses a digit.
    private void Open(string? giveWayTo)
    {
        output.Write(_document.Fields.Count == 0 ? $"{{\"text\":{Json(_document.Text)}" : "{");
        foreach ((int index, RecordField field) in _document.Fields.Index())
        {
            bool givesWay = field.Name == giveWayTo;
            output.Write(index > 0 ? "," : "");
            output.Write(givesWay ? Json(Free("original_", field.Name)) + ":" : "");
            Copy(givesWay ? field.Value.Span : field.Whole.Span);
        }
    }

    private void Copy(ReadOnlySpan<byte> utf8)
    {
        Span<char> chars = stackalloc char[512];
        while (!utf8.IsEmpty)
        {
            Utf8.ToUtf16(utf8, chars, out int read, out int written);
            output.Write(chars[..written]);
            utf8 = utf8[read..];
        }
    }

    private void WriteArray<T>(string name, IEnumerable<T> items)
    {
        output.Write($",{Json(name)}:[");
        foreach ((int index, T[] some) in items.Chunk(1000).Index())
        {
            output.Write(index > 0 ? "," : "");
            output.Write(Json(some).AsSpan()[1..^1]);
        }

        output.Write(']');
    }

    private string Free(string prefix, string name) =>
        _document.Fields.Any(field => field.Name == name) ? Free(prefix, prefix + name) : name;

    private static string Json(object value) => JsonSerializer.Serialize(value, JsonWriter.Options);
}

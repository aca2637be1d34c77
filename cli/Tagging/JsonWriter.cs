using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using CompiledTagger.CompilerServices;

namespace CompiledTagger.Tool;

/// <summary>Writes a JSON object a line, which reads back as a corpus. Offsets count the UTF-16 chars of the whole input.</summary>
internal sealed class JsonWriter(OpenTagger tagger) : SentenceWriter
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly string[] _tags = Array.ConvertAll(tagger.Tags, tag => JsonSerializer.Serialize(tag, Options) + ",");

    public override bool ShowsTrees => true;

    // The fields that every line has are written by hand, since the serializer would take several times longer than tagging.
    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        output.Append('{');
        if (sentence.Read?.Items is null)
        {
            WriteTokens(sentence, output);
        }

        output.Append("\"tags\":[");
        foreach (int tag in path.Tags)
        {
            output.Append(_tags[tag]);
        }

        EndArray(output);
        if (sentence.Ranges is not null)
        {
            WriteStarts(sentence.Ranges, sentence.Start, output);
        }

        WriteLayers(sentence, path, output);
        WriteField("confidences", path.Confidences, output);
        WriteField("probability", path.Probability, output);
        WriteField("rank", path.LogProbability is null ? null : (int?)rank, output);
        WriteField("logProbability", path.LogProbability, output);
        output.Length--;
        output.Append("}\n");
    }

    // The entities come first among the spans, since a model without layers has them too.
    private void WriteLayers(InputSentence sentence, TaggedPath path, StringBuilder output)
    {
        foreach ((WordOutput ofWords, string[] values) in path.Layers?.Words ?? [])
        {
            WriteField(ofWords.Json, values, output);
        }

        WriteField("heads", path.Layers?.Tree?.Heads, output);
        WriteField("relations", path.Layers?.Tree?.Relations, output);
        WriteSpans(LayerOutput.Entities.Json, tagger.EntitiesOf(sentence, path), sentence, output);
        foreach ((SpanOutput ofSpans, TokenSpan[] spans) in path.Layers?.Spans ?? [])
        {
            WriteSpans(ofSpans.Json, ofSpans == LayerOutput.Entities ? null : spans, sentence, output);
        }
    }

    private static void WriteTokens(InputSentence sentence, StringBuilder output)
    {
        output.Append("\"tokens\":[");
        for (int token = 0; token < sentence.Length; token++)
        {
            WriteString(sentence.WordAt(token), output);
        }

        EndArray(output);
    }

    private static void WriteStarts(TokenRange[] ranges, long origin, StringBuilder output)
    {
        output.Append("\"starts\":[");
        foreach (TokenRange range in ranges)
        {
            output.Append(origin + range.Start).Append(',');
        }

        EndArray(output);
    }

    private void WriteSpans(string name, TokenSpan[]? spans, InputSentence sentence, StringBuilder output)
    {
        if (spans is null)
        {
            return;
        }

        output.Append('"').Append(name).Append("\":[");
        foreach (TokenSpan span in spans)
        {
            WriteString(sentence.TextOf(span), output.Append("{\"text\":"));
            WriteString(span.Type, output.Append("\"type\":"));
            output.Append(sentence.Ranges is { } ranges ? $"\"start\":{sentence.Start + span.In(ranges).Start}," : "");
            output.Append(null, $"\"firstToken\":{span.First},\"tokenCount\":{span.End - span.First},");
            ValueFields value = sentence.ValueOf(span, tagger.Context);
            WriteField("value", value.Value, output);
            WriteField("to", value.To, output);
            WriteField("currency", value.Currency, output);
            output[^1] = '}';
            output.Append(',');
        }

        EndArray(output);
    }

    // Every value is followed by a comma, and the last one in an array or an object is taken back.
    private static void WriteString(ReadOnlySpan<char> text, StringBuilder output) => _ = IsPlain(text)
        ? output.Append('"').Append(text).Append("\",")
        : output.Append(JsonSerializer.Serialize(text.ToString(), Options)).Append(',');

    // Whether the serializer would write each char as it is.
    private static bool IsPlain(ReadOnlySpan<char> text)
    {
        foreach (char unit in text)
        {
            if (unit > '~' ? char.IsSurrogate(unit) || Options.Encoder!.WillEncode(unit) : unit is < ' ' or '"' or '\\')
            {
                return false;
            }
        }

        return true;
    }

    private static void WriteField<T>(string name, T? value, StringBuilder output)
    {
        if (value is not null)
        {
            output.Append('"').Append(name).Append("\":").Append(JsonSerializer.Serialize(value, Options)).Append(',');
        }
    }

    private static void EndArray(StringBuilder output)
    {
        output.Length -= output[^1] == ',' ? 1 : 0;
        output.Append("],");
    }
}

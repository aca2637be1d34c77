using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CompiledTagger.Tool;

/// <summary>Writes a JSON object a line, which reads back as a corpus. Offsets count the UTF-16 chars of the whole input.</summary>
internal sealed class JsonWriter(TaggerModel model) : SentenceWriter
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly SpanTags _spans = new(model.Tags);

    protected override void Write(InputSentence sentence, TaggedPath path, int rank, StringBuilder output)
    {
        var line = new
        {
            Tokens = sentence.Tokens.Items is null ? sentence.Tokens.Words : null,
            path.Tags,
            Starts = sentence.Ranges?.Select(range => sentence.Start + range.Start),
            Entities = !_spans.HasPrefixes ? null : _spans.Spans(path.Tags, strict: false).Select(span => new
            {
                Text = sentence.TextOf(span.Start, span.End),
                span.Type,
                Start = sentence.Start + sentence.Ranges?[span.Start].Start,
                FirstToken = span.Start,
                TokenCount = span.End - span.Start,
            }),
            path.Confidences,
            path.Probability,
            Rank = path.LogProbability is null ? (int?)null : rank,
            path.LogProbability,
        };
        output.Append(JsonSerializer.Serialize(line, Options)).Append('\n');
    }
}

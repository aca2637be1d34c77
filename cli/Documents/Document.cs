using System.Text.Json;

namespace CompiledTagger.Tool;

/// <summary>A text to tag as a whole, and the record that it came in, if any.</summary>
internal sealed record Document(string Text, JsonElement? Record = null)
{
    /// <summary>Reads a JSON object with a <c>text</c> from each line.</summary>
    /// <param name="input">The lines.</param>
    /// <param name="skip">Told of each bad record, which is then left out; null to stop at the first.</param>
    public static IEnumerable<Document> Read(InputText input, Action<string>? skip)
    {
        foreach (InputLine line in input.Lines(LiteralScanner.LongestRecord).Where(line => !line.IsBlank))
        {
            (Document? document, string fault) = Parse(line.Text);
            if (document is not null)
            {
                yield return document;
            }
            else if (skip is null)
            {
                throw new InputException(input.Name, line.Number, $"{fault} To leave such records out, add --skip-bad.");
            }
            else
            {
                skip(new InputException(input.Name, line.Number, $"warning: {fault} It was left out.").Message);
            }
        }
    }

    private static (Document? Document, string Fault) Parse(string line)
    {
        try
        {
            using var parsed = JsonDocument.Parse(line);
            JsonElement record = parsed.RootElement.Clone();
            return record.ValueKind == JsonValueKind.Object && record.TryGetProperty("text", out JsonElement text) && text.ValueKind == JsonValueKind.String
                ? (new Document(text.GetString()!, record), "")
                : (null, "The record is not an object with a string named text.");
        }
        catch (JsonException)
        {
            return (null, "The line is not one whole JSON object.");
        }
        catch (InvalidOperationException)
        {
            return (null, "The text holds half of a character, as \\ud83d alone.");
        }
    }
}

using System.Text;
using System.Text.Json;

namespace CompiledTagger.Tool;

/// <summary>A field of a record, as it was written.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Whole">Its name and its value, in UTF-8.</param>
/// <param name="Value">Its value alone.</param>
internal readonly record struct RecordField(string Name, ReadOnlyMemory<byte> Whole, ReadOnlyMemory<byte> Value);

/// <summary>A text to tag as a whole, and the fields of the record that it came in, if any.</summary>
internal sealed record Document(string Text, IReadOnlyList<RecordField> Fields)
{
    /// <summary>Whether its results are too many to be held in memory all at once.</summary>
    public bool IsLarge => Text.Length + Fields.Sum(each => (long)each.Whole.Length) > 1 << 20;

    /// <summary>Reads a JSON object with a <c>text</c> from each line.</summary>
    public static IEnumerable<Document> Read(InputText input)
    {
        foreach (InputLine line in input.Lines(LiteralScanner.LongestRecord).Where(line => !line.IsBlank))
        {
            (Document? document, string fault) = TryParse(Encoding.UTF8.GetBytes(line.Text));
            if (document is null)
            {
                input.Reject(new InputException(input.Name, line.Number, fault));
                continue;
            }

            yield return document;
        }
    }

    private static (Document? Document, string Fault) TryParse(byte[] line)
    {
        try
        {
            return (Parse(line), "The record is not an object with a string named text.");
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

    // A JsonDocument would take several times the record's size.
    private static Document? Parse(byte[] line)
    {
        var reader = new Utf8JsonReader(line);
        var fields = new List<RecordField>();
        string? text = null;
        while (reader.Read())
        {
            if (reader is not { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
            {
                continue;
            }

            (string name, int start) = (reader.GetString()!, (int)reader.TokenStartIndex);
            reader.Read();
            int value = (int)reader.TokenStartIndex;
            if (name == "text")
            {
                text = reader.TokenType == JsonTokenType.String ? reader.GetString() : null;
            }

            reader.Skip();
            int end = (int)reader.BytesConsumed;
            fields.Add(new RecordField(name, line.AsMemory(start..end), line.AsMemory(value..end)));
        }

        return text is null ? null : new Document(text, fields);
    }
}

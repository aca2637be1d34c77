using System.Globalization;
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

    /// <summary>Whether its record has a <c>today</c> that is not null.</summary>
    public bool HasToday { get; private init; }

    /// <summary>The day that this names, if it is a date.</summary>
    public DateOnly? Today { get; private init; }

    /// <summary>Reads a JSON object with a <c>text</c> from each line.</summary>
    /// <param name="input">The lines.</param>
    /// <param name="warnings">Is told of each <c>today</c> that is no date; null where nothing has values.</param>
    public static IEnumerable<Document> Read(InputText input, TextWriter? warnings)
    {
        foreach (InputLine line in input.Lines(LiteralScanner.LongestRecord).Where(line => !line.IsBlank))
        {
            (Document? document, string fault) = TryParse(Encoding.UTF8.GetBytes(line.Text));
            if (document is null)
            {
                input.Reject(new InputException(input.Name, line.Number, fault));
                continue;
            }

            if (document is { HasToday: true, Today: null })
            {
                const string Cause = "The field today is not a date such as \"2024-03-14\", so nothing here is counted from today.";
                warnings?.WriteLine(new InputException(input.Name, line.Number, Cause).AsWarning());
            }

            yield return document;
        }
    }

    /// <summary>The day of an ISO 8601 date or timestamp, or null if the text is neither.</summary>
    public static DateOnly? DayOf(string text) =>
        DateOnly.TryParseExact(text.Split('T', ' ')[0], "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day)
            ? day
            : null;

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
        string? text = null, today = null;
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
            else if (name == "today" && reader.TokenType != JsonTokenType.Null)
            {
                today = Encoding.UTF8.GetString(reader.ValueSpan);
            }

            reader.Skip();
            int end = (int)reader.BytesConsumed;
            fields.Add(new RecordField(name, line.AsMemory(start..end), line.AsMemory(value..end)));
        }

        return text is null ? null : new Document(text, fields) { HasToday = today is not null, Today = DayOf(today ?? "") };
    }
}

using System.Text.Json;

namespace CompiledTagger.Training;

/// <summary>Finds a record's fields by the names that different tools give them.</summary>
internal static class JsonFields
{
    /// <summary>The first of some properties that an object has and is not null, in any letter case.</summary>
    public static JsonElement? Field(this JsonElement record, params string[] names)
    {
        foreach (string name in record.ValueKind == JsonValueKind.Object ? names : [])
        {
            foreach (JsonProperty property in record.EnumerateObject())
            {
                if (property.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && property.Value.ValueKind != JsonValueKind.Null)
                {
                    return property.Value;
                }
            }
        }

        return null;
    }

    /// <summary>Whether an object has a property, even one that is null.</summary>
    public static bool Has(this JsonElement record, string name) =>
        record.ValueKind == JsonValueKind.Object && record.TryGetProperty(name, out _);

    public static bool IsSet(this JsonElement record, string flag) =>
        record.Field(flag)?.ToString().Equals(bool.TrueString, StringComparison.OrdinalIgnoreCase) == true;

    public static string? Text(this JsonElement? value) => value?.ValueKind == JsonValueKind.String ? value.Value.GetString() : null;

    /// <summary>A whole number, also where it is written as 3.0 or "3".</summary>
    public static int? Number(this JsonElement? value) =>
        value?.ValueKind is JsonValueKind.Number or JsonValueKind.String
        && double.TryParse(value.Value.ToString(), System.Globalization.CultureInfo.InvariantCulture, out double number)
        && double.IsInteger(number)
            ? (int)Math.Clamp(number, int.MinValue, int.MaxValue)
            : null;

    public static JsonElement[] Items(this JsonElement? value) =>
        value?.ValueKind == JsonValueKind.Array ? [.. value.Value.EnumerateArray()] : [];

    public static IEnumerable<JsonProperty> Properties(this JsonElement? value) =>
        value?.ValueKind == JsonValueKind.Object ? value.Value.EnumerateObject() : [];

    /// <summary>The items of an array of strings or numbers; else null.</summary>
    public static string[]? Strings(this JsonElement? value) =>
        value?.ValueKind == JsonValueKind.Array
            && value.Items() is var items
            && items.All(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Number)
            ? Array.ConvertAll(items, item => item.ToString())
            : null;
}

using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CompiledTagger.CompilerServices;

/// <summary>Writes a value as a number, as ISO 8601 text, or as null. For generated code.</summary>
/// <remarks>It is public so that the JSON source generator can name it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValueConverter : JsonConverter<EntityValue>
{
    /// <summary>A value is only ever worked out from its entity, so none is read.</summary>
    /// <exception cref="NotSupportedException">Always.</exception>
    public override EntityValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("An EntityValue is not read from JSON. Read its field as a string or a number.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, EntityValue value, JsonSerializerOptions options)
    {
        if (value.TryGetAmount(out decimal amount))
        {
            writer.WriteNumberValue(amount);
        }
        else
        {
            writer.WriteStringValue(value.IsEmpty ? null : value.ToString());
        }
    }
}

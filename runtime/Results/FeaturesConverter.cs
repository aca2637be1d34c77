using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CompiledTagger.CompilerServices;

/// <summary>Writes a word's features as CoNLL-U does, in one string. For generated code.</summary>
/// <remarks>It is public so that the JSON source generator can name it.</remarks>
/// <typeparam name="T">A tagger's features.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FeaturesConverter<T> : JsonConverter<T>
    where T : struct, IParsable<T>
{
    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        T.TryParse(reader.GetString(), null, out T features)
            ? features
            : throw new JsonException("No word of this model has these features.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());
}
